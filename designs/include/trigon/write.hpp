#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <trigon/big_int.hpp>
#include <trigon/design.hpp>
#include <trigon/verdict.hpp>

namespace trigon {

enum class Format : std::uint8_t {
  text,
  json,
  blocks,
  gap,
  sage,
  xml,
  sparse6,
  dreadnaut,
  latin,
  latex,
  dimacs,
  dlx,
  csv,
  none
};

/// The names that `--format` takes, in the order of Format.
std::span<const std::string_view> format_names();

/// What may be known about a design beyond its blocks.
struct DesignNotes {
  std::optional<BigInt> automorphisms{};
  /// A name for each point, or none.
  std::vector<std::string> point_names{};
};

/// Writes designs as one document.
class DesignWriter {
 public:
  /// Throws Error if `format` cannot hold designs.
  DesignWriter(Format format, std::ostream& out);

  void write(const Design& design, const DesignNotes& notes = {});
  /// Ends the document.
  void finish();

 private:
  Format format_;
  std::ostream& out_;
};

/// One JSON object, with no line end.
std::string to_json(const Verdict& verdict);

}  // namespace trigon
