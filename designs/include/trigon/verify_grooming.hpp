#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <trigon/grooming.hpp>
#include <trigon/verify.hpp>

namespace trigon {

/// A wavelength that carries more than the factor allows.
struct Overload {
  std::size_t wavelength = 0;
  std::int64_t load = 0;
  /// On the path, the first link with that load runs from this node to the next. On the ring all links do.
  std::optional<Node> link{};
};

struct GroomingFaults {
  /// The number of ADMs that the wavelengths need.
  std::int64_t adms = 0;

  /// Requests from a node to itself, or at a node that the network does not have.
  Faults<Request> malformed_requests;
  /// Carried more often than the traffic asks. Each is listed once.
  Faults<Request> repeated_requests;
  /// Carried, but not in the traffic at all.
  Faults<Request> unwanted_requests;
  Faults<Request> missing_requests;
  Faults<Overload> overloads;
  /// The claimed ADM count, if it is not `adms`.
  std::optional<std::int64_t> false_adms{};
  /// The claimed lower bound, if it is above `adms`.
  std::optional<std::int64_t> false_lower_bound{};
  /// Why it is not an arrangement of the type that it claims.
  std::optional<std::string> false_type{};

  [[nodiscard]] bool valid() const {
    return malformed_requests.count + repeated_requests.count + unwanted_requests.count +
                   missing_requests.count + overloads.count ==
               0 &&
           !false_adms && !false_lower_bound && !false_type;
  }
};

/// Checks a grooming from the definition, sharing no logic with any search. A wavelength's requests may have
/// their ends in either order. One with a `type` must be an arrangement of that type. The claim `optimal`
/// is not checked, nor that no grooming beats `lower_bound`. Throws Error if the problem is malformed.
GroomingFaults verify(const Grooming& grooming);

/// One line for each kind of fault. Node i is called names[i], or i where `names` is empty.
std::vector<std::string> describe(const GroomingFaults& faults, std::span<const std::string> names = {});

/// The gate for every result: throws InternalError unless the grooming is valid. Returns its ADM count.
std::int64_t require_valid(const Grooming& grooming);

/// The number of ADMs at each node of a valid grooming.
std::vector<std::int64_t> adms_by_node(const Grooming& grooming);

}  // namespace trigon
