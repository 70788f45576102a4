#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include <trigon/shard.hpp>

#include "triples/count/splitter.hpp"
#include "triples/judge/seed_symmetry.hpp"
#include "triples/seeds/seed_source.hpp"

namespace trigon::classifying {

/// A millisecond or so of search below one seed.
struct Unit {
  std::shared_ptr<const SeedSymmetry> seed;
  counting::Part part;
  /// The parts of the search, equivalent under the seed's group, for which this one stands.
  std::uint64_t copies = 1;
};

/// The units of one shard, in an order that depends only on the type. Every shard makes all the seeds and
/// cuts each into lots. The lots are dealt out, and a shard cuts its own into units.
class UnitSource {
 public:
  UnitSource(const Roots& roots, Shard shard);

  /// Throws Stopped.
  std::optional<Unit> next(const Control& control);

 private:
  bool start_next_seed(const Control& control);
  bool deal();
  [[nodiscard]] counting::Splitter::Sieve sieve() const;

  const Roots& roots_;
  Shard shard_;
  SeedSource seeds_;
  std::shared_ptr<const SeedSymmetry> seed_;
  std::uint64_t seeds_begun_ = 0;
  int lot_bulk_ = 0;
  std::uint64_t copies_ = 1;
  /// The ways to finish the seed's pivot, the lots of one of those, and the units of one lot.
  counting::Splitter openings_;
  counting::Splitter lots_;
  counting::Splitter units_;
  std::uint64_t dealt_ = 0;
};

}  // namespace trigon::classifying
