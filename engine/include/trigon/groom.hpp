#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <trigon/bound_proof.hpp>
#include <trigon/control.hpp>
#include <trigon/grooming.hpp>
#include <trigon/grooming_shelf.hpp>
#include <trigon/ingredients.hpp>

namespace trigon {

struct GroomParameters {
  GroomingProblem problem;
  /// The length of the searches, where 1 is a few seconds. If absent it is 1, except that a control with
  /// a time limit keeps the search going until then, unless `exact` needs the time.
  std::optional<int> effort{};
  /// Go on until the result is proved optimal, if the problem is small enough to try.
  bool exact = false;
  std::uint64_t seed = 1;
  /// May be null. Then every ingredient is searched for.
  Ingredients* ingredients = nullptr;
  /// Called once, when there is a first grooming. From then on a stop cannot lose the result.
  std::function<void()> on_first_grooming{};
  /// May be null. For all-to-all traffic it offers a start, a bound, and the bases of a construction.
  GroomingShelf* shelf = nullptr;
  /// Ends the exact search after so many units of work, the same on any machine.
  std::optional<std::int64_t> budget{};
  /// Keep the proof of the bound. With `exact`, a bound from the shelf is proved again.
  bool prove = false;
};

struct GroomResult {
  /// Verified, with its ADM count and a proved lower bound. It is `optimal` exactly when the two agree.
  Grooming grooming;
  /// How it was made and where each ingredient came from, one step a line, indented by depth.
  std::vector<std::string> explanation;
  /// Verified, if it was asked for. It falls short of a bound that came from the SAT solver or the shelf.
  std::optional<BoundProof> proof{};
};

/// Grooms any traffic. On the path, factor 1 and all-to-all traffic at factor 2 are solved optimally by
/// construction; the rest is searched. If `control` stops the work, it returns the best grooming so far, or
/// throws Stopped if it has none. Throws Error if the problem is malformed.
GroomResult groom(const GroomParameters& parameters, const Control& control = Control{});

}  // namespace trigon
