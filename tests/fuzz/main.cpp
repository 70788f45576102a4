// The libFuzzer entry point. It is built once for each FUZZ_TARGET.

#include <cstddef>
#include <cstdint>

#include "support/fuzz_targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  trigon::test::run_fuzz_target(FUZZ_TARGET, {reinterpret_cast<const char*>(data), size});
  return 0;
}
