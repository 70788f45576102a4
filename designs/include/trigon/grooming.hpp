#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <span>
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

/// Lists of requests, one for each wavelength. They share one array, since 10,000 nodes need 12 million.
class Wavelengths {
 public:
  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  [[nodiscard]] bool empty() const { return ends_.empty(); }
  [[nodiscard]] std::span<const Request> operator[](std::size_t index) const {
    const std::uint32_t begin = index == 0 ? 0 : ends_[index - 1];
    return {requests_.data() + begin, ends_[index] - begin};
  }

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
