#pragma once

// The sentences that a Verdict and a GeneralVerdict share.

#include <optional>
#include <string>
#include <string_view>

#include <trigon/verdict.hpp>

namespace trigon::model {

std::string explain_congruence(const Certificate& certificate, bool under_group);

/// Empty, or a sentence with a space before it.
std::string_view explain_check(std::optional<bool> checked);

}  // namespace trigon::model
