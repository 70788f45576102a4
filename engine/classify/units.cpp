#include "classify/units.hpp"

#include <algorithm>

namespace trigon::classifying {

UnitSource::UnitSource(const Roots& roots, Shard shard) : roots_(roots), shard_(shard), seeds_(roots) {}

std::optional<Unit> UnitSource::next(const Control& control) {
  auto part = next_part(control);
  if (!part) return std::nullopt;
  if (!symmetry_) symmetry_ = std::make_shared<const SeedSymmetry>(roots_, *seed_);
  return Unit{symmetry_, std::move(*part)};
}

std::optional<counting::Part> UnitSource::next_part(const Control& control) {
  constexpr int bulk_of_seed_over_lot = 60;
  while (true) {
    if (auto part = units_.next(control)) return part;
    if (auto lot = lots_.next(control)) {
      if (deal()) units_ = counting::Splitter(std::move(*lot), counting::unit_bulk);
      continue;
    }
    seed_ = seeds_.next(control);
    if (!seed_) return std::nullopt;
    symmetry_.reset();
    counting::Part whole{counting::Leave(roots_.groups(), seed_->blocks)};
    if (!whole.leave.tighten()) continue;
    const int lot_bulk = std::max(counting::unit_bulk, whole.leave.bulk() - bulk_of_seed_over_lot);
    lots_ = counting::Splitter(std::move(whole), lot_bulk);
  }
}

/// Whether the next lot is this shard's. Each round gives every shard one lot. It starts at a random shard,
/// so that no rhythm of the tree can favour one.
bool UnitSource::deal() {
  const std::uint64_t lot = dealt_++;
  return (lot + derive_seed(0, lot / shard_.count) % shard_.count) % shard_.count == shard_.index;
}

}  // namespace trigon::classifying
