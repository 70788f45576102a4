#include "cover/walker.hpp"

#include <span>

namespace trigon::cover {

Walker::Walker(std::unique_ptr<SearchTree> tree, Path root, std::uint64_t seed)
    : tree_(std::move(tree)), random_(seed), root_depth_(root.size()), path_(std::move(root)) {
  for (const Choice choice : path_) tree_->enter(choice);
}

Walker::Event Walker::walk(std::uint64_t work, const Control& control) {
  constexpr std::uint64_t work_between_checks = 1 << 18;
  const std::uint64_t start = tree_->work();
  if (std::exchange(at_solution_, false) && !advance()) return Event::exhausted;
  for (std::uint64_t checked = start; tree_->work() - start < work;) {
    if (tree_->work() - checked > work_between_checks) {
      control.throw_if_stopped();
      checked = tree_->work();
    }
    const std::size_t begin = choices_.size();
    at_solution_ = !tree_->branch(choices_);
    if (at_solution_) return Event::solution;
    random_.shuffle(std::span(choices_).subspan(begin));
    levels_.push_back({begin, choices_.size()});
    if (!advance()) return Event::exhausted;
  }
  return Event::paused;
}

bool Walker::advance() {
  for (; !levels_.empty(); levels_.pop_back()) {
    if (path_.size() == root_depth_ + levels_.size()) {
      tree_->leave(path_.back());
      path_.pop_back();
    }
    Level& level = levels_.back();
    if (level.next == level.end) continue;
    choices_.resize(level.end);
    path_.push_back(choices_[level.next++]);
    tree_->enter(path_.back());
    return true;
  }
  return false;
}

std::optional<std::size_t> Walker::spare_depth() const {
  for (std::size_t index = 0; index < levels_.size(); ++index) {
    if (levels_[index].next != levels_[index].end) return root_depth_ + index;
  }
  return std::nullopt;
}

Walker::Path Walker::give_away() {
  const std::size_t depth = spare_depth().value();
  Path path(path_.begin(), path_.begin() + static_cast<std::ptrdiff_t>(depth));
  path.push_back(choices_[levels_[depth - root_depth_].next++]);
  return path;
}

}  // namespace trigon::cover
