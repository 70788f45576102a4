#pragma once

#include <trigon/verify_general.hpp>

namespace trigon::verifying {

/// Places the given and the forced blocks. Checks that every orbit of blocks that then fits weighs 0, and the
/// open pairs together do not. For a resolvable design the weights may all be of single points, which shows
/// that there is no round. The question must be well formed.
CertificateCheck check_congruence(const Question& question, const Certificate& certificate,
                                  const Control& control);

}  // namespace trigon::verifying
