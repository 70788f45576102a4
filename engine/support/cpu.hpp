#pragma once

// The run-time choice of instructions, for every kernel. No result may depend on it.

#include <atomic>

#include <trigon/instructions.hpp>

#if defined(__x86_64__)
/// Lets a function use InstructionSet::avx2. Call it only if instruction_set() is at least that.
#define TRIGON_AVX2 __attribute__((target("avx2,bmi,bmi2,lzcnt,popcnt")))
#endif

namespace trigon::support {

/// The most that this processor can run, whatever the cap.
InstructionSet processor_instruction_set();

namespace cpu_detail {

inline constexpr int undecided = -1;
inline std::atomic<int> chosen{undecided};

template <class Work>
[[gnu::flatten, gnu::noinline]] auto run_with_baseline(Work& work) {
  return work();
}

#if defined(__x86_64__)
template <class Work>
[[gnu::flatten, gnu::noinline]] TRIGON_AVX2 auto run_with_avx2(Work& work) {
  return work();
}
#endif

}  // namespace cpu_detail

/// kernel_instruction_set(), cheap enough for every node of a search.
inline InstructionSet instruction_set() {
  const int chosen = cpu_detail::chosen.load(std::memory_order_relaxed);
  return chosen == cpu_detail::undecided ? kernel_instruction_set() : static_cast<InstructionSet>(chosen);
}

/// Returns work(). It is compiled, with all that it calls inlined, for the baseline and again for AVX2, and
/// instruction_set() picks one. Sanitized builds do without, since so much inlined instrumentation takes
/// minutes to compile. A store may alias what a lambda captures, so let it pass its captures on to a
/// function.
template <class Work>
auto with_best_instructions(Work work) {
#if defined(TRIGON_SANITIZED)
  return work();
#else
#if defined(__x86_64__)
  if (instruction_set() >= InstructionSet::avx2) return cpu_detail::run_with_avx2(work);
#endif
  return cpu_detail::run_with_baseline(work);
#endif
}

/// Takes the place of TRIGON_CPU on all threads while it lives, so that one test can run each path. No search
/// may be running when it is made or destroyed.
class InstructionCap {
 public:
  explicit InstructionCap(InstructionSet cap);
  InstructionCap(const InstructionCap&) = delete;
  InstructionCap& operator=(const InstructionCap&) = delete;
  ~InstructionCap();

 private:
  int before_;
};

}  // namespace trigon::support
