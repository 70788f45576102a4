#pragma once

#include <trigon/proof.hpp>

namespace trigon::verifying {

/// Checks that every step follows from the question's Formula by its hints alone, and that one is the empty
/// clause. The question must be well formed.
CertificateCheck check_steps(const Question& question, const ClausalProof& proof, const Control& control);

}  // namespace trigon::verifying
