#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include <trigon/control.hpp>
#include <trigon/design.hpp>
#include <trigon/verdict.hpp>

namespace trigon {

/// The faults of one kind: how many there are, and the first of them.
template <typename Item>
struct Faults {
  static constexpr std::size_t max_listed = 100;

  std::uint64_t count = 0;
  std::vector<Item> listed;

  void add(const Item& item) {
    if (++count <= max_listed) listed.push_back(item);
  }
};

using Pair = std::array<Point, 2>;

struct DesignFaults {
  /// Blocks with a point twice, or with a point that the design does not have.
  Faults<Block> malformed_blocks;
  Faults<Pair> repeated_pairs;
  Faults<Pair> pairs_inside_groups;
  Faults<Pair> missing_pairs;
  Faults<Point> points_in_no_block;

  /// The blocks are a 3-GDD on the groups.
  [[nodiscard]] bool valid() const { return valid_as_partial() && missing_pairs.count == 0; }
  /// Nothing is wrong but that pairs may be missing.
  [[nodiscard]] bool valid_as_partial() const {
    return malformed_blocks.count + repeated_pairs.count + pairs_inside_groups.count == 0;
  }
};

/// Checks a design from the definition. It shares no logic with any search.
DesignFaults verify(const Design& design);

/// One line for each kind of fault. Point i is called names[i], or i where `names` is empty.
std::vector<std::string> describe(const DesignFaults& faults, std::span<const std::string> names = {});

/// The gate for every result: throws InternalError unless `design` is a 3-GDD that meets `constraints`.
void require_valid(const Design& design, const Constraints& constraints = {});

enum class Validity : std::uint8_t { valid, invalid, undecided };

struct CertificateCheck {
  Validity validity = Validity::invalid;
  /// Why it is not valid.
  std::string reason{};
};

/// Checks the certificate of a Status::none verdict in exact integers. Exhaustion is checked by a plain
/// search of the verifier's own, and is undecided if that runs past its budget or `control` stops it.
CertificateCheck verify(const Verdict& verdict, const Control& control = Control{});

}  // namespace trigon
