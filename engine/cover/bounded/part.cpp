#include "cover/bounded/part.hpp"

#include <algorithm>

namespace trigon::cover {

Part Part::whole(const Problem& problem, std::vector<int> covered) {
  Part part{std::move(covered)};
  for (std::uint32_t option = 0; option < problem.option_count(); ++option) {
    if (problem.fits(part.covered, option)) part.options.push_back(option);
  }
  return part;
}

Part Part::after(const Problem& problem, std::span<const std::uint32_t> more) const {
  Part part{covered};
  part.taken.reserve(taken.size() + more.size());
  part.taken = taken;
  for (const std::uint32_t option : more) {
    problem.take(part.covered, option, 1);
    part.taken.push_back(option);
  }
  part.options.reserve(options.size());
  for (const std::uint32_t option : options) {
    if (problem.fits(part.covered, option) &&
        (problem.repeats(option) || std::ranges::count(more, option) == 0))
      part.options.push_back(option);
  }
  return part;
}

std::optional<std::vector<std::uint32_t>> Part::tightest(const Problem& problem,
                                                         std::span<const std::uint32_t> focus) const {
  std::vector<std::uint32_t> ways(covered.size(), 0);
  for (const std::uint32_t option : options) {
    for (const Problem::Entry& entry : problem.option(option)) ++ways[entry.item];
  }
  std::optional<std::uint32_t> best;
  for (std::uint32_t item = 0; item < covered.size(); ++item) {
    if (covered[item] > problem.items()[item].upper || (lacks(problem, item) && ways[item] == 0))
      return std::vector<std::uint32_t>{};
  }
  for (std::uint32_t i = 0; i < (focus.empty() ? covered.size() : focus.size()); ++i) {
    const std::uint32_t item = focus.empty() ? i : focus[i];
    if (lacks(problem, item) && (!best || ways[item] < ways[*best])) best = item;
  }
  if (!best) return std::nullopt;
  std::vector<std::uint32_t> covering;
  covering.reserve(ways[*best]);
  for (const std::uint32_t option : options) {
    if (std::ranges::count(problem.option(option), *best, &Problem::Entry::item) != 0)
      covering.push_back(option);
  }
  return covering;
}

}  // namespace trigon::cover
