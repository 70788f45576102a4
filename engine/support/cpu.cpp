#include "support/cpu.hpp"

#include <algorithm>
#include <cstdlib>
#include <string>

#include <fmt/format.h>

#include <trigon/error.hpp>

namespace trigon {
namespace {

InstructionSet cap_from_environment() {
  const char* const value = std::getenv("TRIGON_CPU");
  std::string name = value == nullptr ? "" : value;
  for (char& letter : name) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  if (name == "baseline") return InstructionSet::baseline;
  if (name == "avx2") return InstructionSet::avx2;
  if (name == "avx512" || name.empty()) return InstructionSet::avx512;
  throw Error(fmt::format("TRIGON_CPU is \"{}\", but must be baseline, avx2 or avx512", value));
}

int number_within_processor(InstructionSet cap) {
  return static_cast<int>(std::min(cap, support::processor_instruction_set()));
}

}  // namespace

InstructionSet kernel_instruction_set() {
  using support::cpu_detail::chosen;
  if (chosen == support::cpu_detail::undecided) chosen = number_within_processor(cap_from_environment());
  return static_cast<InstructionSet>(chosen.load());
}

namespace support {

InstructionSet processor_instruction_set() {
#if defined(__x86_64__)
  // A program may search from a static initialiser, before the run-time has looked at the processor.
  __builtin_cpu_init();
  // Every processor with BMI2 has LZCNT, which clang 14 cannot ask about.
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2") &&
      __builtin_cpu_supports("popcnt")) {
    const bool wide = __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
                      __builtin_cpu_supports("avx512bitalg") && __builtin_cpu_supports("avx512vbmi2");
    return wide ? InstructionSet::avx512 : InstructionSet::avx2;
  }
#endif
  return InstructionSet::baseline;
}

InstructionCap::InstructionCap(InstructionSet cap)
    : before_(cpu_detail::chosen.exchange(number_within_processor(cap))) {}

InstructionCap::~InstructionCap() {
  cpu_detail::chosen = before_;
}

}  // namespace support
}  // namespace trigon
