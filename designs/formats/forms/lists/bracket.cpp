#include "formats/forms/lists/bracket.hpp"

#include <array>

#include "formats/table/headings.hpp"
#include "formats/table/round_names.hpp"
#include "formats/text/words.hpp"

namespace trigon::reading {
namespace {

/// Drops the object or module from `design.groups` and `np.array`.
std::string_view last_part(std::string_view name) {
  return name.substr(name.rfind('.') + 1);
}

}  // namespace

Bracket::Kind kind_of_call(std::string_view name) {
  name = last_part(name);
  if (is_one_of(name, {"Set", "set", "frozenset", "tuple", "list", "List", "sorted", "array", "matrix",
                       "Matrix", "c", "Immutable", "LatinSquare"})) {
    return Bracket::Kind::wrapper;
  }
  if (name == "array2d") return Bracket::Kind::grid;
  if (is_one_of(name, {"Group", "GroupByGenerators", "GroupWithGenerators"})) return Bracket::Kind::group;
  if (is_one_of(name, {"rec", "dict"})) return Bracket::Kind::record;
  if (is_one_of(name, {"BlockDesign", "IncidenceStructure", "BalancedIncompleteBlockDesign", "BIBD",
                       "PairwiseBalancedDesign"})) {
    return Bracket::Kind::block_design;
  }
  return name == "GroupDivisibleDesign" ? Bracket::Kind::group_divisible_design : Bracket::Kind::other_call;
}

bool names_rounds(std::string_view key) {
  return !key.empty() && (meaning_of(key) == Heading::round || is_one_of(key, {"weeks", "days", "classes"}) ||
                          !round_name_at(key).empty());
}

bool counts_from_one(std::string_view name) {
  return name == "rec" || name == "BlockDesign";
}

ListRole role_of_value(const Bracket& bracket, bool top_level) {
  if (bracket.role == ListRole::ignored || bracket.role == ListRole::cycles ||
      bracket.role == ListRole::places || bracket.kind == Bracket::Kind::wrapper)
    return bracket.role;
  const std::string_view key = last_part(bracket.key);
  if (top_level && bracket.key == "design.rounds") return ListRole::places;
  if (key == "groups") return ListRole::groups;
  if (is_one_of(key, {"pointnames", "point_names", "names"})) return ListRole::names;
  if (key == "points") return ListRole::points;
  if (is_one_of(key, {"blocks", "triples", "list", "designs", "square", "grid", "matrix", "schedule"}))
    return ListRole::blocks;
  if (names_rounds(key)) return ListRole::blocks;
  // The point set of a paper's (X, G, B).
  if (top_level && is_one_of(key, {"x", "v"})) return ListRole::points_or_blocks;
  if (top_level) return key.size() < bracket.key.size() ? ListRole::ignored : ListRole::blocks;
  if (!key.empty() || bracket.kind == Bracket::Kind::record) return ListRole::ignored;
  if (bracket.kind == Bracket::Kind::block_design)
    return bracket.argument <= 1 ? ListRole::blocks : ListRole::ignored;
  if (bracket.kind == Bracket::Kind::group_divisible_design) {
    constexpr std::array<ListRole, 3> arguments = {ListRole::points, ListRole::groups, ListRole::blocks};
    return bracket.argument < 3 ? arguments[bracket.argument] : ListRole::ignored;
  }
  return bracket.role;
}

}  // namespace trigon::reading
