#include "symmetry/digest.hpp"

#include <algorithm>

#include <xxhash.h>

namespace trigon::labelling {

Digest digest_of(const Structure& structure, const Permutation& labels) {
  const int points = structure.points();
  std::vector<std::uint8_t> bytes(points * (points + 1 + 2 * structure.commuting.size()));
  std::uint8_t* end = bytes.data();
  const auto put = [&end](int number) {
    *end++ = static_cast<std::uint8_t>(number);
    *end++ = static_cast<std::uint8_t>(number >> 8);
  };
  const Permutation order = inverse(labels);
  Permutation label_of_entry(points + 2, structure.inside());
  std::copy(labels.begin(), labels.end(), label_of_entry.begin());
  label_of_entry[structure.open()] = structure.open();
  for (int x = 0; x < points; ++x) {
    put(structure.colours[order[x]]);
    for (const Permutation& map : structure.commuting) put(labels[map[order[x]]]);
    const Point* third = structure.row(order[x]);
    for (int y = x + 1; y < points; ++y) put(label_of_entry[third[order[y]]]);
  }
  const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
  return {hash.high64, hash.low64};
}

}  // namespace trigon::labelling
