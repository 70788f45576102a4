#pragma once

#include <string_view>

#include <trigon/proof.hpp>

#include "formats/text/text_input.hpp"

namespace trigon::reading {

/// A proof starts with this and its version. The next line is a comment that holds the verdict.
inline constexpr std::string_view proof_title = "c trigon proof";
/// It changes whenever Formula numbers its variables or clauses in another way.
inline constexpr std::string_view proof_version = "1";

/// Reads what lies between proof_title and the verdict.
void read_proof_header(TextInput& input);

/// Reads lines of LRAT up to the next record. A deletion takes nothing from a proof, and is passed over.
ClausalProof read_proof_steps(TextInput& input);

}  // namespace trigon::reading
