#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <trigon/write.hpp>

#include "cli/parsing/syntax.hpp"

namespace trigon::cli {

/// The options that every command takes.
struct CommonOptions {
  Format format = Format::text;
  /// It was asked for, and is not just the default.
  bool format_given = false;
  std::optional<std::string> from;
  std::optional<std::string> output;
  std::optional<std::string> catalog;
  int threads = 0;
  std::uint64_t seed = 1;
  std::optional<double> timeout;
  bool quiet = false;
  /// The parser's remarks on the command line.
  std::vector<std::string> notes;

  void declare(Syntax& syntax);
};

}  // namespace trigon::cli
