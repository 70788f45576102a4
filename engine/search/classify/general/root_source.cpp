#include "search/classify/general/root_source.hpp"

#include <algorithm>
#include <numeric>

#include "search/classify/general/stages.hpp"
#include "search/classify/groups/fork.hpp"
#include "symmetry/group/block_orbits.hpp"

namespace trigon::general {
namespace {

constexpr int most_order_for_one_top = 200;
/// With more pairs of the remainder to place at will, its orbits are too many to list.
constexpr std::int64_t most_loose_pairs = 6;

}  // namespace

RootSource::RootSource(const Space& space, std::int64_t blocks)
    : space_(space), degrees_(space.question().points(), 0) {
  const Question& question = space.question();
  const Translation& translation = space.translation;
  single_ = question.role == Role::decomposition;
  if (single_ || !(bounded_ = translation.within(blocks))) return;
  single_ = space.group.order <= most_order_for_one_top * space.prescribed.order();
  if (single_) return;
  const cover::Problem& problem = translation.exact();
  std::vector<bool> usable(problem.items().size(), false);
  for (std::uint32_t option = 0; option < problem.option_count(); ++option) {
    for (const cover::Problem::Entry& entry : problem.option(option)) usable[entry.item] = true;
  }
  Remainder& forced = stack_.emplace_back();
  for (std::uint32_t item = 0; item < usable.size(); ++item) {
    pairs_of_.push_back(space.pairs_of(item));
    for (const Point point : pairs_of_.back().flat()) degrees_[point] += problem.items()[item].lower;
    if (!usable[item]) forced.insert(forced.end(), problem.items()[item].lower, item);
  }
  const std::int64_t covered = (blocks - std::ssize(translation.given())) * question.pairs_in_block();
  slack_ = std::abs(std::accumulate(degrees_.begin(), degrees_.end(), std::int64_t{0}) / 2 - covered);
  labelling::Hypergraph frame = space.frame;
  std::vector<std::int64_t> wanted;
  const std::int64_t spare = lay_out(forced, frame, wanted);
  if (spare - std::accumulate(wanted.begin(), wanted.end(), std::int64_t{0}) / 2 <= most_loose_pairs) return;
  stack_.clear();
  single_ = true;
}

std::optional<Task> RootSource::step(const Control& control) {
  if (std::exchange(single_, false)) {
    if (!bounded_)
      return open_node(make_node(space_.translation.exact(), space_.frame, space_.group, {}), control);
    Node top = make_node(*bounded_, space_.frame, space_.group, {});
    if (suits_forks(top)) return open_forks(std::move(top));
    if (top.group.order <= most_order_for_one_top) return open_rest(std::move(top));
    // A star of a covering is not finished when its pairs are covered, since it may have more blocks.
    if (space_.question().role == Role::packing || !top.part.tightest(*bounded_, {}))
      return open_node(std::move(top), control);
    return open_whole(std::move(top));
  }
  const Remainder remainder = std::move(stack_.back());
  stack_.pop_back();
  if (std::optional<Node> node = examine(remainder, control)) return open_node(std::move(*node), control);
  return std::nullopt;
}

Node RootSource::make_node(const cover::Problem& problem, labelling::Hypergraph frame,
                           AutomorphismGroup group, const Remainder& remainder) const {
  std::vector<int> covered(problem.items().size(), 0);
  for (const std::uint32_t item : remainder)
    covered[item] += space_.question().role == Role::packing ? 1 : -1;
  Root root{space_, problem, std::move(frame), {}};
  for (const Point leader : symmetry::point_orbits(group.generators, space_.question().points()))
    root.colours.push_back(labelling::scramble(leader));
  BigInt weight = space_.group.order / group.order;
  cover::Part part = cover::Part::whole(problem, std::move(covered));
  std::erase_if(part.options,
                [&](std::uint32_t option) { return std::ranges::binary_search(space_.useless, option); });
  return {{std::make_shared<const Root>(std::move(root)), {}, std::move(weight)},
          std::move(part),
          std::move(group)};
}

/// Adds a remainder to `frame`, and returns the pairs that it still lacks. `wanted` gets the least number of
/// them through each point.
std::int64_t RootSource::lay_out(const Remainder& remainder, labelling::Hypergraph& frame,
                                 std::vector<std::int64_t>& wanted) const {
  const bool packing = space_.question().role == Role::packing;
  const std::int64_t step = space_.question().block_size - 1;
  wanted = degrees_;
  std::int64_t spare = slack_;
  for (const std::uint32_t item : remainder) {
    frame.add(pairs_of_[item], labelling::Hypergraph::remainder);
    spare -= std::ssize(pairs_of_[item]);
    for (const Point point : pairs_of_[item].flat()) wanted[point] += packing ? -1 : 1;
  }
  // The blocks through a point take its pairs k - 1 at a time, so it is in at least so many more of the
  // remainder.
  for (std::int64_t& degree : wanted) degree = packing ? degree % step : (step - degree % step) % step;
  return spare;
}

/// Returns the node if the remainder is whole and new, and otherwise stacks its children.
std::optional<Node> RootSource::examine(const Remainder& remainder, const Control& control) {
  const bool packing = space_.question().role == Role::packing;
  const cover::Problem& problem = space_.translation.exact();
  labelling::Hypergraph frame = space_.frame;
  std::vector<std::int64_t> wanted;
  const std::int64_t spare = lay_out(remainder, frame, wanted);
  if (std::accumulate(wanted.begin(), wanted.end(), std::int64_t{0}) > 2 * spare ||
      std::ranges::max(wanted) > spare)
    return std::nullopt;
  const labelling::Labelling& found =
      labelling::thread_hyper_labeller().label(frame, labelling::HyperLabeller::Effort::few_blocks, control);
  if (!seen_.insert(frame.digest(found.labels.data())).second) return std::nullopt;
  if (spare == 0) return make_node(problem, std::move(frame), found.group, remainder);

  std::vector<std::uint32_t> items(problem.items().size());
  std::iota(items.begin(), items.end(), 0);
  if (const auto point = std::ranges::find_if(wanted, [](std::int64_t more) { return more > 0; });
      point != wanted.end()) {
    const auto at_point = space_.items_at(static_cast<int>(point - wanted.begin()));
    items.assign(at_point.begin(), at_point.end());
  }
  std::erase_if(items, [&](std::uint32_t item) {
    return packing && std::ranges::count(remainder, item) == problem.items()[item].lower;
  });
  keep_one_of_each_orbit(
      items, problem.items().size(), found.group.generators,
      [&](std::uint32_t item, const Permutation& map) { return space_.image_of_item(item, map.data()); });
  for (const std::uint32_t item : items) stack_.emplace_back(remainder).push_back(item);
  return std::nullopt;
}

}  // namespace trigon::general
