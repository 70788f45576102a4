#pragma once

#include <trigon/verify.hpp>

namespace trigon::verifying {

/// Repeats an exhaustive search in the plainest way, to check a claim that it found nothing. It gives
/// up, undecided, after `budget` steps. Its orbits are its
/// own, since a check must share no code with the search that it checks.
CertificateCheck check_exhaustion(const Verdict& verdict, std::uint64_t budget, const Control& control);

}  // namespace trigon::verifying
