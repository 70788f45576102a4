#pragma once

#include <cstdint>
#include <functional>

#include <trigon/control.hpp>
#include <trigon/find.hpp>
#include <trigon/shard.hpp>

namespace trigon {

/// The number of types more than doubles with each 10 points, so no machine gets near this.
inline constexpr int max_census_points = 300;

struct CensusResult {
  /// False if the control or the visitor ended the run early. The counts then cover the types visited.
  bool complete = false;
  std::uint64_t admissible = 0;
  std::uint64_t exists = 0;
  std::uint64_t none = 0;
  std::uint64_t unknown = 0;

  void add(Status status) {
    ++admissible;
    ++(status == Status::exists ? exists : status == Status::none ? none : unknown);
  }
};

struct CensusParameters {
  int min_points = 1;
  int max_points = 0;
  Shard shard{};
  std::uint64_t seed = 1;
  /// The counts of the first types of this shard, which an earlier run settled. This one goes on from there.
  CensusResult resume{};
  /// Types for which this returns true are passed over and not counted. It is called by one thread at a time,
  /// in the census's order, and may run beside the visitor.
  std::function<bool(const GroupType&)> skip{};
};

/// Settles every admissible type in the range, in parallel and in flat memory. `visit` is called by one
/// thread at a time, by increasing number of points and in the same order at any thread count, and returns
/// false to end the run. Each type has its largest groups first.
CensusResult census(const CensusParameters& parameters, const std::function<bool(Settlement&&)>& visit,
                    const Control& control = Control{});

}  // namespace trigon
