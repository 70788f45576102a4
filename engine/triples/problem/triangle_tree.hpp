#pragma once

#include <memory>

#include "cover/search_tree.hpp"
#include "triples/profile/profile.hpp"

namespace trigon::triples {

/// Searches on bit rows, where the AND of two rows is every third point for their pair.
std::unique_ptr<cover::SearchTree> make_triangle_tree(const Design& partial, const Profile& profile);

/// The block that a choice of that tree adds.
constexpr Block triangle_of(cover::Choice choice) {
  return {static_cast<Point>(choice >> 32), static_cast<Point>(choice >> 16), static_cast<Point>(choice)};
}

}  // namespace trigon::triples
