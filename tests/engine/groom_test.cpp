#include <algorithm>
#include <bit>
#include <map>
#include <set>

#include <catch2/catch.hpp>

#include <trigon/bounds.hpp>
#include <trigon/error.hpp>
#include <trigon/groom.hpp>
#include <trigon/verify_grooming.hpp>

#include "construct/transversals.hpp"
#include "grooming/exact/packer.hpp"
#include "grooming/exact/price_bound.hpp"
#include "grooming/exact/sizes.hpp"
#include "grooming/search/anneal.hpp"
#include "grooming/search/channel.hpp"
#include "support/grooming_oracle.hpp"

namespace trigon::test {
namespace {

/// Keeps designs in memory, and offers a base case that is valid but not optimal.
class ShelfIngredients : public Ingredients {
 public:
  std::optional<Design> design(const GroupType& type) override {
    const auto found = shelf.find(type.sorted().sizes());
    return found == shelf.end() ? std::nullopt : std::optional(found->second);
  }
  bool keep(const Design& design, std::uint64_t /*seed*/) override {
    ++kept;
    shelf.insert_or_assign(design.type().sorted().sizes(), design);
    return true;
  }
  std::optional<Grooming> base_case(int nodes) override {
    Grooming poor = groom({.problem = {.nodes = nodes, .factor = 1}}).grooming;
    poor.problem.factor = 2;
    return poor;
  }

  std::map<std::vector<int>, Design> shelf;
  int kept = 0;
};

std::int64_t groomed_adms(const GroomingProblem& problem, int effort = 1) {
  return require_valid(groom({.problem = problem, .effort = effort}).grooming);
}

GroomingProblem uneven_problem(Topology topology, int nodes, int factor, int most_units) {
  support::Random random(nodes);
  GroomingProblem problem{topology, nodes, factor, std::vector<Request>{}};
  for (const Request request : list_requests({.nodes = nodes})) {
    problem.requests->insert(problem.requests->end(), random.below(most_units + 1), request);
  }
  return problem;
}

void check_exact_against_brute_force(std::uint64_t seed, int trials, int most_requests) {
  support::Random random(seed);
  for (int trial = 0; trial < trials; ++trial) {
    const GroomingProblem problem = random_small_problem(random, most_requests);
    CAPTURE(seed, trial);
    // Without local search, the exact search has to find the optimum as well as prove it.
    const Grooming grooming = groom({.problem = problem, .effort = 0, .exact = true}).grooming;
    REQUIRE(require_valid(grooming) == brute_force_adms(problem));
    REQUIRE(grooming.optimal);
  }
}

}  // namespace

TEST_CASE("groom: factor 2 meets both formulas") {
  for (int nodes = 2; nodes <= 41; ++nodes) {
    const Grooming grooming = groom({.problem = {.nodes = nodes}}).grooming;
    CHECK(require_valid(grooming) == published_adms(nodes));
    CHECK(grooming.wavelengths.size() == published_wavelengths(nodes));
  }
}

TEST_CASE("groom: ingredients are reused, and bad ones are replaced") {
  ShelfIngredients ingredients;
  const GroomParameters parameters{.problem = {.nodes = 41}, .ingredients = &ingredients};
  const Wavelengths first = groom(parameters).grooming.wavelengths;
  CHECK(ingredients.kept == 4);
  CHECK(groom(parameters).grooming.wavelengths == first);
  CHECK(ingredients.kept == 4);
  ingredients.shelf.begin()->second.blocks.pop_back();
  CHECK(groom(parameters).grooming.adms == published_adms(41));
  CHECK(ingredients.kept == 5);
}

TEST_CASE("groom: factor 1 is optimal, on the fewest wavelengths") {
  for (const GroomingProblem& problem :
       {GroomingProblem{.nodes = 31, .factor = 1}, uneven_problem(Topology::path, 25, 1, 3)}) {
    const Grooming grooming = groom({problem}).grooming;
    CHECK(grooming.optimal);
    CHECK(std::ssize(grooming.wavelengths) == lower_bounds(problem).wavelengths);
  }
  CHECK(groomed_adms({.nodes = 7, .factor = 1}) == 33);
  CHECK(groomed_adms({.nodes = 7, .requests = std::vector<Request>{}}) == 0);
  CHECK(groomed_adms({.nodes = 60, .requests = list_requests({.nodes = 60})}) == published_adms(60));
}

TEST_CASE("groom: the known optima on the ring") {
  CHECK(groomed_adms({Topology::ring, 3, 2}) == 5);
  CHECK(groomed_adms({Topology::ring, 101, 2}) == 7575);
  for (const int nodes : {7, 9, 13, 99})
    CHECK(groomed_adms({Topology::ring, nodes, 3}) == nodes * (nodes - 1) / 2);
  for (int nodes = 5; nodes <= 16; ++nodes)
    CHECK(groomed_adms({Topology::ring, nodes, 4}) == nodes * (nodes - 1) / 2);
  CHECK(groom({uneven_problem(Topology::ring, 90, 2, 1)}).grooming.optimal);
}

TEST_CASE("groom: transversal designs cover each pair once") {
  for (const int order : {1, 2, 4, 6, 7, 8, 9, 15}) {
    const constructing::Transversals transversals(order);
    std::vector<int> points(std::min(constructing::Transversals::most_groups(order), 9));
    std::set<std::array<std::size_t, 3>> pairs;
    for (int line = 0; line < order * order; ++line) {
      transversals.line(line / order, line % order, points);
      REQUIRE(std::ranges::max(points) < order);
      for (std::size_t i = 0; i < points.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j)
          pairs.insert({i, j, static_cast<std::size_t>(points[i] * order + points[j])});
      }
    }
    CHECK(pairs.size() == order * order * points.size() * (points.size() - 1) / 2);
  }
}

TEST_CASE("groom: a channel's room agrees with counting link by link") {
  support::Random random(4);
  grooming::Channel channel(Topology::path, 5);
  const std::vector<grooming::Flow> demands = grooming::demands_of({.nodes = 9});
  int adms = 0;
  const auto toggle = [&](Node, int change) { adms += change; };
  for (int step = 0; step < 2000; ++step) {
    grooming::Flow flow = demands[random.below(36)];
    const int room = channel.room(flow.left, flow.right);
    std::vector<Request> requests = channel.requests();
    REQUIRE(adms == nodes_used(requests));
    requests.insert(requests.end(), room, {flow.left, flow.right});
    REQUIRE(fits_one_wavelength(Topology::path, 5, requests));
    requests.push_back({flow.left, flow.right});
    REQUIRE_FALSE(fits_one_wavelength(Topology::path, 5, requests));
    flow.amount = 1 + static_cast<int>(random.below(room));
    if (room == 0) {
      flow = channel.flows()[random.below(static_cast<std::uint32_t>(channel.flows().size()))];
      flow.amount = -1;
    }
    channel.add(flow, toggle);
  }
}

TEST_CASE("groom: annealing keeps a grooming valid, however short the run") {
  for (const Topology topology : {Topology::path, Topology::ring}) {
    const GroomingProblem problem = uneven_problem(topology, 12, 7, 9);
    const Grooming start = groom({.problem = problem, .effort = 0}).grooming;
    std::int64_t adms = 0;
    for (const std::uint64_t work : {0, 100'000, 2'000'000}) {
      adms = require_valid({problem, grooming::anneal(problem, grooming::demands_of(problem),
                                                      start.wavelengths, {{0.35, 0.2}, work}, Control{})});
    }
    CHECK(adms < start.adms);
  }
}

TEST_CASE("groom: the same at any thread count") {
  const auto run = [](const GroomParameters& parameters, int threads) {
    Control control;
    control.set_threads(threads);
    return groom(parameters, control).grooming.wavelengths;
  };
  for (const GroomParameters& parameters :
       {GroomParameters{{Topology::ring, 4, 4}}, GroomParameters{{.nodes = 6, .factor = 3}},
        GroomParameters{.problem = {.nodes = 6, .factor = 4}, .effort = 0, .exact = true}}) {
    CHECK(run(parameters, 1) == run(parameters, 3));
  }
}

TEST_CASE("groom: a stopped search claims nothing") {
  Control control;
  control.request_stop();
  const Grooming grooming = groom({.problem = {.nodes = 12, .factor = 8}, .exact = true}, control).grooming;
  CHECK(grooming.lower_bound == lower_bounds(grooming.problem).adms);
  CHECK_FALSE(grooming.optimal);
  CHECK_THROWS_AS(groom({.problem = {.nodes = 500}}, control), Stopped);
}

TEST_CASE("exact: the heaviest wavelength agrees with brute force") {
  support::Random random(5);
  for (int trial = 0; trial < 60; ++trial) {
    const GroomingProblem problem = random_small_problem(random, 9);
    const grooming::Instance instance(problem);
    std::vector<std::int64_t> weights;
    std::vector<Request> requests;
    std::map<Request, std::int64_t> weight_of;
    for (const grooming::Flow& demand : instance.demands) {
      weights.push_back(weight_of[{demand.left, demand.right}] = random.below(20));
      requests.insert(requests.end(), demand.amount, {demand.left, demand.right});
    }
    std::vector<std::int64_t> heaviest(std::size_t{1} << instance.nodes(), 0);
    for (unsigned subset = 0; subset >> requests.size() == 0; ++subset) {
      const std::vector<Request> chosen = requests_in(requests, subset);
      if (!fits_one_wavelength(problem.topology, problem.factor, chosen)) continue;
      unsigned ends = 0;
      std::int64_t weight = 0;
      for (const Request request : chosen) {
        ends |= 1U << request.left | 1U << request.right;
        weight += weight_of[request];
      }
      for (unsigned set = ends; set < heaviest.size(); set = (set + 1) | ends)
        heaviest[set] = std::max(heaviest[set], weight);
    }
    grooming::Packer packer(instance, weights);
    for (grooming::NodeSet set = 3; set < heaviest.size(); ++set) {
      if (std::popcount(set) < 2) continue;
      REQUIRE(packer.exceeds(set, heaviest[set] - 1));
      REQUIRE_FALSE(packer.exceeds(set, heaviest[set]));
    }
  }
}

TEST_CASE("exact: prices never pass the optimum, and formulas alone find it", "[slow]") {
  support::Random random(6);
  int stronger = 0;
  for (int trial = 0; trial < 80; ++trial) {
    const GroomingProblem problem =
        trial < 4 ? GroomingProblem{Topology::ring, 5, 2 + trial} : random_small_problem(random, 9);
    const grooming::Instance instance(problem);
    const int optimum = brute_force_adms(problem);
    const std::int64_t priced = grooming::price_bound(instance, 0, Control{});
    REQUIRE(priced <= optimum);
    stronger += priced > lower_bounds(problem).adms ? 1 : 0;
    for (const int adms : {optimum - 1, optimum}) {
      REQUIRE(std::ranges::any_of(*grooming::size_lists(instance, adms), [&](const std::vector<int>& sizes) {
                return grooming::groom_with_sizes(instance, sizes, Control{}).has_value();
              }) == (adms == optimum));
    }
  }
  CHECK(stronger > 0);
}

TEST_CASE("exact: it agrees with brute force") {
  check_exact_against_brute_force(7, 20, 9);
}

TEST_CASE("exact: it agrees with brute force on many problems", "[slow]") {
  check_exact_against_brute_force(8, 1000, 10);
  check_exact_against_brute_force(9, 60, 13);
}

TEST_CASE("groom: the start is valid at every size and factor", "[slow]") {
  for (const Topology topology : {Topology::path, Topology::ring}) {
    for (const int factor : {3, 5, 8, 16, 48, 1000}) {
      for (const int nodes : {6, 11, 29, 130}) {
        const GroomingProblem problem{topology, nodes, factor};
        CHECK(groomed_adms(problem, 0) < 2 * lower_bounds(problem).adms);
      }
    }
  }
}

TEST_CASE("groom: the search beats a plain annealer", "[slow]") {
  CHECK(groomed_adms({.nodes = 16, .factor = 3}) == 93);
  Control one_thread;
  one_thread.set_threads(1);
  const GroomParameters parameters{{.nodes = 11, .factor = 8}};
  CHECK(groom(parameters).grooming.wavelengths == groom(parameters, one_thread).grooming.wavelengths);
  CHECK(groomed_adms({.nodes = 16, .factor = 8}) <= 55);
  CHECK(groomed_adms({.nodes = 200, .factor = 16}, 0) < 5800);
}

}  // namespace trigon::test
