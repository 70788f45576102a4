#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include <trigon/bound_proof.hpp>

#include "grooming/exact/instance.hpp"

namespace trigon::grooming {

/// A bit for each wavelength.
using WavelengthSet = std::uint32_t;

/// What a case has decided, and whether its requests can still fit. Link l is on the left of place l of the
/// path. Link 0 stands for the whole of a wavelength, which every request uses.
class Loading {
 public:
  /// Requests between two nodes, and the wavelengths that they may use.
  struct Lot {
    int one = 0;
    int other = 0;
    int units = 0;
    WavelengthSet allowed = ~WavelengthSet{0};
  };
  /// The first and last place where each node may be.
  struct Places {
    std::array<std::int8_t, max_case_nodes> first{};
    std::array<std::int8_t, max_case_nodes> last{};
  };
  /// How much of a lot goes on a wavelength.
  struct Share {
    int lot = 0;
    int wavelength = 0;
    double amount = 0;
  };
  /// What the linear programme says of several links at once.
  struct Fit {
    /// A wavelength, a link and a toll, in turn, if they prove that the requests cannot fit.
    std::vector<std::int32_t> tolls{};
    /// Otherwise, for every wavelength that a lot may use.
    std::vector<Share> shares{};
  };

  Loading(const Instance& instance, std::span<const int> sizes);

  /// Wavelengths that are the only choice for more requests over the link than they can carry, or none.
  WavelengthSet overloaded(int link);
  /// Throws Stopped.
  [[nodiscard]] Fit fit(std::span<const int> links, const Control& control) const;

  [[nodiscard]] WavelengthSet options(const Lot& lot) const {
    return adms[lot.one] & adms[lot.other] & lot.allowed;
  }

  /// The wavelengths on which each node has an ADM, or may get one.
  std::array<WavelengthSet, max_case_nodes> adms{};
  Places places;
  std::vector<Lot> lots;

 private:
  /// Requests with a choice, and the wavelength that they are on for now.
  struct Seat {
    WavelengthSet options;
    int units;
    int wavelength = 0;
  };

  [[nodiscard]] bool crosses(const Lot& lot, int link) const {
    return link == 0 || (places.last[lot.one] < link && link <= places.first[lot.other]) ||
           (places.last[lot.other] < link && link <= places.first[lot.one]);
  }
  [[nodiscard]] int capacity(int wavelength, int link) const {
    return link == 0 ? holds_[wavelength] : factor_;
  }
  WavelengthSet seat(Seat waiting);
  [[nodiscard]] bool unpayable(std::span<const std::int32_t> tolls) const;

  int factor_;
  std::vector<int> holds_;
  std::array<int, max_case_wavelengths> room_{};
  WavelengthSet with_room_ = 0;
  std::vector<Seat> waiting_;
  std::vector<Seat> seated_;
};

}  // namespace trigon::grooming
