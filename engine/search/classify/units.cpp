#include "search/classify/units.hpp"

#include <algorithm>

namespace trigon::classifying {

UnitSource::UnitSource(const Roots& roots, Shard shard) : roots_(roots), shard_(shard), seeds_(roots) {}

std::optional<Unit> UnitSource::next(const Control& control) {
  while (true) {
    if (auto part = units_.next(control)) return Unit{seed_, std::move(*part), copies_};
    if (auto lot = lots_.next(control)) {
      if (deal()) units_ = counting::Splitter(std::move(*lot), roots_.unit_bulk(), sieve());
    } else if (auto opening = openings_.next(control)) {
      const SeedSymmetry::PivotOrbit orbit = seed_->orbit_at_pivot(opening->blocks);
      copies_ = orbit.size;
      if (orbit.first) lots_ = counting::Splitter(std::move(*opening), lot_bulk_, sieve());
    } else if (!start_next_seed(control)) {
      return std::nullopt;
    }
  }
}

bool UnitSource::start_next_seed(const Control& control) {
  control.throw_if_stopped();
  auto seed = seeds_.next(control);
  if (!seed) return false;
  seed_ = std::make_shared<const SeedSymmetry>(roots_, std::move(*seed));
  counting::Part whole{counting::Leave(roots_.groups(), seed_->seed().blocks)};
  if (!whole.leave.tighten()) return true;
  // Even shards need many lots in all, but every shard has to walk past them. So the first seeds, which may
  // be the only ones, are cut into thousands, and later ones into about a hundred.
  const int cut = std::max(48, 104 - 6 * static_cast<int>(std::bit_width(++seeds_begun_)));
  lot_bulk_ = std::max(roots_.unit_bulk(), whole.leave.bulk() - cut);
  copies_ = 1;
  if (const auto pivot = seed_->pivot()) {
    openings_ = counting::Splitter::at_point(std::move(whole), *pivot, sieve());
  } else {
    lots_ = counting::Splitter(std::move(whole), lot_bulk_, sieve());
  }
  return true;
}

counting::Splitter::Sieve UnitSource::sieve() const {
  if (!roots_.avoid().any()) return {};
  return [&roots = roots_, seed = seed_](const counting::Part& part) {
    return roots.last_closes(seed->seed().blocks, part.blocks);
  };
}

/// Whether the next lot is this shard's. Each round gives every shard one lot. It starts at a random shard,
/// so that no rhythm of the tree can favour one.
bool UnitSource::deal() {
  const std::uint64_t lot = dealt_++;
  return (lot + support::derive_seed(0, lot / shard_.count) % shard_.count) % shard_.count == shard_.index;
}

}  // namespace trigon::classifying
