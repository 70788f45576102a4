#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include <catch2/catch.hpp>

#include <trigon/error.hpp>
#include <trigon/general_isomorphism.hpp>
#include <trigon/resolved.hpp>
#include <trigon/verify_general.hpp>

#include "construct/rounds/planner.hpp"

namespace trigon::test::recipes {
namespace {

using constructing::Planner;
using constructing::Shape;

Shape resolvable(int size, int groups, int block_size = 3, int index = 1) {
  return {Resolution::resolvable, block_size, size, groups, 0, index};
}

Shape frame(int size, int groups, int extra = 0, int block_size = 3, int index = 1) {
  return {Resolution::frame, block_size, size, groups, extra, index};
}

class Shelf : public Ingredients {
 public:
  std::optional<Design> design(const GroupType& /*type*/) override { return std::nullopt; }
  bool keep(const Design& /*design*/, std::uint64_t /*seed*/) override { return false; }
  std::optional<Grooming> base_case(int /*nodes*/) override { return std::nullopt; }
  std::optional<GeneralDesign> general_design(const Question& question) override {
    const auto found = designs.find(question.to_string());
    return found == designs.end() ? std::nullopt : std::optional(found->second);
  }
  bool keep_general(const GeneralDesign& design, std::uint64_t /*seed*/) override {
    designs.insert_or_assign(design.question.to_string(), design);
    return true;
  }

  std::map<std::string, GeneralDesign> designs;
};

struct Made {
  std::vector<GeneralDesign> designs;
  std::string recipe;
};

/// Requires every design that is asked for, verified and sorted.
Made make(const GeneralFindParameters& parameters, Ingredients* ingredients = nullptr, int threads = 0) {
  Control control;
  control.set_threads(threads);
  Made made;
  const auto keep = [&](GeneralDesign&& design, const Recipe& recipe) {
    made.designs.push_back(std::move(design));
    made.recipe.clear();
    for (const std::string& line : recipe.lines()) made.recipe += line + '\n';
    return true;
  };
  CAPTURE(parameters.question.to_string());
  REQUIRE(find_resolved(parameters, ingredients, keep, control).found == parameters.count);
  REQUIRE(made.designs.size() == parameters.count);
  for (const GeneralDesign& design : made.designs) {
    REQUIRE(design.question == parameters.question);
    REQUIRE(verify_design(design).valid());
  }
  return made;
}

/// The types g^u that have a resolvable 3-GDD, by the published conditions.
std::vector<Shape> resolvable_types(int most_points) {
  std::vector<Shape> shapes;
  for (int g = 1; 3 * g <= most_points; ++g) {
    for (int u = 3; g * u <= most_points; ++u) {
      const bool exception = (g == 2 && u <= 6) || (g == 6 && u == 3);
      if (g * u % 3 == 0 && g * (u - 1) % 2 == 0 && !exception) shapes.push_back(resolvable(g, u));
    }
  }
  return shapes;
}

/// Every shape up to so many points whose counts come out whole.
std::vector<Shape> small_shapes(int most_points, int block_size, int index) {
  std::vector<Shape> shapes;
  for (int g = 1; 2 * g <= most_points; ++g) {
    for (int u = 2; g * u <= most_points; ++u) {
      shapes.push_back(resolvable(g, u, block_size, index));
      for (int extra = 0; extra < g && g * u + extra <= most_points; ++extra)
        shapes.push_back(frame(g, u, extra, block_size, index));
    }
  }
  std::erase_if(shapes, [](const Shape& shape) { return !shape.plausible(); });
  return shapes;
}

TEST_CASE("constructions: each one makes a design that verifies") {
  const auto [shape, words] = GENERATE(table<Shape, std::string>({
      {resolvable(9, 3), "the lines over a field or ring"},
      {resolvable(35, 3), "the lines over a field or ring"},
      {resolvable(1, 30, 2), "the circle method"},
      {resolvable(1, 28, 4), "the translates of one round over a field"},
      {resolvable(1, 40, 4), "the translates of one round over a field"},
      {resolvable(1, 49, 7), "take the groups as a round"},
      {resolvable(18, 3), "Wilson's construction"},
      {resolvable(12, 3), "let the points of one group name the rounds"},
      {resolvable(3, 11), "take one round as the groups"},
      {resolvable(5, 9), "inflate by a transversal design"},
      {resolvable(4, 9), "inflate by a transversal design"},
      {resolvable(1, 33), "add points to a frame, and fill its holes"},
      {resolvable(1, 105, 3, 3), "take copies"},
      {resolvable(12, 9), "inflate by a transversal design"},
      {resolvable(1, 135), "take the groups as a round"},
      {frame(1, 25, 0, 4, 3), "the cosets in a field"},
      {resolvable(26, 6), "spread the blocks over the rounds"},
      {resolvable(38, 6), "spread the blocks over the rounds"},
      {frame(2, 13), "delete a point"},
      {frame(6, 5), "forget the rounds"},
      {frame(24, 4, 6), "weight the points of a GDD"},
      {frame(12, 6, 0, 4), "weight the points of a GDD"},
      {frame(2, 22, 0, 2), "fill the holes of a frame with frames"},
  }));
  const Made made = make({shape.question()});
  CHECK_THAT(made.recipe, Catch::StartsWith(shape.to_string()) && Catch::Contains(words));
  GeneralDesign sorted = made.designs[0];
  sorted.sort();
  CHECK(sorted == made.designs[0]);
}

TEST_CASE("constructions: the planner has a recipe with easy searches for each published case") {
  const Control control;
  Planner planner(control);
  for (int v = 3; v <= 3003; v += 6) {
    CAPTURE(v);
    REQUIRE(planner.plan(resolvable(1, v), 3) != nullptr);
  }
  for (const Shape& shape : resolvable_types(120)) {
    CAPTURE(shape.to_string());
    REQUIRE(planner.plan(shape, 4) != nullptr);
  }
}

TEST_CASE("constructions: the planner reaches the limit of points", "[slow]") {
  const Control control;
  Planner planner(control);
  std::vector<std::string> missing;
  const auto look = [&](const Shape& shape) {
    if (planner.plan(shape, 5) == nullptr) missing.push_back(shape.to_string());
  };
  for (const Shape& shape : resolvable_types(max_points)) look(shape);
  for (int g = 2; 4 * g <= max_points; g += 2) {
    for (int u = 4; g * u <= max_points; u += g % 3 == 0 ? 1 : 3) look(frame(g, u));
  }
  CHECK(missing.empty());
}

TEST_CASE("constructions: the shapes that the planner takes have whole numbers of rounds") {
  for (const Shape& shape : small_shapes(40, GENERATE(2, 3, 4), GENERATE(1, 2, 3))) {
    CAPTURE(shape.to_string());
    REQUIRE(count_rounds(shape.question()).obstacle.empty());
    REQUIRE(Shape::of(shape.question()) == shape);
  }
}

TEST_CASE("constructions: the planner goes round an ingredient that did not come") {
  const Control control;
  Planner planner(control);
  const Shape wanted = resolvable(1, 105);
  const std::function<bool(const Shape&, const Shape&)> uses = [&](const Shape& whole, const Shape& part) {
    return whole == part || std::ranges::any_of(planner.plan(whole)->parts,
                                                [&](const Shape& next) { return uses(next, part); });
  };
  const Shape ingredient = resolvable(1, 15);
  REQUIRE(uses(resolvable(1, 45), ingredient));
  planner.postpone(ingredient, constructing::most_effort + 1);
  planner.postpone(resolvable(3, 5), constructing::most_effort + 1);
  CHECK_FALSE(uses(resolvable(1, 45), ingredient));
  CHECK_FALSE(uses(wanted, ingredient));
}

TEST_CASE("constructions: a seed gives one list at any thread count, and the designs differ") {
  const GeneralFindParameters parameters{.question = resolvable(1, 33).question(), .count = 4, .seed = 5};
  const Made made = make(parameters, nullptr, 1);
  CHECK(make(parameters, nullptr, 3).designs == made.designs);
  CHECK(try_resolved(parameters.question, 5, nullptr).design == made.designs[0]);
  CHECK(make({.question = parameters.question, .seed = 6}).designs[0] != made.designs[0]);
  std::set<std::string> classes;
  for (const GeneralDesign& design : made.designs) classes.insert(general_canonical_form(design).key);
  CHECK(classes.size() > 1);
}

TEST_CASE("constructions: the design is on the points of the question") {
  Question question = GENERATE(resolvable(4, 9), frame(24, 4, 6)).question();
  Permutation map(question.points());
  std::iota(map.begin(), map.end(), Point{0});
  support::Random(3).shuffle(map);
  question = question.relabelled(map);
  CHECK_THAT(make({question}).recipe, !Catch::Contains("search"));
  if (question.resolution == Resolution::frame) return;
  std::vector<Host::Edge> edges;
  for (int x = 0; x < question.points(); ++x) {
    for (int y = 0; y < x; ++y) {
      if (question.host.multiplicity(x, y) > 0)
        edges.push_back({static_cast<Point>(y), static_cast<Point>(x), 2});
    }
  }
  question.host = Host(question.points(), edges);
  CHECK_THAT(make({question}).recipe, Catch::Contains("take copies"));
}

TEST_CASE("constructions: ingredients are kept, checked when they come back, and change no design") {
  const GeneralFindParameters parameters{resolvable(1, 45).question()};
  Shelf shelf;
  const Made first = make(parameters, &shelf);
  CHECK_THAT(first.recipe, Catch::Contains("1^15: found by search, and saved"));
  REQUIRE(shelf.designs.size() == 1);
  const Made second = make(parameters, &shelf);
  CHECK_THAT(second.recipe, Catch::Contains("1^15: from the catalog"));
  CHECK(second.designs == first.designs);
  Rounds& rounds = shelf.designs.begin()->second.rounds;
  std::swap(rounds[0][0], rounds[1][0]);
  CHECK(make(parameters, &shelf).recipe == first.recipe);
  CHECK(make(parameters).designs == first.designs);
}

TEST_CASE("constructions: what a recipe cannot honour goes to the search") {
  GeneralFindParameters parameters{resolvable(1, 9).question()};
  parameters.question.containing.push_back({0, 4, 7});
  CHECK_THAT(make(parameters).recipe, Catch::EndsWith("found by search\n"));
  for (const Shape& shape : {resolvable(1, 1001), frame(3, 400), resolvable(2, 3)}) {
    const GeneralSettlement settled = try_resolved(shape.question(), 1, nullptr);
    CHECK(settled.verdict.status == Status::none);
    CHECK(verify_verdict(settled.verdict).validity == Validity::valid);
  }
}

TEST_CASE("constructions: too many pairs are refused") {
  CHECK_THROWS_WITH(try_resolved(resolvable(1, 19995, 3, 2).question(), 1, nullptr),
                    Catch::Contains("pairs"));
}

TEST_CASE("constructions: a stopped run says unknown") {
  Control control;
  control.request_stop();
  const auto keep = [](GeneralDesign&&, const Recipe&) { return true; };
  for (const int v : {33, 45, 3003}) {
    const Question question = resolvable(1, v).question();
    const GeneralFindResult result = find_resolved({question}, nullptr, keep, control);
    CHECK(result.found == 0);
    CHECK(result.verdict.status == Status::unknown);
    CHECK_THROWS_AS(try_resolved(question, 1, nullptr, control), Stopped);
  }
}

TEST_CASE("constructions: every small recipe with no search in it verifies", "[slow]") {
  const Control control;
  Planner planner(control);
  int built = 0;
  for (const auto& [most_points, block_size, index] :
       {std::array{60, 2, 1}, {30, 2, 2}, {200, 3, 1}, {100, 3, 2}, {300, 4, 1}, {120, 4, 3}, {300, 5, 1}}) {
    for (const Shape& shape : small_shapes(most_points, block_size, index)) {
      if (planner.plan(shape, 0) == nullptr || planner.search_effort(shape) == 1) continue;
      make({shape.question()});
      ++built;
    }
  }
  CHECK(built > 500);
}

TEST_CASE("constructions: a sample of large designs", "[slow]") {
  Shelf shelf;
  for (const int v : {39, 147, 597, 1005, 3003}) make({resolvable(1, v).question()}, &shelf);
  for (const Shape& shape :
       {resolvable(2, 33), resolvable(2, 111), resolvable(6, 17), resolvable(10, 3), resolvable(4, 18),
        frame(4, 31), frame(12, 4, 18), frame(6, 26), resolvable(1, 102, 3, 2)})
    make({shape.question()}, &shelf);
  Question simple = resolvable(1, 81, 3, 2).question();
  simple.simple = true;
  CHECK_THAT(make({simple}, &shelf).recipe, !Catch::Contains("copies"));
}

TEST_CASE("constructions: every Kirkman system to 3,003 points, and every resolvable 3-GDD to 120",
          "[long]") {
  for (int v = 3; v <= 3003; v += 6) make({resolvable(1, v).question()});
  for (const Shape& shape : resolvable_types(120)) make({shape.question()});
}

}  // namespace
}  // namespace trigon::test::recipes
