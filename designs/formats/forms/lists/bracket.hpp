#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/forms/lists/nested_table.hpp"
#include "formats/read/develop.hpp"

namespace trigon::reading {

/// What a list is for, going by the name it is given or its place in a call.
enum class ListRole : std::uint8_t {
  blocks,
  groups,
  points,
  points_or_blocks,
  names,
  places,
  cycles,
  ignored
};

/// A bracket that is open, and what has been read inside it.
struct Bracket {
  enum class Kind : std::uint8_t {
    list,
    /// A call such as `Set(...)`, which stands for its argument.
    wrapper,
    /// `rec(...)`, or a dictionary. Only its known keys count.
    record,
    block_design,
    group_divisible_design,
    /// MiniZinc's `array2d(rows, columns, cells)`.
    grid,
    /// GAP's `Group(...)`.
    group,
    /// A name with numbers, such as `STS(15)`, or a call that we do not know.
    other_call
  };

  Kind kind = Kind::list;
  char closer = 0;
  ListRole role = ListRole::blocks;
  std::uint64_t line = 0;
  /// The name given to the value being read.
  std::string key{};
  int argument = 0;
  /// Values not yet assigned to anything.
  std::vector<std::string> atoms{};
  Lists lists{};
  /// The argument that last had a value.
  int filled_argument = -1;
  /// For a grid, where its range of columns shows it.
  std::optional<std::size_t> row_width{};
  /// The argument that the last cycle stood in.
  int cycles_argument = -1;
  /// For a group, its generators; for a design, those of the group that develops its blocks.
  std::optional<std::vector<Cycles>> generators{};
  std::unique_ptr<Draft> design{};
  bool has_blocks = false;

  /// For a call or a record, the design so far. Most brackets are blocks, and never need one.
  Draft& draft() {
    if (!design) design = std::make_unique<Draft>();
    return *design;
  }
};

Bracket::Kind kind_of_call(std::string_view name);
/// As `rounds` and `Day 1` do.
bool names_rounds(std::string_view key);
/// The call is GAP's.
bool counts_from_one(std::string_view name);

constexpr bool builds_design(Bracket::Kind kind) {
  return kind == Bracket::Kind::block_design || kind == Bracket::Kind::group_divisible_design;
}

/// The role of the value that comes next in `bracket`.
ListRole role_of_value(const Bracket& bracket, bool top_level);

}  // namespace trigon::reading
