#include <algorithm>
#include <bit>
#include <map>
#include <sstream>

#include <catch2/catch.hpp>

#include <trigon/bounds.hpp>
#include <trigon/draw.hpp>
#include <trigon/error.hpp>
#include <trigon/verify_grooming.hpp>
#include <trigon/write_grooming.hpp>

#include "support/grooming_oracle.hpp"

namespace trigon::test {
namespace {

Grooming grooming_of(GroomingProblem problem, const std::vector<std::vector<Request>>& lists) {
  Grooming grooming{std::move(problem)};
  for (const std::vector<Request>& list : lists) grooming.wavelengths.push_back(list);
  return grooming;
}

Grooming four_node_grooming() {
  return grooming_of({.nodes = 4}, {{{0, 1}, {1, 2}, {1, 3}, {2, 3}}, {{0, 2}, {0, 3}}});
}

std::string grooming_as(Format format, const Grooming& grooming, const GroomingNotes& notes = {}) {
  std::ostringstream out;
  write_grooming(out, format, grooming, notes);
  return out.str();
}

}  // namespace

TEST_CASE("grooming: a valid one passes, with its ADM counts") {
  const Grooming grooming = four_node_grooming();
  CHECK(require_valid(grooming) == 7);
  CHECK(adms_by_node(grooming) == std::vector<std::int64_t>{2, 1, 2, 2});
  CHECK(require_valid(grooming_of({.nodes = 3}, {{{1, 0}, {2, 1}, {2, 0}}, {}})) == 3);
}

TEST_CASE("grooming: each kind of fault is named") {
  Grooming grooming =
      grooming_of({.nodes = 4}, {{{0, 2}, {0, 3}, {1, 3}}, {{0, 2}, {2, 2}, {1, 9}, {2, 3}}, {{0, 2}}});
  grooming.adms = 6;
  grooming.lower_bound = 11;
  CHECK(describe(verify(grooming)) ==
        std::vector<std::string>{"2 requests not between two nodes of the network: 2-2, 1-9",
                                 "1 request repeated: 0-2", "2 requests missing: 0-1, 1-2",
                                 "1 wavelength overloaded: wavelength 0 has load 3 on link 1-2",
                                 "the claim is 6 ADMs, but the wavelengths need 10",
                                 "the claimed lower bound, 11, is above the 10 ADMs in use"});
  CHECK_THROWS_AS(require_valid(grooming), InternalError);
  CHECK(verify(grooming_of({.nodes = 1000}, {})).missing_requests.count == 499500);
}

TEST_CASE("grooming: listed traffic is checked with its repeats") {
  const GroomingProblem problem{Topology::path, 3, 4, std::vector<Request>{{1, 2}, {0, 1}, {0, 1}}};
  CHECK(verify(grooming_of(problem, {{{0, 1}, {1, 2}}, {{0, 1}}})).valid());
  const GroomingFaults faults = verify(grooming_of(problem, {{{0, 1}, {1, 2}, {1, 2}, {1, 2}, {0, 2}}}));
  CHECK(faults.missing_requests.listed == std::vector<Request>{{0, 1}});
  CHECK(faults.repeated_requests.listed == std::vector<Request>{{1, 2}});
  CHECK(faults.unwanted_requests.listed == std::vector<Request>{{0, 2}});
}

TEST_CASE("grooming: the verifier's loads agree with counting link by link") {
  support::Random random(1);
  for (int trial = 0; trial < 400; ++trial) {
    GroomingProblem problem = random_small_problem(random, trial % 2 == 0 ? 8 : 60);
    problem.factor *= trial % 2 == 0 ? 1 : 8;
    CHECK(verify(grooming_of(problem, {*problem.requests})).valid() ==
          fits_one_wavelength(problem.topology, problem.factor, *problem.requests));
  }
}

TEST_CASE("grooming: written as JSON, CSV and text") {
  Grooming grooming = grooming_of({.nodes = 3}, {{{0, 1}, {1, 2}, {0, 2}}});
  grooming.lower_bound = 3;
  grooming.optimal = true;
  CHECK(
      grooming_as(Format::json, grooming) ==
      R"({"kind":"grooming","topology":"path","nodes":3,"factor":2,"adms":3,"lower_bound":3,"optimal":true,)"
      R"("wavelengths":[[[0,1],[1,2],[0,2]]]})"
      "\n");
  const GroomingNotes notes{{"=1+1", "a,\"b\"", "Rome"}};
  CHECK(grooming_as(Format::csv, grooming, notes) ==
        "from,to,wavelength\n'=1+1,\"a,\"\"b\"\"\",0\n\"a,\"\"b\"\"\",Rome,0\n'=1+1,Rome,0\n");
  CHECK_THAT(grooming_as(Format::text, grooming, notes), Catch::Contains("      Rome  1\n"));
  CHECK_THROWS_WITH(grooming_as(Format::gap, grooming), Catch::Contains("cannot be written as gap"));
}

TEST_CASE("grooming: a drawing shows each ADM and merge, and keeps names as text") {
  Grooming grooming = four_node_grooming();
  grooming.optimal = true;
  std::ostringstream out;
  draw(out, grooming, std::vector<std::string>{"<b>", "R&D", "c", "d"});
  const std::string svg = out.str();
  const auto occurrences = [&](std::string_view part) {
    int count = 0;
    for (std::size_t at = svg.find(part); at != std::string::npos; at = svg.find(part, at + 1)) ++count;
    return count;
  };
  // The legend has one ADM and one merge.
  CHECK(occurrences(R"(width="10")") == 7 + 2);
  CHECK(occurrences("#f08c00") == 1 + 1);
  CHECK(occurrences(">&lt;b&gt;<") + occurrences(">R&amp;D<") == 2);
  CHECK(occurrences("as claimed") == 0);
}

TEST_CASE("bounds: capacities agree with brute force", "[slow]") {
  for (const auto& [nodes, repeats] : {std::pair{2, 1}, {3, 1}, {4, 1}, {5, 1}, {6, 1}, {3, 3}, {4, 2}}) {
    std::vector<Request> requests;
    for (const Request request : list_requests({.nodes = nodes}))
      requests.insert(requests.end(), repeats, request);
    std::vector<std::int64_t> most(11, 0);
    std::vector<std::int64_t> most_with_odd(nodes / 2 + 1, 0);
    for (unsigned subset = 0; subset >> requests.size() == 0; ++subset) {
      const std::vector<Request> chosen = requests_in(requests, subset);
      for (int factor = 10; factor > 0 && (most[factor] >= std::ssize(chosen) ||
                                           fits_one_wavelength(Topology::path, factor, chosen));
           --factor) {
        most[factor] = std::max(most[factor], std::ssize(chosen));
      }
      if (!fits_one_wavelength(Topology::path, 2, chosen)) continue;
      unsigned odd = 0;
      for (const Request request : chosen) odd ^= 1U << request.left | 1U << request.right;
      for (int h = 0; 2 * h <= std::popcount(odd); ++h)
        most_with_odd[h] = std::max(most_with_odd[h], std::ssize(chosen));
    }
    for (int factor = 1; factor <= 10; ++factor) {
      CHECK(wavelength_capacities(Topology::path, factor, nodes, repeats).back() == most[factor]);
    }
    for (int h = 0; repeats == 1 && 2 * h <= nodes; ++h)
      CHECK(capacity_at_factor_two(nodes, h) == most_with_odd[h]);
  }
}

TEST_CASE("bounds: capacities with odd nodes agree with a sweep along the path") {
  // The requests that are open, whether two of them have the same left end, and the odd nodes so far.
  using State = std::tuple<int, bool, int>;
  std::map<State, std::int64_t> most = {{{0, false, 0}, 0}};
  for (int nodes = 1; nodes <= 30; ++nodes) {
    std::map<State, std::int64_t> next;
    for (const auto& [state, requests] : most) {
      const auto [open, same, odd] = state;
      for (int closed = 0; closed <= (same ? 1 : open); ++closed) {
        for (int opened = 0; open - closed + opened <= 2; ++opened) {
          std::int64_t& best = next[{open - closed + opened, opened == 2 || (same && closed == 0),
                                     odd + (closed + opened) % 2}];
          best = std::max(best, requests + closed);
        }
      }
    }
    most = next;
    std::int64_t best = 0;
    for (int h = nodes / 2; h >= 0 && nodes >= 2; --h) {
      best = std::max(best, most.at({0, false, 2 * h}));
      CHECK(capacity_at_factor_two(nodes, h) == best);
    }
  }
}

TEST_CASE("bounds: the paper's formulas") {
  for (const int nodes : {2, 3, 4, 5, 6, 8, 10, 11, 12, 13, 16, 17, 20, 47, 100, 2001, 20000}) {
    const std::int64_t n = nodes;
    CHECK(lower_bounds({.nodes = nodes}).adms == published_adms(n));
    CHECK(lower_bounds({.nodes = nodes, .factor = 1}).adms == (3 * n * n - 2 * n - n % 2) / 4);
    CHECK(lower_bounds({.nodes = nodes, .factor = 5}).wavelengths == (n * n - n % 2 + 19) / 20);
  }
  CHECK(lower_bounds({.nodes = 20, .factor = 3}).adms == 146);
  CHECK(lower_bounds({.nodes = 16, .factor = 4}).adms == 75);
  CHECK(lower_bounds({.nodes = 10, .factor = 8}).adms == 21);
  CHECK(lower_bounds({Topology::ring, 8, 3}).adms == 31);
  CHECK_THROWS_AS(lower_bounds({.nodes = 3, .requests = std::vector<Request>{{1, 3}}}), Error);
}

TEST_CASE("bounds: none passes the optimum", "[slow]") {
  support::Random random(2);
  int tight = 0;
  for (int trial = 0; trial < 500; ++trial) {
    const GroomingProblem problem = random_small_problem(random, 9);
    const int optimum = brute_force_adms(problem);
    const LowerBounds bounds = lower_bounds(problem);
    REQUIRE(bounds.adms <= optimum);
    REQUIRE(std::max({bounds.degree, bounds.counting, bounds.parity.value_or(0),
                      bounds.crossing.value_or(0)}) <= bounds.adms);
    tight += bounds.adms == optimum ? 1 : 0;
  }
  CHECK(tight > 350);
}

}  // namespace trigon::test
