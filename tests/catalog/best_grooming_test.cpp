#include <catch2/catch.hpp>

#include <trigon/bound_proof.hpp>
#include <trigon/catalog_ingredients.hpp>
#include <trigon/error.hpp>

#include "support/sandbox.hpp"

namespace trigon::test {
namespace {

/// Each request on a wavelength of its own.
Grooming wasteful_grooming(const GroomingProblem& problem) {
  Grooming grooming{problem};
  for (const Request& request : list_requests(problem)) grooming.wavelengths.push_back({&request, 1});
  return grooming;
}

}  // namespace

TEST_CASE("a better grooming supersedes a worse, and a worse changes nothing") {
  const Sandbox box;
  Catalog catalog(box.path("c.sqlite"), Catalog::Access::write);
  const GroomingProblem problem{Topology::ring, 4, 6};
  Grooming whole{problem};
  whole.wavelengths.push_back(list_requests(problem));
  Grooming boastful = wasteful_grooming(problem);
  boastful.lower_bound = 12;
  boastful.optimal = true;
  CatalogTally tally;
  catalog.add({.origin = {"test"}, .groomings = {{boastful}}}, tally);
  CHECK(catalog.grooming(Topology::ring, 4, 6).value().grooming.lower_bound == 4);
  CHECK_FALSE(catalog.grooming(Topology::ring, 4, 6).value().grooming.optimal);
  catalog.add({.origin = {"test"}, .groomings = {{whole}, {boastful}}}, tally);
  CHECK(tally.groomings == 2);
  CHECK(tally.known == 1);
  CHECK(catalog.grooming(Topology::ring, 4, 6).value().grooming.wavelengths == whole.wavelengths);
  CHECK_FALSE(catalog.grooming(Topology::path, 4, 6));
  REQUIRE(catalog.grooming_entries().size() == 1);
  CHECK(catalog.grooming_entries()[0].adms == 4);

  // The schema stays on the first page, so that a damaged file can be salvaged.
  constexpr char leaf_page = 13;
  CHECK(box.read("c.sqlite").at(100) == leaf_page);

  CatalogIngredients shelf(box.path("c.sqlite"), {});
  CHECK(shelf.sizes(Topology::ring, 6) == std::vector{4});
  CHECK(shelf.best(Topology::ring, 4, 6).value().optimal);
}

TEST_CASE("the starter set serves an empty catalog") {
  const Sandbox box;
  CatalogIngredients shelf(box.path("none.sqlite"), {});
  REQUIRE(shelf.sizes(Topology::path, 4) == std::vector{15, 18});
  CHECK(shelf.best(Topology::path, 15, 4).value().adms <= 67);
  CHECK(shelf.best(Topology::path, 18, 4).value().adms <= 98);
  CHECK(shelf.best(Topology::path, 22, 8).value().adms <= 102);
  CHECK_FALSE(shelf.best(Topology::ring, 15, 4));
  CHECK_FALSE(shelf.base_case(15));
}

TEST_CASE("the catalog refuses a false grooming or proof, and listed traffic") {
  const Sandbox box;
  Catalog catalog(box.path("c.sqlite"), Catalog::Access::write);
  CatalogTally tally;
  const auto add = [&](const CatalogGrooming& item) {
    catalog.add({.origin = {"test"}, .groomings = {item}}, tally);
  };
  CHECK_THROWS_AS(add({{{Topology::path, 5, 3}}}), Error);
  CHECK_THROWS_AS(add({wasteful_grooming({Topology::path, 5, 3}), BoundProof{20}}), Error);
  CHECK_THROWS_AS(add({wasteful_grooming({Topology::path, 5, 3, std::vector<Request>{{0, 4}}})}), Error);
  CHECK(catalog.grooming_entries().empty());
}

TEST_CASE("a saved grooming keeps its proved bound through get, merge and groom", "[slow]") {
  const Sandbox box;
  const Outcome outcome = box.run(R"(set -e
    trigon groom 7 --factor 3 --exact --save --format none --catalog a.sqlite >&2
    trigon catalog merge a.sqlite >&2
    trigon catalog list --json
    trigon catalog get --grooming 7 --factor 3 --json
    trigon groom 7 --factor 3 --effort 0 --json
    trigon catalog check --json)");
  REQUIRE(outcome.status == 0);
  const std::vector<std::string> lines = outcome.lines();
  REQUIRE(lines.size() == 4);
  for (int line = 0; line < 3; ++line)
    CHECK_THAT(lines[line], Catch::Contains(R"("adms":18,"lower_bound":18,"optimal":true)"));
  CHECK_THAT(lines[3], Catch::Contains(R"("groomings":1,"faults":0)"));
  CHECK(box.run("trigon catalog get --grooming 7 --factor 3 --ring").status == 1);
  CHECK(box.run("echo 0 1 | trigon groom 3 --requests - --save").status == 2);
  CHECK(box.run("trigon discover 9 --factor 3 && trigon catalog get --grooming 9 --factor 3").status == 0);
  CHECK(
      box.run("trigon groom 9 --ring --json | trigon catalog add - && trigon catalog get --grooming 9 --ring")
          .status == 0);

  REQUIRE(box.run("sqlite3 a.sqlite 'UPDATE groomings SET bound = 17'").status == 0);
  CHECK(box.run("trigon catalog check --catalog a.sqlite").status == 1);
  CHECK(box.run("trigon catalog get --grooming 7 --factor 3 --catalog a.sqlite").status == 2);
}

}  // namespace trigon::test
