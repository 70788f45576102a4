#include "search/find/admissible_types.hpp"

#include <algorithm>
#include <numeric>

namespace trigon::finding {

AdmissibleTypes::AdmissibleTypes(int fewest_points, int most_points, int block_size, int index)
    : points_(fewest_points - 1),
      max_points_(most_points),
      block_size_(block_size),
      index_(index),
      modulus_((block_size - 1) / std::gcd(block_size - 1, index)) {}

std::optional<GroupType> AdmissibleTypes::next() {
  const std::int64_t pairs_in_block = std::int64_t{block_size_} * (block_size_ - 1) / 2;
  while (advance()) {
    if (rest_ > 0 || std::ssize(sizes_) < block_size_) continue;
    GroupType type(sizes_);
    if (type.cross_pairs() * index_ % pairs_in_block == 0) return type;
  }
  return std::nullopt;
}

bool AdmissibleTypes::advance() {
  for (; !sizes_.empty() && sizes_.back() <= modulus_; sizes_.pop_back()) rest_ += sizes_.back();
  if (!sizes_.empty()) {
    sizes_.back() -= modulus_;
    rest_ += modulus_;
    fill(sizes_.back());
    return true;
  }
  if (points_ >= max_points_) return false;
  sizes_ = {++points_};
  rest_ = 0;
  return true;
}

void AdmissibleTypes::fill(int largest) {
  for (;;) {
    const int most = std::min(rest_, largest);
    const int size = most - (modulus_ - (points_ - most) % modulus_) % modulus_;
    if (size <= 0) return;
    sizes_.push_back(size);
    rest_ -= size;
  }
}

}  // namespace trigon::finding
