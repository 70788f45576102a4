#pragma once

#include <trigon/control.hpp>
#include <trigon/general.hpp>

namespace trigon {

/// Turns a verdict of none into one that the verifier has checked with no search, for write_proof(). An
/// exhaustion gains a ClausalProof, which a SAT solver makes afresh. A congruence, or counting under given
/// blocks, gives way to one if a brief try finds it; any other certificate stays as it is. Throws Error past
/// a limit, or for an exhaustion of packings or coverings; and Stopped.
GeneralVerdict prove(const GeneralVerdict& verdict, const Control& control = Control{});

}  // namespace trigon
