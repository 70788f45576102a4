#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include <trigon/design.hpp>

namespace trigon {

using Node = Point;

/// One unit of traffic between two nodes, with left < right.
struct Request {
  Node left = 0;
  Node right = 0;

  friend auto operator<=>(const Request&, const Request&) = default;
};

enum class Topology : std::uint8_t { path, ring };

/// The word used in JSON.
constexpr std::string_view to_string(Topology topology) {
  return topology == Topology::path ? "path" : "ring";
}

/// Lists of requests, one for each wavelength. They share one array, since 10,000 nodes need 12 million.
class Wavelengths {
 public:
  Wavelengths() = default;
  /// Wavelength i holds the requests from ends[i - 1] up to ends[i]. Throws Error if the ends fall, or if
  /// the last is not the number of requests.
  Wavelengths(std::vector<Request> requests, std::vector<std::uint32_t> ends);

  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  [[nodiscard]] bool empty() const { return ends_.empty(); }
  /// As with a vector, `index` must be below size().
  [[nodiscard]] std::span<const Request> operator[](std::size_t index) const {
    const std::uint32_t begin = index == 0 ? 0 : ends_[index - 1];
    return {requests_.data() + begin, ends_[index] - begin};
  }
  /// The requests of all wavelengths together.
  [[nodiscard]] std::span<const Request> requests() const { return requests_; }

  void reserve(std::size_t wavelengths, std::size_t requests) {
    ends_.reserve(wavelengths);
    requests_.reserve(requests);
  }
  void push_back(std::span<const Request> wavelength) {
    requests_.insert(requests_.end(), wavelength.begin(), wavelength.end());
    ends_.push_back(static_cast<std::uint32_t>(requests_.size()));
  }

  friend bool operator==(const Wavelengths&, const Wavelengths&) = default;

 private:
  std::vector<Request> requests_;
  std::vector<std::uint32_t> ends_;
};

/// A network and its traffic.
struct GroomingProblem {
  Topology topology = Topology::path;
  int nodes = 0;
  int factor = 2;
  /// Absent for all-to-all traffic. A request may be repeated.
  std::optional<std::vector<Request>> requests{};
};

/// The most requests in a list. All-to-all traffic needs no list, and is limited by max_points alone.
inline constexpr std::int64_t max_listed_requests = 50'000'000;

/// Throws Error, with the cause, for a number of nodes, a factor or a request that is out of range.
void require_well_formed(const GroomingProblem& problem);

std::int64_t request_count(const GroomingProblem& problem);

/// Whether the traffic is all-to-all, even if it is written out as a list.
bool is_all_to_all(const GroomingProblem& problem);

/// The requests in increasing order, written out if the traffic is all-to-all.
std::vector<Request> list_requests(const GroomingProblem& problem);

/// Requests split into wavelengths, and what is claimed for them. Only verify() says whether it holds.
struct Grooming {
  GroomingProblem problem;
  Wavelengths wavelengths{};
  std::optional<std::int64_t> adms{};
  std::optional<std::int64_t> lower_bound{};
  bool optimal = false;
  /// For an arrangement, the type of the design behind it, in path order.
  std::optional<GroupType> type{};
};

}  // namespace trigon
