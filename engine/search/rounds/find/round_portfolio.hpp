#pragma once

#include "search/find/general/general_portfolio.hpp"

namespace trigon::finding {

struct ProvedAttempt : GeneralAttempt {
  /// With Status::none, the unchecked proof, if the search gave one.
  std::optional<Certificate> certificate{};
};

/// Throws Error for what no search for rounds honours.
void require_searchable_rounds(const GeneralFindParameters& parameters);

/// As run_general_portfolio(), for a question with rounds that passes count_rounds(). The setting is that of
/// the underlying question.
ProvedAttempt run_round_portfolio(const GeneralFindParameters& parameters, const Setting& underlying,
                                  std::uint64_t seed, int turns, const Control& control);

}  // namespace trigon::finding
