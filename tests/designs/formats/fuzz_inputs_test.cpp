#include <catch2/catch.hpp>

#include "support/fuzz_targets.hpp"
#include "support/sandbox.hpp"

namespace trigon::test {

TEST_CASE("the fuzzer's seeds and findings pass") {
  int inputs = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(source_path("tests/fuzz/inputs"))) {
    if (!entry.is_regular_file()) continue;
    CAPTURE(entry.path());
    CHECK_NOTHROW(run_fuzz_target(entry.path().parent_path().filename().string(), read_file(entry.path())));
    ++inputs;
  }
  CHECK(inputs > 0);
}

}  // namespace trigon::test
