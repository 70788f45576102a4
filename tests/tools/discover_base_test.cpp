#include <catch2/catch.hpp>

#include "support/sandbox.hpp"

namespace trigon::test {

TEST_CASE("discover command: a base grooming at any factor") {
  const Sandbox sandbox;
  CHECK_THAT(sandbox.run("trigon discover 12 --factor 3 --format none").out,
             Catch::Contains("51 ADMs on 12 wavelengths, optimal"));
  CHECK_THAT(sandbox.run("trigon discover 13 --factor 6 --ring --format none").out,
             Catch::Contains("52 ADMs"));
  CHECK(sandbox.run("trigon discover 30 --factor 8 --timeout 0.05 --format none").status == 3);
  CHECK(sandbox.run("trigon discover 12 --factor 3 --all").status == 2);
  CHECK(sandbox.run("trigon discover 12 --effort 2").status == 2);
}

}  // namespace trigon::test
