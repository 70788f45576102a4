#include "search/find/groups/action.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "symmetry/group/block_orbits.hpp"

namespace trigon::finding {
namespace {

/// A place in `weights`, with a chance in proportion to its entry. Some entry must be above 0.
std::size_t draw_by_weight(const std::vector<std::uint64_t>& weights, support::Random& random) {
  std::uint64_t rest = random.next() % std::accumulate(weights.begin(), weights.end(), std::uint64_t{0});
  std::size_t place = 0;
  for (; rest >= weights[place]; ++place) rest -= weights[place];
  return place;
}

/// Builds an action orbit by orbit. The points of an orbit are the cosets of the subgroup that fixes one, and
/// those of one group of the type lie in one coset of a larger subgroup.
class ActionBuilder {
 public:
  using Subgroup = SmallGroup::Subgroup;

  ActionBuilder(const SmallGroup& group, const std::vector<Subgroup>& subgroups, const Groups& groups,
                support::Random& random)
      : group_(group),
        subgroups_(subgroups),
        random_(random),
        lists_(groups.lists()),
        places_(groups.points()) {
    std::ranges::stable_sort(lists_, {}, [](const std::vector<Point>& list) { return list.size(); });
  }

  /// Chooses the subgroups. It gives up once accept(stabiliser) is false for an orbit.
  bool choose(const std::function<bool(const Subgroup&)>& accept) {
    choices_.clear();
    for (std::span rest(lists_); !rest.empty();) {
      const auto count =
          std::ranges::count_if(rest, [&](const auto& list) { return list.size() == rest[0].size(); });
      if (!act_on(rest.first(count), accept)) return false;
      rest = rest.subspan(count);
    }
    return true;
  }

  /// The same for choices that differ only in their order.
  [[nodiscard]] std::uint64_t code() const {
    std::uint64_t code = 0;
    for (const Choice& choice : choices_)
      code += support::derive_seed(choice.outer - subgroups_.data(), choice.inner - subgroups_.data());
    return code;
  }

  /// Numbers the points as chosen, and returns the maps of the group's generators.
  std::vector<Permutation> build() {
    orbits_.clear();
    std::vector<int> list_of;
    for (const auto& [outer, inner, lists, used] : choices_) {
      if (used == 0) list_of = cosets_of(*outer);
      add_orbit(*inner, list_of, lists, used);
    }
    std::vector<Permutation> maps;
    for (const int element : group_.generators()) maps.push_back(permutation(element));
    return maps;
  }

  [[nodiscard]] Permutation permutation(int element) const {
    Permutation map;
    map.reserve(places_.size());
    for (const auto& [orbit, coset] : places_) map.push_back(orbits_[orbit][group_.product(element, coset)]);
    return map;
  }

 private:
  struct Choice {
    const Subgroup* outer;
    const Subgroup* inner;
    std::span<const std::vector<Point>> lists;
    int used;
  };

  /// Lets the group act on some groups of the type, which have one size.
  bool act_on(std::span<const std::vector<Point>> lists, const std::function<bool(const Subgroup&)>& accept) {
    const auto size = static_cast<int>(lists[0].size());
    const int outer_bias = size == 1 ? 3 : static_cast<int>(random_.below(5)) - 1;
    const int inner_bias = random_.below(4) == 0 ? 1 : 3;
    const Subgroup* outer = nullptr;
    for (; !lists.empty(); lists = lists.subspan(group_.order() / outer->order())) {
      outer = draw_subgroup(subgroups_.back(), static_cast<int>(lists.size()), outer_bias, outer);
      const Subgroup* inner = nullptr;
      for (int used = 0; used < size; used += outer->order() / inner->order()) {
        inner = draw_subgroup(*outer, size - used, inner_bias, inner);
        if (!accept(*inner)) return false;
        choices_.push_back({outer, inner, lists, used});
      }
    }
    return true;
  }

  /// One of index at most `room` in `within`, with a chance that grows as the index to the power `bias`.
  /// Below 0 it is `within` itself. It is more often than not the `last` one again.
  const Subgroup* draw_subgroup(const Subgroup& within, int room, int bias, const Subgroup* last) {
    if (bias < 0) return &within;
    if (last != nullptr && within.order() / last->order() <= room && random_.below(4) != 0) return last;
    std::vector<std::uint64_t> weights;
    for (const Subgroup& subgroup : subgroups_) {
      const int index = within.order() / subgroup.order();
      const bool distinct = subgroup.leads_class || &within != &subgroups_.back();
      weights.push_back(index <= room && distinct && within.contains(subgroup) ? 1 : 0);
      for (int power = 0; power < bias; ++power) weights.back() *= index;
    }
    return &subgroups_[draw_by_weight(weights, random_)];
  }

  /// For each element, the number of its left coset.
  [[nodiscard]] std::vector<int> cosets_of(const Subgroup& subgroup) const {
    std::vector<int> numbers(group_.order(), -1);
    for (int element = 0, count = 0; element < group_.order(); ++element) {
      if (numbers[element] >= 0) continue;
      for (const int member : subgroup.elements) numbers[group_.product(element, member)] = count;
      ++count;
    }
    return numbers;
  }

  void add_orbit(const Subgroup& stabiliser, const std::vector<int>& list_of,
                 std::span<const std::vector<Point>> lists, int used) {
    std::vector<int> next(lists.size(), used);
    std::vector<Point> points;
    std::vector<Point>& point_of = orbits_.emplace_back();
    for (int element = 0; const int coset : cosets_of(stabiliser)) {
      if (coset == std::ssize(points)) {
        points.push_back(lists[list_of[element]][next[list_of[element]]++]);
        places_[points.back()] = {orbits_.size() - 1, element};
      }
      point_of.push_back(points[coset]);
      ++element;
    }
  }

  const SmallGroup& group_;
  const std::vector<Subgroup>& subgroups_;
  support::Random& random_;
  std::vector<std::vector<Point>> lists_;
  std::vector<Choice> choices_;
  /// For each orbit, where each element takes its first point.
  std::vector<std::vector<Point>> orbits_;
  /// For each point, its orbit and an element that takes the first point to it.
  std::vector<std::pair<std::size_t, int>> places_;
};

/// For each class of cyclic subgroups but the trivial one, how many cosets of `stabiliser` one of them fixes:
/// the same share of the cosets as the share of the class that lies in `stabiliser`.
std::vector<int> fixed_cosets(const std::vector<SmallGroup::Subgroup>& subgroups,
                              const SmallGroup::Subgroup& stabiliser) {
  std::vector<int> counts{0};
  for (std::size_t first = 1, end = 1; first < subgroups.size(); first = end) {
    int inside = 0;
    const bool cyclic = subgroups[first].generators.size() == 1;
    for (; end < subgroups.size() && (end == first || !subgroups[end].leads_class); ++end)
      inside += static_cast<int>(cyclic && stabiliser.contains(subgroups[end]));
    if (cyclic)
      counts.push_back(subgroups.back().order() / stabiliser.order() * inside /
                       static_cast<int>(end - first));
  }
  return counts;
}

int count_fixed(const Permutation& map) {
  int fixed = 0;
  for (std::size_t x = 0; x < map.size(); ++x) fixed += static_cast<int>(map[x] == x);
  return fixed;
}

Permutation power_of(const Permutation& map, int exponent) {
  Permutation power(map.size());
  std::iota(power.begin(), power.end(), Point{0});
  for (; exponent > 0; --exponent) {
    for (Point& point : power) point = map[point];
  }
  return power;
}

}  // namespace

std::optional<Action> draw_action_on_type(const Groups& groups, int block_size, int least_order,
                                          support::Random& random, std::uint64_t& work) {
  constexpr int most_order = 5000;
  const int points = groups.points();
  const int most_fixed = std::min(points - 2, (points + block_size) / (block_size - 1));
  // The abelian part is meant to move all but a few points in orbits of its own length.
  const auto moved =
      points - static_cast<int>(random.below(random.below(2) == 0 ? 2 : std::max(most_fixed, 0) + 1));
  const int top = random.below(2) == 0 ? 1 : 2 + static_cast<int>(random.below(std::max(block_size, 5)));
  std::vector<std::uint64_t> weights(moved + 1, 0);
  for (int base = 2; base <= moved; ++base)
    weights[base] = moved % base == 0 && base * top >= least_order && base * top <= most_order ? 1 : 0;
  work += 4 * points;
  if (std::ranges::count(weights, 1) == 0) return std::nullopt;
  const SmallGroup group(static_cast<int>(draw_by_weight(weights, random)), top, random);
  const std::vector<SmallGroup::Subgroup> subgroups = group.subgroups(random);
  ActionBuilder builder(group, subgroups, groups, random);
  builder.choose([](const SmallGroup::Subgroup&) { return true; });
  work += (top > 1 ? 4000 : 1000) * group.order();
  Action action{group.order(), builder.build()};
  for (const SmallGroup::Subgroup& subgroup : subgroups) {
    if (subgroup.order() == 1 || !subgroup.leads_class) continue;
    std::vector<Permutation> maps;
    for (const int element : subgroup.generators) maps.push_back(builder.permutation(element));
    if (maps.size() == 1 && count_fixed(maps[0]) > most_fixed) return std::nullopt;
    action.stabilisers.push_back({subgroup.order(), symmetry::point_orbits(maps, points)});
  }
  return action;
}

std::vector<std::vector<Permutation>> draw_actions_of(const SmallGroup& group,
                                                      const std::vector<SmallGroup::Subgroup>& subgroups,
                                                      const Groups& groups, int most_fixed,
                                                      support::Random& random, std::uint64_t& work) {
  constexpr int draws = 32;
  constexpr std::size_t most_actions = 4;
  std::vector<std::vector<int>> characters(subgroups.size());
  std::vector<int> fixed;
  const auto accept = [&](const SmallGroup::Subgroup& stabiliser) {
    std::vector<int>& character = characters[&stabiliser - subgroups.data()];
    if (character.empty()) character = fixed_cosets(subgroups, stabiliser);
    work += 5 * subgroups.size() + 50;
    fixed.resize(character.size(), 0);
    std::ranges::transform(fixed, character, fixed.begin(), std::plus{});
    return std::ranges::max(fixed) <= most_fixed;
  };
  ActionBuilder builder(group, subgroups, groups, random);
  std::vector<std::uint64_t> codes;
  std::vector<std::vector<Permutation>> actions;
  for (int draw = 0; draw < draws && actions.size() < most_actions; ++draw) {
    fixed.clear();
    if (!builder.choose(accept) || std::ranges::count(codes, builder.code()) > 0) continue;
    codes.push_back(builder.code());
    actions.push_back(builder.build());
    work += 100 * (groups.points() + group.order());
  }
  return actions;
}

std::optional<Action> draw_cyclic_action(std::span<const Permutation> generators, int least_order,
                                         support::Random& random) {
  if (generators.empty()) return std::nullopt;
  const auto points = static_cast<int>(generators[0].size());
  Permutation map = power_of(generators[0], 0);
  for (std::size_t factors = 20 + 4 * generators.size() + random.below(2); factors > 0; --factors) {
    const Permutation& factor = generators[random.below(static_cast<std::uint32_t>(generators.size()))];
    for (Point& point : map) point = factor[point];
  }
  if (random.below(2) == 0) map = power_of(map, 2 + static_cast<int>(random.below(5)));
  std::vector<int> lengths(points, 0);
  for (const Point leader : symmetry::point_orbits(std::span(&map, 1), points)) ++lengths[leader];
  int order = 1;
  for (const int length : lengths) {
    if (length > 0 && (order = std::lcm(order, length)) > 2 * points) return std::nullopt;
  }
  if (order < std::max(least_order, 2)) return std::nullopt;
  Action action{order, {map}};
  for (int exponent = order / 2; exponent > 0; --exponent) {
    if (order % exponent != 0) continue;
    const Permutation power = power_of(map, exponent);
    action.stabilisers.push_back({order / exponent, symmetry::point_orbits(std::span(&power, 1), points)});
  }
  return action;
}

}  // namespace trigon::finding
