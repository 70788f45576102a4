#pragma once

#include <catch2/catch.hpp>

#include "support/cpu.hpp"

namespace trigon::test {

/// Whether this processor has a path. If not, CTest lists the case as skipped, so give each path its own.
inline bool can_run(InstructionSet path) {
  if (path <= support::processor_instruction_set()) return true;
  WARN("NOT RUN: this processor lacks " << (path == InstructionSet::avx2 ? "AVX2" : "AVX-512"));
  return false;
}

}  // namespace trigon::test
