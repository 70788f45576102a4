#include "formats/forms/lists/bracket.hpp"

#include <algorithm>
#include <array>
#include <initializer_list>
#include <set>

#include <fmt/core.h>

#include "formats/forms/square.hpp"
#include "formats/read/gatherer.hpp"

namespace trigon::reading {
namespace {

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// Drops the object or module from `design.groups` and `np.array`.
std::string_view last_part(std::string_view name) {
  return name.substr(name.rfind('.') + 1);
}

bool rows_make_square(const Lists& lists) {
  for (std::size_t row = 0; row < lists.size(); ++row) {
    if (lists.ends[row] != (row + 1) * lists.size()) return false;
  }
  return lists.size() >= 2;
}

/// Three lists of three are a square if they cannot be blocks, or are the rows of one in any case.
bool is_square_of_order_three(const Lists& lists, const Context& context, std::uint64_t line) {
  const auto rows = lists.split();
  const auto repeats = [](const std::vector<Label>& row) {
    return row[0] == row[1] || row[0] == row[2] || row[1] == row[2];
  };
  if (context.options.format == InputFormat::latin) return true;
  if (std::ranges::any_of(rows, repeats)) return context.partial;
  const bool latin =
      std::ranges::is_permutation(rows[0], rows[1]) && std::ranges::is_permutation(rows[0], rows[2]) &&
      !repeats({rows[0][0], rows[1][0], rows[2][0]}) && !repeats({rows[0][1], rows[1][1], rows[2][1]});
  if (latin && context.options.type != GroupType({3, 3, 3}) && !context.partial) {
    context.input.fail(line,
                       "the list can be read two ways, as three blocks or as a Latin square; for the square, "
                       "give --from latin");
  }
  return latin;
}

}  // namespace

Bracket::Kind kind_of_call(std::string_view name) {
  name = last_part(name);
  if (is_one_of(name, {"Set", "set", "frozenset", "tuple", "list", "List", "sorted", "array", "matrix",
                       "Matrix", "c", "Immutable", "LatinSquare"})) {
    return Bracket::Kind::wrapper;
  }
  if (is_one_of(name, {"rec", "dict"})) return Bracket::Kind::record;
  if (is_one_of(name, {"BlockDesign", "IncidenceStructure", "BalancedIncompleteBlockDesign", "BIBD",
                       "PairwiseBalancedDesign"})) {
    return Bracket::Kind::block_design;
  }
  return name == "GroupDivisibleDesign" ? Bracket::Kind::group_divisible_design : Bracket::Kind::other_call;
}

bool counts_from_one(std::string_view name) {
  return name == "rec" || name == "BlockDesign";
}

Role role_of_value(const Bracket& bracket, bool top_level) {
  if (bracket.role == Role::ignored || bracket.kind == Bracket::Kind::wrapper) return bracket.role;
  const std::string_view key = last_part(bracket.key);
  if (key == "groups") return Role::groups;
  if (is_one_of(key, {"pointnames", "point_names", "names"})) return Role::names;
  if (key == "points") return Role::points;
  if (is_one_of(key, {"blocks", "triples", "list", "designs"})) return Role::blocks;
  if (top_level) return key.size() < bracket.key.size() ? Role::ignored : Role::blocks;
  if (!key.empty() || bracket.kind == Bracket::Kind::record) return Role::ignored;
  if (bracket.kind == Bracket::Kind::block_design)
    return bracket.argument <= 1 ? Role::blocks : Role::ignored;
  if (bracket.kind == Bracket::Kind::group_divisible_design) {
    constexpr std::array<Role, 3> arguments = {Role::points, Role::groups, Role::blocks};
    return bracket.argument < 3 ? arguments[bracket.argument] : Role::ignored;
  }
  return bracket.role;
}

void append_list(Lists& lists, const std::vector<std::string>& atoms, Context& context, std::uint64_t line) {
  context.check_lists(lists.size(), lists.labels, line);
  // A hole keeps its place under a name that no point can have.
  for (const std::string& atom : atoms) {
    const bool hole = atom == "-1" && !context.options.modulus;
    lists.labels.push_back(context.label(hole ? "" : atom, line));
  }
  lists.ends.push_back(static_cast<std::uint32_t>(lists.labels.size()));
  if (atoms.size() != 3 && lists.odd_line == 0) {
    lists.odd_line = line;
    lists.odd_size = atoms.size();
  }
}

bool holds_three_pairs(const Lists& lists) {
  return lists.size() == 3 && lists.ends == std::vector<std::uint32_t>{2, 4, 6};
}

std::vector<std::string> name_pairs(const Lists& lists, const Context& context) {
  std::vector<std::string> names;
  for (const auto& pair : lists.split())
    names.push_back(context.spelling(pair[0]) + '_' + context.spelling(pair[1]));
  return names;
}

Draft table_draft(const Lists& lists, Context& context, std::uint64_t line) {
  if (!context.options.modulus && rows_make_square(lists) &&
      (lists.size() != 3 || is_square_of_order_three(lists, context, line))) {
    std::vector<Cell> cells;
    cells.reserve(lists.labels.size());
    for (const Label label : lists.labels)
      cells.push_back(is_number(label) ? label : read_cell(context.spelling(label), context, line));
    return square_draft(cells, static_cast<int>(lists.size()), context, line);
  }
  if (lists.odd_line != 0) {
    context.input.fail(lists.odd_line,
                       fmt::format("a block has three points, but this one has {}", lists.odd_size));
  }
  Draft draft{.line = line};
  draft.blocks.reserve(lists.size());
  for (std::size_t i = 0; i < lists.labels.size(); i += 3) {
    const Block block = {lists.labels[i], lists.labels[i + 1], lists.labels[i + 2]};
    if (std::ranges::any_of(
            block, [&](Label label) { return !is_number(label) && context.spelling(label).empty(); })) {
      context.input.fail(line, "a point cannot be negative, or have an empty name");
    }
    context.options.modulus ? develop(block, context, line, draft.blocks) : draft.blocks.push_back(block);
  }
  return draft;
}

std::optional<Draft> flat_square_draft(const std::vector<std::string>& atoms, Context& context,
                                       std::uint64_t line) {
  const std::optional<int> order = square_order(atoms.size());
  // A row of a larger square has no symbol twice.
  const std::set<std::string_view> symbols(atoms.begin(), atoms.end());
  if (!order || *order < 3 || std::ssize(symbols) > *order + 1) return std::nullopt;
  std::vector<Cell> cells;
  cells.reserve(atoms.size());
  for (const std::string& atom : atoms) cells.push_back(read_cell(atom, context, line));
  return square_draft(cells, *order, context, line);
}

}  // namespace trigon::reading
