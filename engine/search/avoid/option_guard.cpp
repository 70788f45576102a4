#include "search/avoid/option_guard.hpp"

#include "cover/bounded/bounded_tree.hpp"

namespace trigon::general {
namespace {

class GuardedTree : public cover::SearchTree {
 public:
  GuardedTree(std::unique_ptr<cover::SearchTree> tree, OptionGuard guard)
      : tree_(std::move(tree)), guard_(std::move(guard)) {}

  bool branch(std::vector<cover::Choice>& choices) override {
    const std::size_t before = choices.size();
    const bool open = tree_->branch(choices);
    // Most forced steps lead to a dead end anyway, and cost less than the guard.
    const bool barred = (!open || choices.size() > before + 1) && !guard_.admits(cover::options_on(path_));
    if (barred) choices.resize(before);
    work_ = tree_->work() + guard_.work();
    return open || barred;
  }
  void enter(cover::Choice choice) override {
    tree_->enter(choice);
    path_.push_back(choice);
  }
  void leave(cover::Choice choice) override {
    tree_->leave(choice);
    path_.pop_back();
  }

 private:
  std::unique_ptr<cover::SearchTree> tree_;
  OptionGuard guard_;
  std::vector<cover::Choice> path_;
};

}  // namespace

bool OptionGuard::admits(std::span<const std::uint32_t> taken, std::span<const std::uint32_t> more) {
  const std::size_t size = taken.size() + more.size();
  const auto at = [&](std::size_t i) { return i < taken.size() ? taken[i] : more[i - taken.size()]; };
  std::size_t same = 0;
  while (same < std::min(size, held_.size()) && held_[same] == at(same)) ++same;
  // Options past the bases leave pairs open.
  for (; held_.size() > same; held_.pop_back()) {
    if (held_.back() < bases_->size()) avoider_.remove_orbit(base(held_.back()));
  }
  for (std::size_t i = same; i < size; ++i) {
    if (at(i) < bases_->size() && !avoider_.add_orbit(base(at(i)))) return false;
    held_.push_back(at(i));
  }
  return true;
}

std::unique_ptr<cover::SearchTree> guarded(std::unique_ptr<cover::SearchTree> tree, OptionGuard guard) {
  return std::make_unique<GuardedTree>(std::move(tree), std::move(guard));
}

}  // namespace trigon::general
