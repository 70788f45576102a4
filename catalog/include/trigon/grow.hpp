#pragma once

#include <cstdint>

#include <trigon/catalog.hpp>
#include <trigon/census.hpp>

namespace trigon {

struct GrowParameters {
  int min_points = 1;
  int max_points = 0;
  Shard shard{};
  std::uint64_t seed = 1;
  /// The classes wanted of each type that has so many.
  std::uint64_t per_type = 1;
};

/// Settles each admissible type in the range that the catalog has not, and commits as it goes. The result
/// counts the types that were settled before too, and `tally` what this run stored.
CensusResult grow(Catalog& catalog, const GrowParameters& parameters, CatalogTally& tally,
                  const Control& control = Control{});

struct GeneralGrowParameters {
  GrowParameters types;
  int block_size = 3;
  int index = 1;
  bool simple = false;
};

/// As grow(), which it is for triples at index 1, for the types of census_general(). A type that stays
/// unknown is tried again by the next run.
CensusResult grow_general(Catalog& catalog, const GeneralGrowParameters& parameters, CatalogTally& tally,
                          const Control& control = Control{});

}  // namespace trigon
