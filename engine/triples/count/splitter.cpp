#include "triples/count/splitter.hpp"

#include <iterator>

namespace trigon::counting {

std::vector<Part> children_of(const Part& part, std::optional<int> focus) {
  auto [x, y, thirds] = focus ? part.leave.narrowest_pair_at(*focus) : part.leave.narrowest_pair();
  std::vector<Part> children;
  children.reserve(std::popcount(thirds));
  while (thirds != 0) {
    const int z = take_least(thirds);
    Part& child = children.emplace_back(part);
    child.leave.toggle(x, y, z);
    child.blocks.push_back(make_block(x, y, z));
    if (!child.leave.tighten()) children.pop_back();
  }
  return children;
}

Splitter::Splitter(Part whole, int max_bulk, Sieve sieve) : max_bulk_(max_bulk), sieve_(std::move(sieve)) {
  if (whole.leave.tighten()) stack_.push_back(std::move(whole));
}

Splitter Splitter::at_point(Part whole, int focus, Sieve sieve) {
  Splitter splitter(std::move(whole), 0, std::move(sieve));
  splitter.focus_ = focus;
  return splitter;
}

std::optional<Part> Splitter::next(const Control& control) {
  while (!stack_.empty()) {
    Part part = std::move(stack_.back());
    stack_.pop_back();
    const int bulk = part.leave.bulk();
    if (bulk < 0) continue;
    if (focus_ ? part.leave.partners(*focus_) == 0 : bulk <= max_bulk_) return part;
    control.throw_if_stopped();
    std::vector<Part> children = children_of(part, focus_);
    if (sieve_) std::erase_if(children, sieve_);
    stack_.insert(stack_.end(), std::move_iterator(children.rbegin()), std::move_iterator(children.rend()));
  }
  return std::nullopt;
}

}  // namespace trigon::counting
