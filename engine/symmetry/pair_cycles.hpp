#pragma once

#include <cstddef>
#include <cstdint>

#include <trigon/design.hpp>

namespace trigon::labelling {

/// The length of a row for count_short_cycles().
constexpr std::size_t padded_row(int points) {
  return (static_cast<std::size_t>(points) / 32 + 1) * 32;
}

/// The triples through x and those through y form paths and cycles on the other points. This is a hash of how
/// many points lie on cycles of some short lengths. The rows hold the third points with x and with y. They
/// have `points` where there is none, and from that place on.
std::uint64_t count_short_cycles(const Point* with_x, const Point* with_y, int points);

}  // namespace trigon::labelling
