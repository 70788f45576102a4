#include "cover/forced.hpp"

#include <numeric>

namespace trigon::cover {
namespace {

Unforced left_by(const Problem& problem, std::span<const int> covered,
                 std::span<const std::uint32_t> options) {
  Unforced left;
  std::vector<std::uint32_t> numbers(covered.size());
  for (std::uint32_t item = 0; item < covered.size(); ++item) {
    const int lack = problem.items()[item].lower - covered[item];
    if (lack == 0) continue;
    numbers[item] = left.problem.add_item({lack, lack});
    left.items.push_back(item);
  }
  std::vector<Problem::Entry> entries;
  for (const std::uint32_t option : options) {
    entries.clear();
    for (const auto& [item, amount] : problem.option(option)) entries.push_back({numbers[item], amount});
    left.problem.add_option(entries, problem.repeats(option));
  }
  return left;
}

}  // namespace

std::optional<Unforced> take_forced(const Problem& problem) {
  constexpr int most_passes = 20;
  std::vector<int> covered(problem.items().size(), 0);
  std::vector<bool> taken(problem.option_count(), false);
  std::vector<std::uint32_t> options(problem.option_count());
  std::iota(options.begin(), options.end(), 0);
  const auto is_out = [&](std::uint32_t option) {
    return (taken[option] && !problem.repeats(option)) || !problem.fits(covered, option);
  };
  for (int pass = 0; pass < most_passes; ++pass) {
    std::vector<std::uint32_t> choices(covered.size(), 0);
    std::vector<std::uint32_t> last(covered.size(), 0);
    for (const std::uint32_t option : options) {
      for (const auto& entry : problem.option(option)) {
        ++choices[entry.item];
        last[entry.item] = option;
      }
    }
    bool forced = false;
    for (std::size_t item = 0; item < covered.size(); ++item) {
      while (choices[item] <= 1 && covered[item] < problem.items()[item].lower) {
        if (choices[item] == 0 || is_out(last[item])) return std::nullopt;
        problem.take(covered, last[item], 1);
        taken[last[item]] = forced = true;
      }
    }
    if (!forced && pass == 0) return std::nullopt;
    if (!forced) break;
    std::erase_if(options, is_out);
  }
  return left_by(problem, covered, options);
}

}  // namespace trigon::cover
