#pragma once

#include <cstdint>
#include <vector>

#include "cover/short/short_cover.hpp"

namespace trigon::cover {

/// Every item is to be covered once, or as many as can be and none twice.
enum class Aim : std::uint8_t { cover, pack };

/// What is left of a problem once its forced options are taken, in the order in which beliefs sweep it.
struct Network {
  Network(const ShortCover& cover, Aim aim);

  /// With Aim::cover, the forced options leave some item with none.
  bool refuted = false;
  /// Some best solution has all of these.
  std::vector<std::uint32_t> forced;
  /// The options that are left.
  std::vector<std::uint32_t> options;
  /// For each item that they touch, how many do.
  std::vector<std::uint32_t> degrees;
  /// Item by item, the places in `options` of those that cover it.
  std::vector<std::uint32_t> links;
};

}  // namespace trigon::cover
