// Rounds and avoided configurations in the catalog.

#include <numeric>

#include <catch2/catch.hpp>

#include <trigon/catalog_ingredients.hpp>
#include <trigon/error.hpp>

#include "catalog/catalog_file.hpp"
#include "support/constructions.hpp"
#include "support/resolved_samples.hpp"

namespace trigon::test::rounds_in_catalog {
namespace {

Question pasch_free(std::string_view type) {
  return {.host = Host(GroupType::parse(type)), .avoid = {.pasch = true}};
}

}  // namespace

TEST_CASE("resolved designs are kept apart from plain ones, once for each class") {
  const CatalogFile file;
  const GeneralDesign square = resolved_square(5);
  const std::vector<GeneralDesign> designs = {resolved_plane(), small_frame(), square};
  CHECK(file.add_general(designs).designs == 3);
  const CatalogFile merged;
  CatalogTally tally;
  merged.open().merge(file.open(), tally);
  CHECK(tally.designs == 3);
  const Catalog catalog = merged.open();
  for (const GeneralDesign& design : designs) {
    CHECK(catalog.general_design(design.question).value().design == design);
    CHECK_FALSE(catalog.general_design(design.question.underlying()));
  }
  Permutation turn(15);
  std::iota(turn.rbegin(), turn.rend(), Point{0});
  std::swap(turn[0], turn[1]);
  CHECK(file.add_general({square.relabelled(turn)}).known == 1);
  CHECK(file.faults().empty());
}

TEST_CASE("wrong rounds and schedules are not stored, and damaged rounds do not come out") {
  const CatalogFile file;
  GeneralDesign wrong = resolved_plane();
  std::swap(wrong.rounds[0][0], wrong.rounds[1][0]);
  CHECK_THROWS_WITH(file.add_general({wrong}), Catch::Contains("round 1 has"));
  CHECK_THROWS_WITH(file.add_general({small_schedule()}), Catch::Contains("only of decompositions"));
  file.add_general({resolved_plane()});
  file.sql("UPDATE answers SET blocks = substr(blocks, 4) || substr(blocks, 1, 3)");
  CHECK_THROWS_AS(file.open().general_design(resolved_plane().question), Error);
  CHECK_THAT(file.faults(), Catch::Contains("answer 1 is not a resolvable"));
}

TEST_CASE("a certificate serves the questions that ask for more, and no others") {
  const CatalogFile file;
  const Question seven{.host = Host(GroupType::parse("1^7")), .resolution = Resolution::resolvable};
  const Question six{
      .host = Host(GroupType::parse("1^6")), .resolution = Resolution::resolvable, .avoid = {.mitre = true}};
  CHECK(
      file.add_batch({.origin = {"test"},
                      .general_certificates = {{seven, Status::none, Certificate{Rule::rounds}},
                                               {six.underlying(), Status::none, Certificate{Rule::parity}}}})
          .certificates == 2);
  const Catalog catalog = file.open();
  CHECK(catalog.general_certificate(seven).value().certificate.value().rule == Rule::rounds);
  CHECK_FALSE(catalog.general_certificate(seven.underlying()));
  CHECK(catalog.general_certificate(six).value().question == six);
  CHECK(catalog.general_entry(six).value().refuted);
  CHECK(file.faults().empty());
}

TEST_CASE("a design is stored once, and serves each question whose configurations it avoids") {
  const CatalogFile file;
  const GeneralDesign plane{pasch_free("1^9"), resolved_plane().blocks};
  CHECK(file.add_general({plane, to_general(projective_space(2))}).designs == 2);
  CHECK(file.add({to_design({plane.question.underlying(), plane.blocks}).value()}).known == 1);
  Question mitre_free = plane.question;
  mitre_free.avoid = {.mitre = true};
  CHECK(file.open().general_design(plane.question).value().design == plane);
  CHECK_FALSE(file.open().general_design(mitre_free));
  CHECK_FALSE(file.open().general_entry(pasch_free("1^7")));
  CHECK_FALSE(file.open().general_entry(plane.question).value().complete);

  file.add_batch({.origin = {"test"}, .general_classifications = {{plane.question, 1}}});
  const CatalogFile merged;
  CatalogTally tally;
  merged.open().merge(file.open(), tally);
  CHECK(merged.open().general_entry(plane.question).value().complete);
  CHECK_FALSE(merged.open().general_entry(plane.question.underlying()).value().complete);
  CHECK(merged.faults().empty());
  merged.sql("UPDATE surveys SET classes = 2");
  CHECK_THAT(merged.faults(), Catch::Contains("classified into 2 classes, but has 1"));
}

TEST_CASE("a construction's ingredients are kept once, under its name") {
  const CatalogFile file;
  CatalogIngredients ingredients(file.path, [](std::string_view warning) { FAIL_CHECK(warning); });
  const GeneralDesign frame = small_frame();
  CHECK_FALSE(ingredients.general_design(frame.question));
  CHECK_FALSE(ingredients.keep_general(small_schedule(), 1));
  CHECK(ingredients.keep_general(frame, 1));
  CHECK(ingredients.keep_general(frame, 2));
  CHECK(ingredients.general_design(frame.question) == frame);
  CHECK(file.sql("SELECT group_concat(method || ' ' || seed) FROM origins") == "construct 1");
  CHECK(file.sql("SELECT count(key) FROM answers") == "0");
}

TEST_CASE("the commands keep, check or drop the rounds that a file only shows", "[slow]") {
  const Sandbox sandbox;
  sandbox.write("days", "Day 1: 123 456 789\nDay 2: 147 258 369\nDay 3: 159 267 348\nDay 4: 168 249 357\n");
  sandbox.write("wrong", "Day 1: 147 456 789\nDay 2: 123 258 369\nDay 3: 159 267 348\nDay 4: 168 249 357\n");
  CHECK(sandbox.run("trigon verify wrong").status == 1);
  CHECK(sandbox.run("trigon convert wrong").status == 2);
  CHECK(sandbox.run("trigon iso days wrong").status == 0);
  CHECK(sandbox.run("trigon catalog add wrong --resolvable").status == 1);
  CHECK(sandbox.run("trigon convert 1^9 --resolvable --format dlx").status == 2);
  CHECK_THAT(sandbox.run("trigon draw days").out, Catch::Contains(">Round 4<"));
  CHECK_THAT(sandbox.run("trigon convert days --keep-labels").out,
             Catch::Contains("\nRound 2: 1 4 7 | 2 5 8 | 3 6 9\n"));
  REQUIRE(sandbox.run("trigon catalog add days wrong && trigon convert days | trigon catalog add -").status ==
          0);
  CHECK(sandbox.run("trigon catalog list").out == "1^9: 1 design\nresolvable 3-GDD of type 1^9: 1 design\n");
  CHECK(sandbox.run("trigon catalog list --resolvable --avoid pasch").out ==
        "Pasch-free resolvable 3-GDD of type 1^9: 1 design\n");
  CHECK(sandbox.run("trigon catalog list --avoid mitre").out.empty());
  CHECK(sandbox.run("trigon catalog get 1^9 --resolvable | trigon iso - days --resolvable").status == 0);
}

}  // namespace trigon::test::rounds_in_catalog
