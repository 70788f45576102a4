#include "grooming/exact/cases/loading.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "support/simplex.hpp"

namespace trigon::grooming {

Loading::Loading(const Instance& instance, std::span<const int> sizes)
    : factor_(std::min(instance.factor, instance.requests)) {
  for (const int size : sizes)
    holds_.push_back(static_cast<int>(std::min<std::int64_t>(instance.capacity[size], instance.requests)));
  for (const Flow& demand : instance.demands) lots.push_back({demand.left, demand.right, demand.amount});
  for (int node = 0; node < instance.nodes(); ++node) {
    adms[node] = (WavelengthSet{1} << sizes.size()) - 1;
    places.first[node] = static_cast<std::int8_t>(instance.all_to_all ? 0 : node);
    places.last[node] = static_cast<std::int8_t>(instance.all_to_all ? instance.nodes() - 1 : node);
  }
}

WavelengthSet Loading::overloaded(int link) {
  for (int w = 0; w < std::ssize(holds_); ++w) room_[w] = capacity(w, link);
  waiting_.clear();
  for (const Lot& lot : lots) {
    if (!crosses(lot, link)) continue;
    const WavelengthSet set = options(lot);
    if ((set & (set - 1)) == 0) {
      if ((room_[std::countr_zero(set)] -= lot.units) < 0) return set;
    } else if (!waiting_.empty() && waiting_.back().options == set) {
      waiting_.back().units += lot.units;
    } else {
      waiting_.push_back({set, lot.units});
    }
  }
  with_room_ = 0;
  for (int w = 0; w < std::ssize(holds_); ++w) with_room_ |= room_[w] > 0 ? WavelengthSet{1} << w : 0;
  seated_.clear();
  for (const Seat& waiting : waiting_) {
    if (const WavelengthSet full = seat(waiting); full != 0) return full;
  }
  return 0;
}

/// Moves others along to make room. If that fails, returns the full wavelengths that they could reach.
WavelengthSet Loading::seat(Seat waiting) {
  std::array<int, max_case_wavelengths> mover;  // NOLINT(*-member-init): an entry is set when it is reached
  while (waiting.units > 0) {
    WavelengthSet reached = waiting.options;
    for (WavelengthSet known = 0; (reached & with_room_) == 0;) {
      if (std::exchange(known, reached) == reached) return reached;
      for (int index = 0; index < std::ssize(seated_) && (reached & with_room_) == 0; ++index) {
        const Seat& other = seated_[index];
        if (other.units == 0 || (reached >> other.wavelength & 1) == 0) continue;
        for (WavelengthSet set = other.options & ~reached; set != 0; set &= set - 1)
          mover[std::countr_zero(set)] = index;
        reached |= other.options;
      }
    }
    int to = std::countr_zero(reached & with_room_);
    int units = std::min(waiting.units, room_[to]);
    for (int w = to; (waiting.options >> w & 1) == 0; w = seated_[mover[w]].wavelength)
      units = std::min(units, seated_[mover[w]].units);
    if ((room_[to] -= units) == 0) with_room_ ^= WavelengthSet{1} << to;
    for (; (waiting.options >> to & 1) == 0; to = seated_[mover[to]].wavelength) {
      seated_[mover[to]].units -= units;
      seated_.push_back({seated_[mover[to]].options, units, to});
    }
    seated_.push_back({waiting.options, units, to});
    waiting.units -= units;
  }
  return 0;
}

/// The least overflow. There is a row for each wavelength and link, and then one for each lot with a choice.
Loading::Fit Loading::fit(std::span<const int> links, const Control& control) const {
  constexpr double whole_toll = 5040;
  const int wavelengths = static_cast<int>(holds_.size());
  const int count = static_cast<int>(links.size());
  std::vector<double> upper;
  for (int w = 0; w < wavelengths; ++w) {
    for (const int link : links) upper.push_back(capacity(w, link));
  }
  std::vector<double> lower(upper.size(), -support::Simplex::unbounded);
  Fit fit;
  std::vector<Share> forced;
  support::Simplex::Columns columns;
  for (int index = 0; index < std::ssize(lots); ++index) {
    const Lot& lot = lots[index];
    const bool choice = !std::has_single_bit(options(lot));
    for (WavelengthSet set = lot.units > 0 ? options(lot) : 0; set != 0; set &= set - 1) {
      const int w = std::countr_zero(set);
      (choice ? fit.shares : forced).push_back({index, w, static_cast<double>(lot.units)});
      for (int i = 0; i < count; ++i) {
        if (crosses(lot, links[i]) && choice) columns.add_entry(w * count + i, 1);
        if (crosses(lot, links[i]) && !choice) upper[w * count + i] -= lot.units;
      }
      if (!choice) continue;
      columns.add_entry(static_cast<int>(upper.size()), 1);
      columns.end_column(0);
    }
    if (choice && lot.units > 0) lower.push_back(upper.emplace_back(lot.units));
  }
  for (int row = 0; row < wavelengths * count; ++row) {
    columns.add_entry(row, -1);
    columns.end_column(1);
  }
  support::Simplex simplex(lower, upper, support::Simplex::Scaling::off, control);
  simplex.add(columns);
  if (!simplex.solve()) control.throw_if_stopped();
  for (int row = 0; row < wavelengths * count; ++row) {
    const auto toll =
        static_cast<int>(std::lround(std::clamp(-simplex.prices()[row], 0.0, 1.0) * whole_toll));
    if (toll > 0) fit.tolls.insert(fit.tolls.end(), {row / count, links[row % count], toll});
  }
  if (!unpayable(fit.tolls)) fit.tolls.clear();
  for (std::size_t column = 0; column < fit.shares.size(); ++column)
    fit.shares[column].amount = simplex.amounts()[column];
  fit.shares.insert(fit.shares.end(), forced.begin(), forced.end());
  return fit;
}

bool Loading::unpayable(std::span<const std::int32_t> tolls) const {
  std::int64_t excess = 0;
  for (std::size_t i = 0; i < tolls.size(); i += 3)
    excess -= std::int64_t{tolls[i + 2]} * capacity(tolls[i], tolls[i + 1]);
  for (const Lot& lot : lots) {
    std::array<int, max_case_wavelengths> fare{};
    for (std::size_t i = 0; i < tolls.size(); i += 3)
      fare[tolls[i]] += crosses(lot, tolls[i + 1]) ? tolls[i + 2] : 0;
    int least = std::numeric_limits<int>::max();
    for (WavelengthSet set = options(lot); set != 0; set &= set - 1)
      least = std::min(least, fare[std::countr_zero(set)]);
    excess += std::int64_t{least} * lot.units;
  }
  return excess > 0;
}

}  // namespace trigon::grooming
