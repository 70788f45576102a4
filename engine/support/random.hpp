#pragma once

#include <cstdint>
#include <iterator>
#include <utility>

namespace trigon::support {

/// The seed of the `index`-th part of a job, so that no result depends on which thread ran which part.
constexpr std::uint64_t derive_seed(std::uint64_t seed, std::uint64_t index) {
  const auto mix = [](std::uint64_t x) {
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
    x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
    return x ^ (x >> 31);
  };
  return mix(mix(seed + 0x9e3779b97f4a7c15) + index);
}

/// A counter through a folded 128-bit product. The standard engines cost more than a step of the climb, and
/// the standard distributions differ between libraries, which would make seeds unportable.
class Random {
 public:
  explicit constexpr Random(std::uint64_t seed) : state_(derive_seed(seed, 0)) {}

  constexpr std::uint64_t next() {
    state_ += 0x9e3779b97f4a7c15;
    const auto product = static_cast<unsigned __int128>(state_) * (state_ ^ 0xd1342543de82ef95);
    return static_cast<std::uint64_t>(product >> 64) ^ static_cast<std::uint64_t>(product);
  }

  /// One of 0..bound-1.
  constexpr std::uint32_t below(std::uint32_t bound) {
    return static_cast<std::uint32_t>((next() >> 32) * bound >> 32);
  }

  /// In [0, 1).
  constexpr double unit() { return static_cast<double>(next() >> 11) * 0x1p-53; }

  template <typename Range>
  constexpr void shuffle(Range&& items) {
    for (auto count = static_cast<std::uint32_t>(std::size(items)); count > 1; --count) {
      std::swap(items[count - 1], items[below(count)]);
    }
  }

 private:
  std::uint64_t state_;
};

}  // namespace trigon::support
