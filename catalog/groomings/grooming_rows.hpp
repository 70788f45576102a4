#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "store/state.hpp"

namespace trigon::store {

/// A row of `groomings`.
struct GroomingRow {
  std::int64_t id = 0;
  std::int64_t origin = 0;
  std::string topology;
  std::int64_t factor = 0;
  std::int64_t nodes = 0;
  std::int64_t adms = 0;
  /// What the proof shows, or 0 without one.
  std::int64_t bound = 0;
  std::string wavelengths;
  std::optional<std::string> proof;
};

std::vector<GroomingRow> grooming_page(Catalog::State& state, std::int64_t after);
std::optional<GroomingRow> grooming_row(Catalog::State& state, std::int64_t id);
/// Verifies what a row holds, and throws Damage if it fails.
CatalogGrooming grooming_in(const Catalog::State& state, const GroomingRow& row);

/// The row for an item. Throws Error if it is invalid. A proof whose check is stopped is left out.
GroomingRow prepare(const CatalogGrooming& item, const Control& control);
/// Keeps the better grooming and the better bound of each problem.
void store_groomings(Catalog::State& state, const std::vector<GroomingRow>& rows, const Origin& origin,
                     CatalogTally& tally);

}  // namespace trigon::store
