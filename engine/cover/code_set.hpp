#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace trigon::cover {

/// A set of numbers other than 0 that look random.
class CodeSet {
 public:
  /// False if it was there already.
  bool insert(std::uint64_t code) {
    if (2 * size_ >= slots_.size()) {
      size_ = 0;
      for (const std::uint64_t old :
           std::exchange(slots_, std::vector<std::uint64_t>(4 * slots_.size(), 0))) {
        if (old != 0) insert(old);
      }
    }
    std::size_t slot = code & (slots_.size() - 1);
    while (slots_[slot] != 0 && slots_[slot] != code) slot = (slot + 1) & (slots_.size() - 1);
    if (slots_[slot] == code) return false;
    slots_[slot] = code;
    ++size_;
    return true;
  }

 private:
  std::vector<std::uint64_t> slots_ = std::vector<std::uint64_t>(64, 0);
  std::size_t size_ = 0;
};

}  // namespace trigon::cover
