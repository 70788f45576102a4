// A child is the least option that the rest of a solution takes for one item. Where the item lacks several,
// the early options hold nearly all the solutions, so each child is drawn in proportion to the ways in which
// it lets that item be filled.

#include "cover/bounded/random_branch.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace trigon::cover {
namespace {

/// Looking further ahead than so many options of one item would cost more than it evens out.
constexpr int deepest_lack = 24;

struct Supplier {
  std::uint32_t option;
  /// No more copies fit.
  int most;
};

/// For each supplier, the ways to choose `lack` copies of it and of later ones, with at least one of its own.
void count_fillings(std::span<const Supplier> suppliers, int lack, std::vector<double>& fillings) {
  std::array<double, deepest_lack + 1> ways{1};
  fillings.assign(suppliers.size(), 1);
  for (std::size_t i = suppliers.size(); lack > 1 && i-- > 0;) {
    for (int total = lack; total > 0; --total) {
      double with_this = 0;
      for (int copies = 1; copies <= std::min(total, suppliers[i].most); ++copies)
        with_this += ways[total - copies];
      ways[total] += with_this;
      if (total == lack) fillings[i] = with_this;
    }
  }
}

}  // namespace

std::optional<long double> take_random_branch(const Problem& problem, Part& part,
                                              std::span<const std::uint32_t> focus, support::Random& random) {
  const std::span<const Problem::Item> items = problem.items();
  thread_local std::vector<std::vector<Supplier>> suppliers;
  suppliers.resize(items.size());
  for (std::vector<Supplier>& list : suppliers) list.clear();
  std::vector<int> largest_amount(items.size(), 1);
  for (const std::uint32_t option : part.options) {
    int most = problem.repeats(option) ? deepest_lack : 1;
    for (const auto& [item, amount] : problem.option(option))
      most = std::min(most, items[item].upper - part.covered[item]);
    for (const auto& [item, amount] : problem.option(option)) {
      suppliers[item].push_back({option, most});
      largest_amount[item] = std::max(largest_amount[item], amount);
    }
  }
  std::optional<std::uint32_t> best;
  double best_total = 0;
  std::vector<double> best_fillings;
  std::vector<double> fillings;
  for (std::uint32_t item = 0; item < items.size(); ++item) {
    if (part.covered[item] > items[item].upper) return 0;
    if (!part.lacks(problem, item)) continue;
    const int least_copies = (items[item].lower - part.covered[item] - 1) / largest_amount[item] + 1;
    count_fillings(suppliers[item], std::min(least_copies, deepest_lack), fillings);
    const double total = std::accumulate(fillings.begin(), fillings.end(), 0.0);
    if (total == 0) return 0;
    if ((best && total >= best_total) || (!focus.empty() && std::ranges::count(focus, item) == 0)) continue;
    best = item;
    best_total = total;
    best_fillings.swap(fillings);
  }
  if (!best) return std::nullopt;
  while (best_fillings.back() == 0) best_fillings.pop_back();
  std::size_t chosen = 0;
  for (double rest = random.unit() * best_total;
       chosen + 1 < best_fillings.size() && rest >= best_fillings[chosen];) {
    rest -= best_fillings[chosen++];
  }
  const auto barred = std::span(suppliers[*best]).first(chosen);
  std::erase_if(part.options, [&](std::uint32_t option) {
    return std::ranges::binary_search(barred, option, {}, &Supplier::option);
  });
  part = part.after(problem, std::array{suppliers[*best][chosen].option});
  return best_total / best_fillings[chosen];
}

}  // namespace trigon::cover
