#include "search/find/admissible_types.hpp"

#include <algorithm>

namespace trigon::finding {

std::optional<GroupType> AdmissibleTypes::next() {
  while (advance()) {
    GroupType type(sizes_);
    if (type.admissible()) return type;
  }
  return std::nullopt;
}

bool AdmissibleTypes::advance() {
  int rest = 0;
  for (; !sizes_.empty() && sizes_.back() <= 2; sizes_.pop_back()) rest += sizes_.back();
  if (!sizes_.empty()) {
    sizes_.back() -= 2;
    fill(rest + 2, sizes_.back());
    return true;
  }
  if (points_ >= max_points_) return false;
  sizes_ = {++points_};
  return true;
}

void AdmissibleTypes::fill(int rest, int largest) {
  for (; rest > 0; rest -= sizes_.back()) {
    const int size = std::min(rest, largest);
    sizes_.push_back(size - (size + points_) % 2);
  }
}

}  // namespace trigon::finding
