#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include <trigon/isomorphism.hpp>

#include "symmetry/group/orbit.hpp"

namespace trigon::symmetry {

Permutation identity(int points);
/// The map that applies `first` and then `second`.
Permutation product(std::span<const Point> first, std::span<const Point> second);

/// An orbit of a group in some action on numbers, with an element that takes each member to the first.
struct CarriedOrbit {
  std::vector<std::uint32_t> members;
  std::vector<Permutation> carriers;
};

/// image(member, map) is the action. `places` is negative outside the orbits that were traced before, and
/// gets the place of each member.
template <typename Image>
CarriedOrbit trace_orbit(std::uint32_t first, std::span<const Permutation> generators, int points,
                         std::span<std::int32_t> places, Image&& image) {
  CarriedOrbit orbit{{first}, {identity(points)}};
  places[first] = 0;
  close_orbit(orbit.members, 0, generators, [&](std::uint32_t from, const Permutation& map) {
    const std::uint32_t to = image(from, map);
    if (places[to] >= 0) return true;
    places[to] = static_cast<std::int32_t>(orbit.members.size());
    orbit.members.push_back(to);
    Permutation carrier(points);
    for (int x = 0; x < points; ++x) carrier[map[x]] = orbit.carriers[places[from]][x];
    orbit.carriers.push_back(std::move(carrier));
    return true;
  });
  return orbit;
}

/// Takes an element of a group, and gives the place in an orbit to which it moves the first member.
using PlaceOfImage = std::function<std::size_t(const Permutation&)>;

/// The subgroup that fixes the first member of an orbit of `group`. Throws InternalError if the group's order
/// is too large for its generators.
AutomorphismGroup stabiliser(const AutomorphismGroup& group, const CarriedOrbit& orbit,
                             const PlaceOfImage& place_of_image);

}  // namespace trigon::symmetry
