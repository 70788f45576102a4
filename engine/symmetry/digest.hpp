#pragma once

#include <cstddef>
#include <cstdint>
#include <unordered_set>

#include "symmetry/structure.hpp"

namespace trigon::labelling {

/// Stands for a labelled structure. Among 10^12 of them, two agree by chance less than once in 10^14 runs.
struct Digest {
  std::uint64_t high = 0;
  std::uint64_t low = 0;

  friend bool operator==(const Digest&, const Digest&) = default;
};

struct DigestHash {
  std::size_t operator()(const Digest& digest) const noexcept { return digest.low; }
};

using DigestSet = std::unordered_set<Digest, DigestHash>;

/// XXH3-128 of the structure after point i is renamed labels[i], the same on every machine.
Digest digest_of(const Structure& structure, const Permutation& labels);

}  // namespace trigon::labelling
