#pragma once

#include <map>
#include <optional>

#include "grooming/climb/tariff.hpp"
#include "grooming/compose/blow_up.hpp"
#include "grooming/compose/layout.hpp"

namespace trigon::grooming {

/// Guesses the ADMs that a construction will need before its parts are searched for. A wrong guess costs
/// ADMs or time, and nothing else.
class Forecast {
 public:
  /// `known` has the ADMs of the groomings that are at hand, by their numbers of nodes.
  Forecast(Topology topology, int factor, std::map<int, std::int64_t> known);

  [[nodiscard]] double adms(const Layout& layout) const;
  /// With a base of `base_adms`, if it has been found.
  [[nodiscard]] double adms(const BlowUp& blow_up, std::optional<std::int64_t> base_adms = {}) const;

  /// The blow-up that looks best, if there is any. Without `search` its base must be known.
  [[nodiscard]] std::optional<BlowUp> best_blow_up(int nodes, bool search, int most_copies) const;

 private:
  /// For each copy of the traffic.
  [[nodiscard]] double part(int nodes, int copies = 1) const;
  /// The same for a run, whose wavelengths each share an ADM with a longer one.
  [[nodiscard]] double merged_part(int nodes) const;
  [[nodiscard]] bool has_labels(int order, int copies) const;

  GroomingProblem kind_;
  Tariff tariff_;
  std::map<int, std::int64_t> known_;
};

}  // namespace trigon::grooming
