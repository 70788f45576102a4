#pragma once

namespace trigon {

/// Each includes those before it. Processors other than x86-64 have the baseline alone.
enum class InstructionSet {
  baseline,
  /// With BMI2.
  avx2,
  /// With BW, VL, BITALG and VBMI2.
  avx512,
};

/// The most that the kernels use: what the processor has, capped by $TRIGON_CPU, which is read once. It
/// changes no result. Throws Error if the variable names no instruction set, and so does a search.
InstructionSet kernel_instruction_set();

}  // namespace trigon
