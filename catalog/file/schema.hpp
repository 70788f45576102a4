#pragma once

#include <memory>

#include <trigon/catalog.hpp>

#include "file/database.hpp"

namespace trigon::store {

/// Opens a catalog, and refuses a damaged, foreign or newer file without touching it. Null if there is only
/// reading to do and nothing to read.
std::unique_ptr<Database> open_database(const std::filesystem::path& path, Catalog::Access access,
                                        const Control& control);

/// Whether the file has the tables of format version 2. Another process may add them at any time.
bool is_upgraded(Database& database);

/// Adds those tables if they are missing, and changes no row. Call it within a Transaction.
void upgrade(Database& database);

/// The table of best groomings is made with its first row. Call the second within a Transaction.
bool has_groomings(Database& database);
void make_room_for_groomings(Database& database);

/// Throws Damage if the file is shorter than its header says. SQLite takes a missing end of a page for zeros.
void require_whole(Database& database);

/// Throws Damage unless SQLite finds its pages, and with `indexes` its indexes too, in order.
void require_sound(Database& database, bool indexes);

}  // namespace trigon::store
