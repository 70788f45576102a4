#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include <trigon/control.hpp>
#include <trigon/design.hpp>
#include <trigon/verdict.hpp>

namespace trigon {

enum class Method : std::uint8_t { automatic, climb, backtrack };

struct FindParameters {
  GroupType type;
  Constraints constraints{};
  std::uint64_t count = 1;
  Method method = Method::automatic;
  std::uint64_t seed = 1;
};

struct FindResult {
  /// Exists once one design is found. Unknown only if the control stopped the search first.
  Verdict verdict;
  std::uint64_t found = 0;
};

/// Takes a verified design, and returns false to end the search.
using DesignVisitor = std::function<bool(Design&&)>;

/// Finds `count` designs by independent random searches, so they may repeat, or proves that there is none.
/// Their groups are runs in the order of the type, and their blocks are sorted. `visit` is called by one
/// thread at a time, with the same designs in the same order at any thread count. Throws Error if the
/// constraints do not fit the type.
FindResult find(const FindParameters& parameters, const DesignVisitor& visit,
                const Control& control = Control{});

/// A verdict, with the verified design behind it when it is Status::exists.
struct Settlement {
  Verdict verdict;
  std::optional<Design> design{};
};

/// Finds one design of the type, or a checked certificate that there is none.
Settlement settle(const GroupType& type, std::uint64_t seed = 1, const Control& control = Control{});

/// The checked certificate from parity, divisibility or weights, if there is one. It runs no search.
std::optional<Certificate> refute(const GroupType& type, const Control& control = Control{});

}  // namespace trigon
