#include <algorithm>

#include "grooming/exact/sizes.hpp"

namespace trigon::grooming {
namespace {

class SizeLister {
 public:
  SizeLister(const Instance& instance, int adms)
      : instance_(instance),
        least_count_(std::max(instance.least_wavelengths, std::ranges::max(instance.least_adms))),
        most_held_(instance.nodes() + 1, std::vector<std::int64_t>(adms + 1, -1)) {
    most_held_[1][0] = 0;
    for (int size = 2; size <= instance.nodes(); ++size) {
      std::vector<std::int64_t>& held = most_held_[size] = most_held_[size - 1];
      for (int total = size; total <= adms; ++total) {
        if (held[total - size] >= 0)
          held[total] = std::max(held[total], held[total - size] + instance.capacity[size]);
      }
    }
  }

  /// Extends the list with sizes up to `largest`. False once the budget is spent.
  bool extend(int largest, int adms, std::int64_t requests) {
    constexpr int most_steps = 2'000'000;
    if (++steps_ > most_steps) return false;
    const int count = static_cast<int>(sizes_.size());
    if (most_held_[largest][adms] < std::max<std::int64_t>(requests, 0) || count + adms / 2 < least_count_)
      return true;
    if (adms == 0) lists.push_back(sizes_);
    for (int size = std::min(largest, adms); size >= 2; --size) {
      // Two wavelengths that hold C requests or fewer between them can be joined at no cost, so an optimal
      // grooming with the fewest wavelengths has no such two.
      if (count > 0 && instance_.capacity[sizes_.back()] + instance_.capacity[size] <= instance_.factor)
        break;
      sizes_.push_back(size);
      if (!extend(size, adms - size, requests - instance_.capacity[size])) return false;
      sizes_.pop_back();
    }
    return true;
  }

  std::vector<std::vector<int>> lists;

 private:
  const Instance& instance_;
  int least_count_;
  /// By largest size and total size, the most requests that wavelengths can hold, or -1 if no sizes add up
  /// so.
  std::vector<std::vector<std::int64_t>> most_held_;
  std::vector<int> sizes_;
  int steps_ = 0;
};

}  // namespace

std::optional<std::vector<std::vector<int>>> size_lists(const Instance& instance, int adms) {
  SizeLister lister(instance, adms);
  if (!lister.extend(instance.nodes(), adms, instance.requests)) return std::nullopt;
  // Even sizes are the likeliest to work.
  std::ranges::reverse(lister.lists);
  return std::move(lister.lists);
}

}  // namespace trigon::grooming
