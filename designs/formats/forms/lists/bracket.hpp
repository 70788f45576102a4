#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/read/draft.hpp"

namespace trigon::reading {

/// What a list is for, going by the name it is given or its place in a call.
enum class Role : std::uint8_t { blocks, groups, points, names, ignored };

/// Lists of points, in one array.
struct Lists {
  std::vector<Label> labels;
  std::vector<std::uint32_t> ends;
  /// The first list that does not have three points, for the message.
  std::uint64_t odd_line = 0;
  std::size_t odd_size = 0;

  [[nodiscard]] std::size_t size() const { return ends.size(); }
  [[nodiscard]] std::vector<std::vector<Label>> split() const {
    std::vector<std::vector<Label>> lists;
    for (std::size_t i = 0; i < ends.size(); ++i) {
      lists.emplace_back(labels.begin() + (i == 0 ? 0 : ends[i - 1]), labels.begin() + ends[i]);
    }
    return lists;
  }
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
    /// A name with numbers, such as `STS(15)`, or a call that we do not know.
    other_call
  };

  Kind kind = Kind::list;
  char closer = 0;
  Role role = Role::blocks;
  std::uint64_t line = 0;
  /// The name given to the value being read.
  std::string key{};
  int argument = 0;
  /// Values not yet assigned to anything.
  std::vector<std::string> atoms{};
  Lists lists{};
  /// For a call or a record, the design so far.
  Draft draft{};
  bool has_blocks = false;
};

Bracket::Kind kind_of_call(std::string_view name);
/// The call is GAP's.
bool counts_from_one(std::string_view name);

constexpr bool builds_design(Bracket::Kind kind) {
  return kind == Bracket::Kind::block_design || kind == Bracket::Kind::group_divisible_design;
}

/// The role of the value that comes next in `bracket`.
Role role_of_value(const Bracket& bracket, bool top_level);

void append_list(Lists& lists, const std::vector<std::string>& atoms, Context& context, std::uint64_t line);

/// The lists are one block whose points are pairs, as in Sage's `[(0,0), (0,1), (1,2)]`.
bool holds_three_pairs(const Lists& lists);
std::vector<std::string> name_pairs(const Lists& lists, const Context& context);

/// The design for a list of blocks or of the rows of a Latin square. Throws Error for any other shape.
Draft table_draft(const Lists& lists, Context& context, std::uint64_t line);
/// The design for the n² cells of a Latin square in one list, if that is what it is.
std::optional<Draft> flat_square_draft(const std::vector<std::string>& atoms, Context& context,
                                       std::uint64_t line);

}  // namespace trigon::reading
