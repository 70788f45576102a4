// A choice names an item that still lacks cover, and the least of its options that the rest of the solution
// takes. The lesser ones are dropped below it, so each solution is met once.

#include "cover/bounded/bounded_tree.hpp"

#include <algorithm>
#include <numeric>

namespace trigon::cover {
namespace {

/// In place of an item: none lacks cover, and the choice is among all the options.
constexpr std::uint32_t any_item = 0xffffffff;
/// In place of an option: take no more.
constexpr std::uint32_t no_option = 0xffffffff;

constexpr Choice bounded_choice(std::uint32_t item, std::uint32_t option) {
  return Choice{item} << 32 | option;
}

/// Keeps the options that are still possible at the front of one array, so going back up has only to restore
/// their count.
class BoundedTree : public SearchTree {
 public:
  explicit BoundedTree(const Problem& problem)
      : problem_(problem),
        items_(problem.items()),
        options_(problem.option_count()),
        covered_(items_.size(), 0),
        ways_(items_.size()),
        supply_(items_.size()) {
    std::iota(options_.begin(), options_.end(), 0);
    std::erase_if(options_, [&](std::uint32_t option) { return !problem_.fits(covered_, option); });
    possible_.push_back(options_.size());
  }

  bool branch(std::vector<Choice>& choices) override {
    tally();
    std::uint32_t tightest = any_item;
    for (std::uint32_t item = 0; item < items_.size(); ++item) {
      const int lack = items_[item].lower - covered_[item];
      if (covered_[item] > items_[item].upper || supply_[item] < lack) return true;
      if (lack > 0 && (tightest == any_item || ways_[item] < ways_[tightest])) tightest = item;
    }
    if (tightest == any_item && possible_.back() == 0) return false;
    const auto first = static_cast<std::ptrdiff_t>(choices.size());
    for (const std::uint32_t option : possible()) {
      if (covers(option, tightest)) choices.push_back(bounded_choice(tightest, option));
    }
    if (tightest == any_item) choices.push_back(bounded_choice(any_item, no_option));
    // The order of the list depends on where the walk has been, and that of the choices must not.
    std::sort(choices.begin() + first, choices.end());
    return true;
  }

  void enter(Choice choice) override {
    const auto item = static_cast<std::uint32_t>(choice >> 32);
    const auto taken = static_cast<std::uint32_t>(choice);
    std::size_t kept = 0;
    if (taken != no_option) {
      problem_.take(covered_, taken, 1);
      const std::uint32_t least = problem_.repeats(taken) ? taken : taken + 1;
      for (std::uint32_t& option : possible()) {
        if (problem_.fits(covered_, option) && (option >= least || !covers(option, item)))
          std::swap(option, options_[kept++]);
      }
    }
    work_ += 2 * possible_.back();
    possible_.push_back(kept);
  }

  void leave(Choice choice) override {
    if (const auto taken = static_cast<std::uint32_t>(choice); taken != no_option)
      problem_.take(covered_, taken, -1);
    possible_.pop_back();
  }

 private:
  [[nodiscard]] std::span<std::uint32_t> possible() { return {options_.data(), possible_.back()}; }

  [[nodiscard]] bool covers(std::uint32_t option, std::uint32_t item) const {
    return item == any_item || std::ranges::any_of(problem_.option(option), [&](const Problem::Entry& entry) {
             return entry.item == item;
           });
  }

  void tally() {
    std::ranges::fill(ways_, 0);
    std::ranges::fill(supply_, 0);
    work_ += 4 * possible_.back() + 2 * items_.size() + 10;
    for (const std::uint32_t option : possible()) {
      const bool repeats = problem_.repeats(option);
      for (const auto& [item, amount] : problem_.option(option)) {
        ++ways_[item];
        supply_[item] += repeats ? Problem::unbounded : amount;
      }
    }
  }

  const Problem& problem_;
  std::span<const Problem::Item> items_;
  std::vector<std::uint32_t> options_;
  /// At each depth, how many options are possible.
  std::vector<std::size_t> possible_;
  std::vector<int> covered_;
  /// For each item, its possible options, and the most that they could cover it.
  std::vector<std::uint32_t> ways_;
  std::vector<std::int64_t> supply_;
};

}  // namespace

std::unique_ptr<SearchTree> make_bounded_tree(const Problem& problem) {
  return std::make_unique<BoundedTree>(problem);
}

std::vector<std::uint32_t> options_on(std::span<const Choice> path) {
  std::vector<std::uint32_t> options;
  for (const Choice choice : path) {
    if (static_cast<std::uint32_t>(choice) != no_option)
      options.push_back(static_cast<std::uint32_t>(choice));
  }
  return options;
}

}  // namespace trigon::cover
