#include <algorithm>
#include <bit>
#include <set>
#include <sstream>

#include <catch2/catch.hpp>

#include <trigon/bound_proof.hpp>
#include <trigon/bounds.hpp>
#include <trigon/error.hpp>
#include <trigon/verify_grooming.hpp>
#include <trigon/write_grooming.hpp>

#include "grooming/exact/cases/total.hpp"
#include "grooming/exact/price_bound.hpp"
#include "grooming/exact/sizes.hpp"
#include "support/grooming_oracle.hpp"

namespace trigon::test::bound_proofs {
namespace {

/// Refutes totals from `first` until there is a grooming, and checks that the proof and the grooming meet.
BoundProof solve_by_cases(const GroomingProblem& problem, std::int64_t first, int threads = 1) {
  Control control;
  control.set_threads(threads);
  const grooming::Instance instance(problem);
  for (BoundProof proof{first};; ++proof.adms) {
    const auto lists = grooming::size_lists(instance, static_cast<int>(proof.adms));
    grooming::CaseResult result = grooming::try_total(instance, *lists, 1'000'000'000, control);
    if (result.grooming) {
      REQUIRE(require_valid({problem, *result.grooming}) == proof.adms);
      REQUIRE(verify(problem, proof).reason.empty());
      return proof;
    }
    REQUIRE(result.refutation);
    proof.totals.push_back({proof.adms, *result.refutation});
  }
}

BoundProof solve_by_cases(const GroomingProblem& problem) {
  return solve_by_cases(problem, lower_bounds(problem).adms);
}

bool accepted(const GroomingProblem& problem, const BoundProof& proof) {
  return verify(problem, proof).validity == Validity::valid;
}

void compare_with_brute_force(std::uint64_t seed, int trials, int most_requests) {
  support::Random random(seed);
  for (int trial = 0; trial < trials; ++trial) {
    const GroomingProblem problem = random_small_problem(random, most_requests);
    CAPTURE(seed, trial);
    const int optimum = brute_force_adms(problem);
    REQUIRE(lower_bounds(problem).adms <= optimum);
    REQUIRE(solve_by_cases(problem, 2).adms == optimum);
    BoundProof priced;
    priced.adms = grooming::price_bound(grooming::Instance(problem), 0, Control{}, &priced.prices);
    REQUIRE(accepted(problem, priced));
    // Prices that claim more than the optimum must fail on some set of nodes.
    priced.prices->unit = priced.prices->unit * (priced.adms - 1) / (optimum + 1);
    priced.adms = optimum + 1;
    REQUIRE_THAT(verify(problem, priced).reason, Catch::Contains("worth more"));
  }
}

GroomingProblem sparse_problem(Topology topology, int nodes, int requests, int factor,
                               support::Random& random) {
  std::vector<Request> pairs = list_requests({.nodes = nodes});
  random.shuffle(pairs);
  pairs.resize(requests);
  return {topology, nodes, factor, pairs};
}

}  // namespace

TEST_CASE("bound proofs: cases and prices agree with brute force") {
  compare_with_brute_force(1, 12, 7);
}

TEST_CASE("bound proofs: they agree with brute force on many problems", "[slow]") {
  compare_with_brute_force(2, 300, 9);
  for (const Topology topology : {Topology::path, Topology::ring}) {
    for (int factor = 1; factor <= 7; ++factor) {
      for (int nodes = 2; nodes <= (factor < 3 ? 5 : 6); ++nodes) {
        const GroomingProblem problem{topology, nodes, factor};
        CAPTURE(factor, nodes);
        CHECK(solve_by_cases(problem, 2).adms == brute_force_adms(problem));
      }
    }
  }
}

TEST_CASE("bound proofs: cases reach the optima that the SAT solver proved", "[slow]") {
  CHECK(solve_by_cases({.nodes = 7, .factor = 3}).adms == 18);
  CHECK(solve_by_cases({.nodes = 8, .factor = 4}).adms == 19);
  CHECK(solve_by_cases({.nodes = 10, .factor = 8}).adms == 22);
  CHECK(solve_by_cases({.nodes = 11, .factor = 16}).adms == 19);
  CHECK(solve_by_cases({.nodes = 7, .factor = 2}).adms == published_adms(7));
  const GroomingProblem larger{.nodes = 12, .factor = 8};
  CHECK(solve_by_cases(larger, 29, 1) == solve_by_cases(larger, 29, 3));
}

TEST_CASE("bound proofs: a changed proof is rejected") {
  const GroomingProblem problem{.nodes = 8, .factor = 4};
  const BoundProof proof = solve_by_cases(problem);
  REQUIRE(proof.adms == 19);
  CHECK(parse_bound_proof(bound_proof_json(proof)) == proof);
  const auto accepted_after = [&](const auto& change) {
    BoundProof changed = proof;
    change(changed, changed.totals.back().steps);
    return accepted(problem, changed);
  };
  CHECK_FALSE(accepted_after([](BoundProof& whole, auto&) { ++whole.adms; }));
  CHECK_FALSE(accepted_after([](BoundProof& whole, auto&) { whole.adms = ++whole.totals.back().adms + 1; }));
  CHECK_FALSE(accepted_after([](BoundProof& whole, auto&) { whole.totals.clear(); }));
  CHECK_FALSE(accepted_after([](BoundProof&, auto& steps) { steps.push_back(0); }));
  const std::vector<std::int32_t>& original = proof.totals.back().steps;
  REQUIRE(original.size() > 5);
  for (std::size_t at = 0; at < original.size(); at += 1 + original.size() / 16) {
    CAPTURE(at);
    CHECK_FALSE(accepted_after([&](BoundProof&, auto& steps) { steps.erase(steps.begin() + at); }));
    for (const int step : {-4, -3, -2, 1 << 30})
      CHECK(accepted_after([&](BoundProof&, auto& steps) { steps[at] = step; }) == (step == original[at]));
  }
  CHECK_FALSE(accepted({.nodes = 8, .factor = 5}, proof));
  Control stopped;
  stopped.request_stop();
  CHECK(verify(problem, {1, BoundPrices{1, std::vector<std::int64_t>(28), std::vector<std::int64_t>(8)}},
               stopped)
            .validity == Validity::undecided);
}

TEST_CASE("bound proofs: bad JSON names its fault") {
  const BoundProof priced{7, BoundPrices{8, {1, 2}, {3}, 4}, {{5, {0, -1}}, {6, {}}}};
  CHECK(parse_bound_proof(bound_proof_json(priced)) == priced);
  CHECK_THROWS_WITH(parse_bound_proof("[]"), Catch::Contains("JSON object"));
  CHECK_THROWS_WITH(parse_bound_proof(R"({"adms":-1})"), Catch::Contains("adms"));
  CHECK_THROWS_WITH(parse_bound_proof(R"({"adms":1,"prices":3})"), Catch::Contains("unit"));
  CHECK_THROWS_WITH(parse_bound_proof(R"({"adms":1,"totals":[{"adms":1,"steps":["1-2"]}]})"),
                    Catch::Contains("steps"));
}

TEST_CASE("bounds: requests that cross the middle, and degrees modulo 3") {
  CHECK(lower_bounds({.nodes = 200, .factor = 8}).adms == 8186);
  CHECK(lower_bounds({.nodes = 1000, .factor = 16}).adms == 137'005);
  // The linear programme over every wavelength has this value too.
  CHECK(lower_bounds({.nodes = 23, .factor = 8}).adms == 107);
  CHECK(lower_bounds({Topology::ring, 49, 6}).adms == 784);
  CHECK(lower_bounds({Topology::ring, 50, 6}).adms == 834);
  CHECK(lower_bounds({Topology::ring, 51, 6}).adms == 862);
}

TEST_CASE("bounds: counting knows the densest sets of sparse traffic", "[slow]") {
  support::Random random(3);
  for (int trial = 0; trial < 100; ++trial) {
    constexpr int nodes = 11;
    const int factor = 3 + trial % 8;
    GroomingProblem problem = sparse_problem(Topology::ring, nodes, 8, factor, random);
    // A path through the nodes keeps the traffic in one part.
    for (Node node = 1; node < nodes; ++node)
      problem.requests->push_back({static_cast<Node>(node - 1), node});
    const std::vector<Request>& requests = *problem.requests;
    std::vector<int> densest(nodes + 1, 0);
    for (unsigned set = 0; set < 1U << nodes; ++set) {
      const auto inside = std::ranges::count_if(
          requests, [&](Request request) { return (set >> request.left & set >> request.right & 1) != 0; });
      densest[std::popcount(set)] = std::clamp(static_cast<int>(inside), densest[std::popcount(set)], factor);
    }
    std::vector<int> held{0, 0};
    while (held.back() < std::ssize(requests)) {
      int most = 0;
      for (int size = 2; size <= std::min<int>(nodes, static_cast<int>(held.size())); ++size)
        most = std::max(most, held[held.size() - size] + densest[size]);
      held.push_back(most);
    }
    CAPTURE(trial);
    REQUIRE(lower_bounds(problem).adms >= std::ssize(held) - 1);
    if (std::set(requests.begin(), requests.end()).size() == requests.size())
      REQUIRE(lower_bounds(problem).counting == std::ssize(held) - 1);
  }
  for (int trial = 0; trial < 200; ++trial) {
    const GroomingProblem problem = sparse_problem(trial % 2 == 0 ? Topology::ring : Topology::path,
                                                   6 + trial % 5, 11, 3 + trial / 2 % 4, random);
    REQUIRE(lower_bounds(problem).adms <= brute_force_adms(problem));
  }
}

TEST_CASE("grooming text: units are summed, copies are folded, and lines are short") {
  const auto text = [](const std::vector<std::vector<Request>>& lists, int nodes) {
    Grooming grooming{{.nodes = nodes, .factor = 1000, .requests = std::vector<Request>{}}};
    for (const std::vector<Request>& list : lists) {
      grooming.wavelengths.push_back(list);
      grooming.problem.requests->insert(grooming.problem.requests->end(), list.begin(), list.end());
    }
    std::ostringstream out;
    write_grooming(out, Format::text, grooming);
    return out.str();
  };
  const std::vector<Request> common{{0, 1}, {1, 2}, {0, 1}};
  CHECK_THAT(
      text({common, common, common, {{0, 2}}, {{1, 2}, {0, 1}, {0, 1}}}, 3),
      Catch::Contains("         0  0-1*2 1-2\n            and 3 more like it: 1..2 4\n         3  0-2\n\n"));
  std::istringstream lines(text({list_requests({.nodes = 30})}, 30));
  std::int64_t dashes = 0;
  for (std::string line; std::getline(lines, line); dashes += std::ranges::count(line, '-'))
    CHECK(line.size() <= 100);
  CHECK(dashes == 435);
}

}  // namespace trigon::test::bound_proofs
