#include <algorithm>
#include <numeric>
#include <span>

#include "cover/short/short_cover.hpp"

namespace trigon::cover {
namespace {

/// Keeps the options that are still possible at the front of one array. Going down moves the others behind
/// them, so going back up has only to restore the count.
class OptionTree : public SearchTree {
 public:
  explicit OptionTree(const ShortCover& cover)
      : cover_(cover),
        options_(cover.options.size()),
        possible_{cover.options.size()},
        covered_(cover.covering.size(), 0),
        ways_(cover.covering.size()) {
    std::iota(options_.begin(), options_.end(), 0);
  }

  bool branch(std::vector<Choice>& choices) override {
    constexpr std::uint32_t out_of_reach = 1U << 31;
    work_ += 2 * possible_.back() + ways_.size() + 10;
    for (std::size_t item = 0; item < ways_.size(); ++item)
      ways_[item] = covered_[item] != 0 ? out_of_reach : 0;
    const std::span possible(options_.data(), possible_.back());
    for (const std::uint32_t index : possible) {
      cover_.options[index].for_each_item([&](ShortCover::Item item) { ++ways_[item]; });
    }
    const auto tightest = std::ranges::min_element(ways_);
    if (tightest == ways_.end() || *tightest >= out_of_reach) return false;
    if (*tightest == 0) return true;
    const auto item = static_cast<ShortCover::Item>(tightest - ways_.begin());
    for (const std::uint32_t index : cover_.covering[item]) {
      if (is_possible(index)) choices.push_back(index);
    }
    return true;
  }

  void enter(Choice choice) override {
    for (const ShortCover::Item item : cover_.options[choice].items) covered_[item] = 1;
    std::size_t kept = 0;
    for (std::uint32_t& index : std::span(options_.data(), possible_.back())) {
      const bool keep = is_possible(index);
      std::swap(index, options_[kept]);
      kept += static_cast<std::size_t>(keep);
    }
    work_ += possible_.back();
    possible_.push_back(kept);
  }

  void leave(Choice choice) override {
    for (const ShortCover::Item item : cover_.options[choice].items) covered_[item] = 0;
    possible_.pop_back();
  }

 private:
  [[nodiscard]] bool is_possible(std::uint32_t index) const {
    const auto [a, b, c] = cover_.options[index].items;
    return (covered_[a] | covered_[b] | covered_[c]) == 0;
  }

  const ShortCover& cover_;
  std::vector<std::uint32_t> options_;
  /// At each depth, how many options are possible.
  std::vector<std::size_t> possible_;
  std::vector<std::uint8_t> covered_;
  std::vector<std::uint32_t> ways_;
};

}  // namespace

std::unique_ptr<SearchTree> make_option_tree(const ShortCover& cover) {
  return std::make_unique<OptionTree>(cover);
}

}  // namespace trigon::cover
