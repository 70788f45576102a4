#pragma once

#include <vector>

#include <trigon/control.hpp>
#include <trigon/grooming.hpp>

namespace trigon::grooming {

/// Sets of requests on the path, each of which fits on a wavelength. The two commonest shapes have lists of
/// their own, since there may be tens of millions.
struct Pieces {
  /// Each with its points in increasing order.
  std::vector<Block> triangles{};
  std::vector<Request> edges{};
  /// Each with its requests in increasing order.
  Wavelengths others{};

  /// Adds blocks as triangles, moved `offset` nodes to the right.
  void add(std::vector<Block>&& blocks, int offset);
  /// Adds wavelengths, moved `offset` nodes to the right, and cut at each node that no request passes over.
  void add(const Wavelengths& wavelengths, int offset);
};

/// Puts the pieces on wavelengths so that no two on one wavelength use the same link. A piece that ends at a
/// node shares its ADM with one that starts there wherever there is one, which saves the most that can be
/// saved. The number of wavelengths is the most pieces over one link, and so is the least possible too.
Wavelengths merge(const Pieces& pieces, int nodes, const Control& control = Control{});

}  // namespace trigon::grooming
