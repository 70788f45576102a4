// What other programs and libraries really do with trigon and its output.

#include <catch2/catch.hpp>

#include "support/constructions.hpp"
#include "support/reading.hpp"
#include "support/sandbox.hpp"

namespace trigon::test {

TEST_CASE("the XML has no info element, at whose end Sage's reader forgets the design") {
  const std::string xml = written(Format::xml, {projective_space(2), cyclic_square(3)});
  CHECK_THAT(xml, !Catch::Contains("<info"));
  CHECK_THAT(xml, Catch::Contains("<!-- type 3^3 -->"));
  CHECK(read_designs(xml).size() == 2);
}

TEST_CASE("dreadnaut runs Traces on the output", "[slow]") {
  const Sandbox sandbox;
  const Outcome outcome = sandbox.run("trigon find 1^63 --format dreadnaut | dreadnaut");
  CHECK_THAT(outcome.out, Catch::Contains("grpsize=1;"));
  // nauty proper reports no peak.
  CHECK_THAT(outcome.out, Catch::Contains(" peak)"));
}

TEST_CASE("under a cap on memory, OpenBLAS is told to start no threads", "[slow]") {
  const Sandbox sandbox;
  sandbox.write("blas.cpp", R"(
    #include <cstdio>
    #include <cstdlib>
    extern "C" int openblas_get_num_threads() { return 0; }
    [[gnu::constructor]] static void start() { std::printf("threads %s\n", std::getenv("OPENBLAS_NUM_THREADS")); })");
  const Outcome outcome = sandbox.run(R"(
    c++ -shared -fPIC blas.cpp -o blas.so
    export OPENBLAS_NUM_THREADS=8
    LD_PRELOAD=./blas.so trigon find 1^3 --format blocks | sort -r
    ulimit -v 2000000
    LD_PRELOAD=./blas.so trigon find 1^3 --format blocks | sort -r)");
  CHECK(outcome.lines() == std::vector<std::string>{"threads 8", "0 1 2", "threads 1", "0 1 2"});
}

}  // namespace trigon::test
