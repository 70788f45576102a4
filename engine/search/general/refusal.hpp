#pragma once

// From a search that found nothing, or that stalls, to a verdict of none.

#include <functional>
#include <optional>

#include <trigon/verify.hpp>

#include "search/general/translation.hpp"

namespace trigon::general {

/// An unchecked certificate by congruence for a decomposition, if a budget of steps finds one. Throws
/// Stopped.
std::optional<Certificate> refute_by_congruence(const Translation& translation, const Control& control);

/// Takes the outcome of the verifier's check of a certificate that we made: false if it did not finish.
/// Throws InternalError if it was rejected.
bool passed(const CertificateCheck& check, const Question& question);

/// The verdict for a certificate, marked as checked or not. It drops the constraints where the rule holds
/// without them. An exhaustion that is not plain at a glance gives way to what `congruence` returns.
GeneralVerdict refusal(const Question& question, Certificate certificate,
                       const std::function<std::optional<Certificate>()>& congruence, const Control& control);

}  // namespace trigon::general
