#pragma once

#include <cstdint>

#include "search/find/local/demand.hpp"
#include "triples/profile/profile.hpp"

namespace trigon::finding {

/// Hill-climbs to a packing of `demand` by triples, and stops at `blocks` of them or after `steps`. It is the
/// climb of triples/ for any multigraph, where a pair may be in several blocks. `profile` guides it unless it
/// is null, and suits only a demand that is to be met exactly. It takes no block that closes a configuration
/// which the question avoids. Returns the triples, without the question's given ones. Throws Stopped.
BlockList climb_triples(const Question& question, const Demand& demand, const triples::Profile* profile,
                        std::int64_t blocks, std::uint64_t seed, std::uint64_t steps, const Control& control);

}  // namespace trigon::finding
