#pragma once

// How the possible readings of a file are weighed against each other.

#include <algorithm>
#include <string_view>
#include <tuple>
#include <vector>

namespace trigon::reading {

struct Evidence {
  /// As in "a Latin square", and the word that asks for it after --from.
  std::string_view description;
  std::string_view from;
  /// What the reading assumes that the file does not show. Below 0 where the file speaks for it.
  int doubt = 0;
  /// It is taken only if it fits, and is never blamed.
  bool speculative = false;
  /// The share of the file that the reading cannot account for. It fits at 0.
  double misfit = 0;
};

[[noreturn]] void refuse_as_ambiguous(std::string_view place, const Evidence& one, const Evidence& other);

/// The reading that fits with the least doubt, or else the nearest, and the first of equals. Throws Error,
/// headed by `place`, if two fit equally and `same` says that they differ. Each has a member `evidence`, and
/// there is at least one.
template <typename Reading, typename Same>
Reading& likeliest(std::vector<Reading>& readings, std::string_view place, const Same& same) {
  const auto rank = [](const Reading& reading) {
    const Evidence& evidence = reading.evidence;
    return std::tuple(evidence.speculative && evidence.misfit > 0, evidence.misfit, evidence.doubt);
  };
  Reading& best = *std::ranges::min_element(readings, {}, rank);
  for (const Reading& other : readings) {
    if (best.evidence.misfit == 0 && rank(other) == rank(best) && other.evidence.from != best.evidence.from &&
        !same(best, other)) {
      refuse_as_ambiguous(place, best.evidence, other.evidence);
    }
  }
  return best;
}

}  // namespace trigon::reading
