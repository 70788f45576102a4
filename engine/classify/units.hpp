#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include <trigon/shard.hpp>

#include "classify/judge/seed_symmetry.hpp"
#include "classify/seeds/seed_source.hpp"
#include "count/splitter.hpp"

namespace trigon::classifying {

/// A millisecond or so of search below one seed.
struct Unit {
  std::shared_ptr<const SeedSymmetry> seed;
  counting::Part part;
};

/// The units of one shard, in an order that depends only on the type. Every shard makes all the seeds and
/// cuts each into some hundreds of lots. The lots are dealt out, and a shard cuts its own into units.
class UnitSource {
 public:
  UnitSource(const Roots& roots, Shard shard);

  /// Throws Stopped.
  std::optional<Unit> next(const Control& control);
  /// Passes over one unit, and returns false if there was none.
  bool skip(const Control& control) { return next_part(control).has_value(); }

 private:
  std::optional<counting::Part> next_part(const Control& control);
  bool deal();

  const Roots& roots_;
  Shard shard_;
  SeedSource seeds_;
  std::optional<Seed> seed_;
  /// Made when the first unit of the seed is handed out.
  std::shared_ptr<const SeedSymmetry> symmetry_;
  counting::Splitter lots_;
  counting::Splitter units_;
  std::uint64_t dealt_ = 0;
};

}  // namespace trigon::classifying
