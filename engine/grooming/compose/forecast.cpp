#include "grooming/compose/forecast.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "construct/transversals.hpp"
#include "grooming/climb/climb.hpp"

namespace trigon::grooming {

Forecast::Forecast(Topology topology, int factor, std::map<int, std::int64_t> known)
    : kind_{topology, 0, factor}, tariff_(topology, factor), known_(std::move(known)) {}

double Forecast::part(int nodes, int copies) const {
  if (copies == 1 && known_.contains(nodes)) return static_cast<double>(known_.at(nodes));
  if (nodes == 1) return 0;
  // What the searches reach above the tariff. With more copies there are more ways to fit tight wavelengths.
  const double waste = all_tight(kind_) ? 0 : std::min(0.008 * kind_.factor, 0.13) * (0.2 + 0.8 / copies);
  return std::max<double>(nodes, tariff_.worth(nodes) * (1 + waste) + 0.7 / copies);
}

double Forecast::merged_part(int nodes) const {
  const auto load = static_cast<double>(peak_load(kind_.topology, nodes));
  return part(nodes) - (kind_.topology == Topology::path ? load / kind_.factor : 0);
}

double Forecast::adms(const Layout& layout) const {
  double total = 0;
  for (std::size_t i = 0; i < layout.runs.size(); ++i) {
    // The lines begin and end in the outer runs.
    const int run = layout.runs[i];
    total += run * layout.order + (i == 0 || i + 1 == layout.runs.size() ? merged_part(run) : part(run));
  }
  return total;
}

double Forecast::adms(const BlowUp& blow_up, std::optional<std::int64_t> base_adms) const {
  const auto& [cells, order, copies, extra] = blow_up;
  const double base = base_adms ? static_cast<double>(*base_adms) / copies : part(cells, copies);
  // Few wavelengths begin or end in the middle cells.
  const double apart = std::min(0.6 * kind_.factor, cells - 2.0);
  return order * ((order - 1) * base + part(cells + extra)) + apart * part(order) +
         (cells - apart) * merged_part(order);
}

/// One copy needs a proper colouring, which every wavelength has if the field is as large as the largest
/// complete graph that fits. For more, the labels are found if the classes take at most 60% of their freedom.
bool Forecast::has_labels(int order, int copies) const {
  if (copies == 1) return peak_load(kind_.topology, order + 1) > kind_.factor;
  const double requests = kind_.factor * (kind_.topology == Topology::path ? 2 : 1);
  const double adms = requests * (tariff_.price + tariff_.toll / 2);
  double demand = std::log(copies * order / (order - 1.0));
  for (int k = 2; k <= copies; ++k) demand -= std::log(k) / copies;
  return requests * demand <= 0.61 * (adms - 1) * std::log(order);
}

std::optional<BlowUp> Forecast::best_blow_up(int nodes, bool search, int most_copies) const {
  constexpr int fewest_cells = 7;
  // The most requests in a base that is to be found in about a second.
  const std::int64_t most_requests = all_tight(kind_) ? 5000 : 1128;
  // One copy meets the bound already.
  if (all_tight(kind_)) most_copies = std::min(most_copies, 1);
  std::optional<BlowUp> best;
  for (int order = 2; order <= nodes / fewest_cells; ++order) {
    if (!constructing::Transversals::is_field(order)) continue;
    for (int copies = 1; copies <= most_copies; ++copies) {
      const BlowUp blow_up{nodes / order, order, copies, nodes % order};
      const bool found = search && climbable(kind_.factor) &&
                         copies * peak_load(Topology::ring, blow_up.cells) <= most_requests;
      const bool known = copies == 1 && known_.contains(blow_up.cells);
      if ((order - 1) % copies != 0 || !(found || known) || !has_labels(order, copies)) continue;
      if (!best || adms(blow_up) < adms(*best)) best = blow_up;
    }
  }
  return best;
}

}  // namespace trigon::grooming
