// The public functions refuse bad arguments with Error, and write nothing first.

#include <limits>
#include <sstream>

#include <catch2/catch.hpp>

#include <trigon/bounds.hpp>
#include <trigon/draw.hpp>
#include <trigon/error.hpp>
#include <trigon/isomorphism.hpp>
#include <trigon/permutation.hpp>
#include <trigon/verify_grooming.hpp>
#include <trigon/write_grooming.hpp>

#include "support/constructions.hpp"

namespace trigon::test {
namespace {

Design with_stray_point(Design design) {
  design.blocks.back()[1] = 60000;
  return design;
}

}  // namespace

TEST_CASE("what takes a permutation refuses anything else") {
  const Design fano = projective_space(2);
  CHECK(inverse(Permutation{1, 2, 0}) == Permutation{2, 0, 1});
  CHECK(inverse(Permutation{}).empty());
  CHECK_THROWS_WITH(inverse(Permutation{0, 3, 1}), Catch::Contains("point 3 is out of range"));
  CHECK_THROWS_WITH(inverse(Permutation{0, 1, 1}), Catch::Contains("point 1 appears twice"));
  CHECK_THROWS_WITH(relabel(fano, Permutation{0, 1, 2, 3, 4, 5, 5}), Catch::Contains("not a permutation"));
  CHECK_THROWS_AS(relabel(fano, Permutation{0, 1, 2}), Error);
  CHECK_THROWS_AS(require_valid(fano, {.automorphisms = {{1, 0}}}), Error);
  for (const int points : {-1, 0, 70000}) CHECK_THROWS_AS(parse_cycles("()", points), Error);
}

TEST_CASE("what takes a design refuses a point that it does not have") {
  const Design stray = with_stray_point(cyclic_square(2));
  std::ostringstream out;
  CHECK_THROWS_WITH(relabel(stray, Permutation{0, 1, 2, 3, 4, 5}), Catch::Contains("point 60000"));
  CHECK_THROWS_AS(fingerprint(stray), Error);
  CHECK_THROWS_AS(canonical_form(stray), Error);
  CHECK_THROWS_AS(draw(out, stray), Error);
  for (const Format format : {Format::text, Format::xml, Format::sparse6, Format::latin, Format::latex})
    CHECK_THROWS_AS(DesignWriter(format, out).write(stray), Error);
  CHECK_THROWS_AS(DesignWriter(static_cast<Format>(200), out), Error);

  Design partial = cyclic_square(4);
  partial.blocks.pop_back();
  CHECK_THROWS_WITH(fingerprint(partial), Catch::Contains("3 pairs missing"));
  CHECK_THROWS_WITH(DesignWriter(Format::latin, out).write(partial), Catch::Contains("not a Latin square"));
  CHECK(out.str().empty());
}

TEST_CASE("wavelengths must share out their requests exactly") {
  const std::vector<Request> requests = {{0, 1}, {1, 2}, {0, 2}};
  CHECK(Wavelengths(requests, {1, 1, 3})[2].size() == 2);
  CHECK(Wavelengths({}, {}).empty());
  // A request past the last end would count as carried, and cost no ADM.
  for (const std::vector<std::uint32_t>& ends : {std::vector<std::uint32_t>{}, {2}, {4}, {2, 1, 3}, {9, 3}})
    CHECK_THROWS_AS(Wavelengths(requests, ends), Error);
}

TEST_CASE("what takes a network refuses nodes that it cannot have") {
  const Grooming stray{{.nodes = 2}, Wavelengths({{0, 1}, {0, 900}}, {2})};
  const Grooming sound{{.nodes = 2}, Wavelengths({{0, 1}}, {1})};
  std::ostringstream out;
  for (const Format format : {Format::text, Format::json, Format::csv}) {
    CHECK_THROWS_WITH(write_grooming(out, format, stray), Catch::Contains("node 900"));
    CHECK_THROWS_WITH(write_grooming(out, format, sound, {{"A"}}), Catch::Contains("1 names for 2 nodes"));
  }
  CHECK_THROWS_AS(write_grooming(out, static_cast<Format>(200), sound), Error);
  CHECK_THROWS_AS(draw(out, stray), Error);
  CHECK(out.str().empty());
  for (const int nodes : {-3, 70000}) {
    CHECK_THROWS_AS(request_count({.nodes = nodes}), Error);
    CHECK_THROWS_AS(list_requests({.nodes = nodes}), Error);
    CHECK_THROWS_AS(adms_by_node({{.nodes = nodes}}), Error);
    CHECK_THROWS_AS(wavelength_capacities(Topology::path, 2, nodes), Error);
  }
  CHECK_THROWS_AS(wavelength_capacities(Topology::path, 0, 5), Error);
  CHECK_THROWS_AS(wavelength_capacities(Topology::ring, 2, 5, -1), Error);
  CHECK(wavelength_capacities(Topology::ring, 4, 5, std::numeric_limits<std::int64_t>::max()).back() == 4);
}

TEST_CASE("a control takes any time limit that is a number, and a null parent") {
  Control control(nullptr);
  CHECK_THROWS_AS(control.set_timeout(Control::Seconds(std::numeric_limits<double>::quiet_NaN())), Error);
  CHECK(!control.stopped());
  control.set_timeout(Control::Seconds(-std::numeric_limits<double>::infinity()));
  CHECK(control.stopped());
}

}  // namespace trigon::test
