#pragma once

#include <gmpxx.h>

namespace trigon {

/// Labelled counts and the orders of automorphism groups soon pass 64 bits.
using BigInt = mpz_class;

}  // namespace trigon
