#pragma once

#include <array>
#include <vector>

#include "support/random.hpp"
#include "triples/climb/pair_table.hpp"
#include "triples/profile/profile.hpp"

namespace trigon::triples {

/// The greedy opening. Each point in turn matches up its open partners, taking patterns in the shares that
/// the profile expects. Finishing one point at a time keeps the open pairs dense among the points that
/// remain, so only about v log v pairs are left, where placing blocks at random would leave v^1.5. Enters the
/// blocks in `table`, and returns the pairs left open.
std::vector<std::array<Point, 2>> open_greedily(const Design& partial, const Profile& profile,
                                                PairTable& table, support::Random& random,
                                                const Control& control);

}  // namespace trigon::triples
