#include <algorithm>

#include "grooming/exact/sizes.hpp"

namespace trigon::grooming {
namespace {

class SizeLister {
 public:
  SizeLister(const Instance& instance, int adms)
      : instance_(instance), most_held_(instance.nodes() + 1, std::vector<std::int64_t>(adms + 1, -1)) {
    most_held_[1][0] = 0;
    for (int size = 2; size <= instance.nodes(); ++size) {
      most_crossing_.push_back(std::max(most_crossing_.back(), (2 * instance.peak[size] + size - 1) / size));
      std::vector<std::int64_t>& held = most_held_[size] = most_held_[size - 1];
      for (int total = size; total <= adms; ++total) {
        if (held[total - size] >= 0)
          held[total] = std::max(held[total], held[total - size] + instance.capacity[size]);
      }
    }
  }

  /// Extends the list with sizes up to `largest`. False once the budget is spent.
  bool extend(int largest, int adms, std::int64_t requests, std::int64_t load) {
    constexpr int most_steps = 2'000'000;
    if (++steps_ > most_steps) return false;
    if (most_held_[largest][adms] < std::max<std::int64_t>(requests, 0) ||
        adms * most_crossing_[largest] < load * 2)
      return true;
    if (adms == 0) lists.push_back(sizes_);
    for (int size = std::min(largest, adms); size >= 2; --size) {
      // Two wavelengths that carry C requests or fewer over any link between them can be joined at no cost,
      // so an optimal grooming with the fewest wavelengths has no such two.
      if (!sizes_.empty() && instance_.peak[sizes_.back()] + instance_.peak[size] <= instance_.factor) break;
      sizes_.push_back(size);
      if (!extend(size, adms - size, requests - instance_.capacity[size], load - instance_.peak[size]))
        return false;
      sizes_.pop_back();
    }
    return true;
  }

  std::vector<std::vector<int>> lists;

 private:
  const Instance& instance_;
  /// By largest size and total size, the most requests that wavelengths can hold, or -1 if no sizes add up
  /// so.
  std::vector<std::vector<std::int64_t>> most_held_;
  /// By largest size, at least the most requests over one link for every two ADMs.
  std::vector<std::int64_t> most_crossing_{0, 0};
  std::vector<int> sizes_;
  int steps_ = 0;
};

}  // namespace

std::optional<std::vector<std::vector<int>>> size_lists(const Instance& instance, int adms) {
  SizeLister lister(instance, adms);
  if (!lister.extend(instance.nodes(), adms, instance.requests, instance.load)) return std::nullopt;
  // Even sizes are the likeliest to work.
  std::ranges::reverse(lister.lists);
  return std::move(lister.lists);
}

}  // namespace trigon::grooming
