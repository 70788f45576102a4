#include "cli/io/protected_files.hpp"

#include <fstream>

#include <fmt/core.h>

#include <trigon/catalog.hpp>
#include <trigon/error.hpp>

namespace trigon::cli {
namespace {

/// Where a file is, or would be created. A symbolic link is followed even if its target is not there yet.
std::filesystem::path place_of(std::filesystem::path path) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int links = 0; links < most_links && std::filesystem::is_symlink(path, error); ++links)
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  return std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
}

bool is_own_catalog(const std::filesystem::path& path, const CommonOptions& options) {
  try {
    return same_file(path,
                     options.catalog ? std::filesystem::path(*options.catalog) : Catalog::default_path());
  } catch (const Error&) {
    return false;  // With no home folder there is no default catalog.
  }
}

}  // namespace

bool same_file(const std::filesystem::path& first, const std::filesystem::path& second) {
  if (std::error_code ignored; std::filesystem::equivalent(first, second, ignored)) return true;
  const std::filesystem::path place = place_of(first);
  return !place.empty() && place == place_of(second);
}

bool holds_database(const std::filesystem::path& path) {
  constexpr std::string_view magic("SQLite format 3\0", 16);
  if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) return false;
  std::string start(magic.size(), ' ');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  return start == magic;
}

void require_no_catalog(const std::string& path, std::string_view option, const CommonOptions& options) {
  if (std::error_code ignored; std::filesystem::is_other(path, ignored)) return;
  for (const std::string_view suffix : {"", "-journal", "-lock"}) {
    if (!path.ends_with(suffix)) continue;
    const std::string stem = path.substr(0, path.size() - suffix.size());
    if (!holds_database(stem) && !is_own_catalog(stem, options)) continue;
    throw Error(
        fmt::format("{} would overwrite {}, which {} a catalog or other database; it is left as it is. "
                    "To store results in a catalog, name it with --catalog",
                    option, path, suffix.empty() ? "is" : "belongs to"));
  }
}

void require_proof_path(const std::string& path, std::span<const std::string> inputs,
                        const CommonOptions& options) {
  const std::string output = options.output.value_or("-");
  if (path == "-" || path == "/dev/stdout" || same_file(path, output == "-" ? "/dev/stdout" : output))
    throw Error("--proof needs a file of its own, apart from the output");
  for (const std::string& input : inputs) {
    if (input != "-" && same_file(path, input))
      throw Error(fmt::format("--proof would overwrite the input {}; it is left as it is", input));
  }
  require_no_catalog(path, "--proof", options);
}

}  // namespace trigon::cli
