#pragma once

// The files that nothing we write may replace.

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "cli/parsing/common_options.hpp"

namespace trigon::cli {

/// Whether two paths name one file, or will once it exists.
bool same_file(const std::filesystem::path& first, const std::filesystem::path& second);

/// Whether the file is a catalog or another SQLite database.
bool holds_database(const std::filesystem::path& path);

/// Throws Error if `path`, which `option` would write, is a catalog or belongs to one. That includes the
/// run's own catalog before it is created. Call it before any catalog is open, since closing a file drops the
/// process's locks on it.
void require_no_catalog(const std::string& path, std::string_view option, const CommonOptions& options);

/// Throws Error if --proof may not write `path`: it is the output, one of the inputs, or a catalog.
void require_proof_path(const std::string& path, std::span<const std::string> inputs,
                        const CommonOptions& options);

}  // namespace trigon::cli
