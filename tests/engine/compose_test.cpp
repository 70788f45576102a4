#include <map>

#include <catch2/catch.hpp>

#include <trigon/bounds.hpp>
#include <trigon/groom.hpp>
#include <trigon/verify_grooming.hpp>

#include "grooming/climb/climb.hpp"
#include "grooming/compose/blow_up.hpp"

namespace trigon::test::composing {
namespace {

class MemoryShelf : public GroomingShelf {
 public:
  std::optional<Grooming> best(Topology /*topology*/, int nodes, int /*factor*/) override {
    return kept.contains(nodes) ? std::optional(kept.at(nodes)) : std::nullopt;
  }
  std::vector<int> sizes(Topology /*topology*/, int /*factor*/) override {
    std::vector<int> sizes;
    for (const auto& entry : kept) sizes.push_back(entry.first);
    return sizes;
  }

  std::map<int, Grooming> kept;
};

Wavelengths short_climb(const GroomingProblem& problem, int copies) {
  return grooming::climb(problem, {.steps = 10'000, .copies = copies}, Control{});
}

}  // namespace

TEST_CASE("climb: each request has its copies, on wavelengths that fit, however short the run") {
  const auto [topology, factor, copies] = GENERATE(table<Topology, int, int>(
      {{Topology::path, 3, 1}, {Topology::path, 4, 3}, {Topology::path, 16, 2}, {Topology::ring, 9, 2}}));
  GroomingProblem problem{topology, 11, factor};
  const Wavelengths found = short_climb(problem, copies);
  for (std::size_t index = 0; index < found.size(); ++index) {
    std::vector<Request> requests(found[index].begin(), found[index].end());
    std::ranges::sort(requests);
    CHECK(std::ranges::adjacent_find(requests) == requests.end());
  }
  std::vector<Request> all;
  for (const Request request : list_requests(problem)) all.insert(all.end(), copies, request);
  problem.requests = all;
  CHECK(verify(Grooming{problem, found}).valid());
}

TEST_CASE("climb: it polishes a start whose wavelengths are too long or too many for it") {
  const GroomingProblem problem{.nodes = 20, .factor = 3};
  Wavelengths start;
  std::vector<Request> neighbours;
  for (const Request request : list_requests(problem)) {
    if (request.right == request.left + 1) neighbours.push_back(request);
  }
  start.push_back(neighbours);
  for (const Request& request : list_requests(problem)) {
    if (request.right > request.left + 1) start.push_back({&request, 1});
  }
  CHECK(require_valid({problem, grooming::climb(problem, {.steps = 20'000, .start = &start}, Control{})}) <
        200);
}

TEST_CASE("blow-up: the base, the layers and the cells hold each request once") {
  const grooming::BlowUp plan = GENERATE(
      values<grooming::BlowUp>({{6, 4, 1, 0}, {5, 5, 1, 3}, {6, 9, 2, 2}, {5, 16, 3, 1}, {5, 13, 4, 0}}));
  const Topology topology = GENERATE(Topology::path, Topology::ring);
  const GroomingProblem problem{topology, plan.cells * plan.order + plan.extra, 4};
  std::optional<Wavelengths> made =
      grooming::develop(plan, short_climb({topology, plan.cells, 4}, plan.copies), 1, Control{});
  REQUIRE(made);
  grooming::add_layers(*made, plan, short_climb({topology, plan.cells + plan.extra, 4}, 1));
  for (const Request& request : list_requests({.nodes = plan.cells * plan.order})) {
    if (request.left / plan.order == request.right / plan.order) made->push_back({&request, 1});
  }
  CHECK(verify(Grooming{problem, *made}).valid());
}

TEST_CASE("blow-up: a base with no labels gives nothing", "[slow]") {
  Wavelengths complete;
  complete.push_back(list_requests({.nodes = 4}));
  CHECK_FALSE(grooming::develop({.cells = 4, .order = 3}, complete, 1, Control{}));
}

TEST_CASE("groom: the shelf gives starts and bases, and nothing that is invalid", "[slow]") {
  MemoryShelf shelf;
  shelf.kept[30] = groom({{.nodes = 30, .factor = 3}}).grooming;
  const auto start = [&](int nodes) {
    return groom({.problem = {.nodes = nodes, .factor = 3}, .effort = 0, .shelf = &shelf});
  };
  CHECK(start(30).grooming.adms == 330);
  const GroomResult large = start(210);
  CHECK(large.explanation.at(1) == "  N = 30: 330 ADMs, from the catalog");
  CHECK(*large.grooming.adms < *large.grooming.lower_bound * 101 / 100);
  shelf.kept[30].lower_bound = 331;
  CHECK(start(30).grooming.lower_bound == 330);
  shelf.kept[30] = groom({.problem = {.nodes = 30, .factor = 8}, .effort = 0}).grooming;
  CHECK(start(30).grooming.adms > 330);
  CHECK(start(210).grooming.adms > large.grooming.adms);
}

TEST_CASE("groom: factor 3 meets the bound on the path", "[slow]") {
  for (const int nodes : {8, 9, 10, 11, 12, 13, 24, 31, 40, 60}) {
    const int wavelengths = (nodes * nodes / 4 + 2) / 3;
    CHECK(groom({{.nodes = nodes, .factor = 3}}).grooming.adms ==
          (nodes * (nodes - 1) / 2 + 3 * wavelengths + 1) / 2);
  }
}

TEST_CASE("groom: a blow-up is near the bound, and the same at any thread count", "[slow]") {
  Control one_thread;
  one_thread.set_threads(1);
  const GroomParameters parameters{{.nodes = 503, .factor = 3}};
  const Grooming grooming = groom(parameters).grooming;
  CHECK(grooming.wavelengths == groom(parameters, one_thread).grooming.wavelengths);
  CHECK(*grooming.adms * 1000 <= *grooming.lower_bound * 1005);
  CHECK(groom({{.nodes = 1000, .factor = 4}}).grooming.adms <= 312'000);
}

TEST_CASE("groom: a construction that is stopped still gives a grooming") {
  Control control;
  control.request_stop();
  for (const int nodes : {40, 210})
    CHECK(verify(groom({{.nodes = nodes, .factor = 3}}, control).grooming).valid());
}

}  // namespace trigon::test::composing
