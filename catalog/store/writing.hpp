#pragma once

// What the writers of triples and of the general model share.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include <trigon/catalog.hpp>

#include "file/database.hpp"

namespace trigon::store {

/// The row of an origin, for the length of one transaction.
class OriginRow {
 public:
  OriginRow(Database& database, const Origin& origin) : database_(database), origin_(origin) {}

  /// The row is made only when another needs it, so that adding nothing changes nothing.
  std::int64_t id();
  [[nodiscard]] const std::string& version() const { return origin_.program_version; }

 private:
  Database& database_;
  const Origin& origin_;
  std::optional<std::int64_t> id_;
};

void add_to(CatalogTally& total, const CatalogTally& part);

/// Throws Error if there is no such shard.
void require_shard(Shard shard);

/// parallel_for() that goes on after a stop, so that finished work is kept, and gives a thread a few at a
/// time.
void for_each_item(std::size_t count, const Control& control, const std::function<void(std::size_t)>& body);

}  // namespace trigon::store
