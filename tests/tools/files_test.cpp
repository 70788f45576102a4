// verify and convert as processes, and their output in the programs that it is for.

#include <catch2/catch.hpp>

#include <fmt/core.h>

#include "support/constructions.hpp"
#include "support/reading.hpp"
#include "support/sandbox.hpp"

namespace trigon::test {
namespace {

const DesignNotes hostile_names{{},
                                {"\"); QUIT_GAP(9); #", "</label>&<z>", "\\", "Zoë", "a\nb", "'''", "]]>"}};

void check_status(const Sandbox& sandbox, const std::string& script, int status, const std::string& words) {
  const Outcome outcome = sandbox.run(script);
  CAPTURE(script);
  CHECK(outcome.status == status);
  CHECK_THAT(outcome.out.substr(0, 1000) + outcome.err, Catch::Contains(words));
}

}  // namespace

TEST_CASE("verify says valid only of what it has checked") {
  const Sandbox sandbox;
  sandbox.write("six.txt", "124 235 346 450 561 602\n");
  check_status(sandbox, "trigon verify six.txt", 0, "3^1 1^4 (inferred)");
  check_status(sandbox, "trigon verify six.txt --type 1^7 --json", 1, R"("valid":false)");
  check_status(sandbox, "trigon exists '27 7^4 1^6' --json >no.json; trigon verify no.json", 0,
               "valid certificate");
  check_status(sandbox, R"(sed 's/27^1 7^4 1^6/1^7/' no.json | trigon verify -)", 1, "invalid certificate");
  check_status(
      sandbox,
      R"(echo '{"kind":"grooming","nodes":3,"factor":2,"adms":2,"wavelengths":[[[0,1],[2,1],[0,2]]]}' | trigon verify -)",
      1, "invalid grooming");
  check_status(sandbox, "trigon verify - </dev/null", 2, "nothing to verify");
  check_status(sandbox, "trigon exists 1^7 --json | trigon verify -", 2, "nothing to verify");
  check_status(sandbox, "trigon verify absent.txt", 2, "absent.txt");
  check_status(sandbox, "trigon verify .", 2, "directory");
  check_status(sandbox, "trigon verify six.txt --from latn", 2, "did you mean \"latin\"");
  check_status(sandbox, "trigon convert six.txt --type 1^7", 2, "3 pairs missing");
  check_status(sandbox, "trigon convert 1^999 --format dimacs", 2, "limit");
}

TEST_CASE("GAP reads gap and xml, and agrees on the automorphism groups", "[slow]") {
  const Sandbox sandbox;
  const std::vector<Design> designs = {projective_space(3), shuffled(cyclic_square(5), 1), affine_space(2)};
  sandbox.write("designs.g", written(Format::gap, designs));
  sandbox.write("designs.xml", written(Format::xml, designs));
  sandbox.write("named.g", written(Format::gap, {projective_space(2)}, hostile_names));
  sandbox.write("named.xml", written(Format::xml, {projective_space(2)}, hostile_names));
  sandbox.write("run.g", R"(
    orders := list -> List(list, d -> Size(AutGroupBlockDesign(d)));;
    Read("designs.g");
    Print(orders(designs), "\n", orders(BlockDesignsFromXMLFile("designs.xml").list), "\n");
    BlockDesignsToXMLFile("from-gap.xml", designs);
    PrintTo("from-gap.g", designs);
    Read("named.g");
    Print(List(design.pointNames, Length), "\n", orders(BlockDesignsFromXMLFile("named.xml").list), "\n");
  )");
  const Outcome outcome = sandbox.run("gap -q --quitonbreak run.g");
  REQUIRE(outcome.lines() == std::vector<std::string>{"[ 20160, 600, 432 ]", "[ 20160, 600, 432 ]",
                                                      "[ 18, 12, 1, 4, 3, 3, 3 ]", "[ 168 ]"});
  for (const char* file : {"from-gap.xml", "from-gap.g"}) {
    const std::vector<DesignRecord> back = read_designs(sandbox.read(file));
    REQUIRE(back.size() == designs.size());
    for (std::size_t i = 0; i < back.size(); ++i) CHECK(back[i].design == sorted(designs[i]));
  }
}

TEST_CASE("the sage output is Python that calls Sage's constructor", "[slow]") {
  const Sandbox sandbox;
  sandbox.write("out.py", written(Format::sage, {projective_space(2)}, hostile_names));
  // Sage is too large to install for a test, so a stand-in takes the documented arguments.
  const Outcome outcome = sandbox.run(R"(
    mkdir -p sage/combinat/designs
    printf 'class GroupDivisibleDesign:\n  def __init__(self, points, groups, blocks):\n    print(points, len(groups), len(blocks), min(map(min, blocks)))\n' \
      >sage/combinat/designs/group_divisible_designs.py
    python3 -c 'import out; print([len(name) for name in out.gdds[0].point_names])')");
  CHECK(outcome.lines() == std::vector<std::string>{"7 7 7 0", "[18, 12, 1, 3, 3, 3, 3]"});
}

TEST_CASE("nauty reads dreadnaut and sparse6", "[slow]") {
  const Sandbox sandbox;
  sandbox.write("in.dre", written(Format::dreadnaut, {projective_space(2), shuffled(cyclic_square(5), 1),
                                                      found("4^1"), projective_space(3)}));
  CHECK(sandbox.run("dreadnaut <in.dre 2>&1 | grep -o 'grpsize=[0-9]*'").out ==
        "grpsize=168\ngrpsize=600\ngrpsize=24\ngrpsize=20160\n");

  std::vector<Design> designs;
  for (std::uint64_t seed = 0; seed < 60; ++seed) designs.push_back(shuffled(found("1^13", seed), seed));
  sandbox.write("sts13.s6", written(Format::sparse6, designs));
  CHECK(sandbox.run("nauty-labelg -q -faaaaaaaaaaaaa sts13.s6 | sort -u | wc -l").out == "2\n");
  // Each width of the vertex count, and each length of padding.
  for (const char* type : {"1^3", "2^1", "1^7", "2^3", "3^3", "1^9", "2^4", "4^3", "1^15", "1^19", "1^45"}) {
    const std::string ours = written(Format::sparse6, {found(type)});
    sandbox.write("one.s6", ours);
    CAPTURE(type);
    CHECK((sandbox.run("nauty-copyg -q -s one.s6").out == ours));
    CHECK_THAT(sandbox.run("nauty-countg -q --neL one.s6").out,
               Catch::Contains(fmt::format("e={}; loops=0", 3 * found(type).blocks.size())));
  }
  CHECK(sandbox
            .run("trigon find 1^1249 --format sparse6 >big.s6; nauty-genspecialg -q -e261041 | cmp -n 9 - "
                 "big.s6")
            .status == 0);
}

TEST_CASE("CaDiCaL solves the dimacs, and its models are designs", "[slow]") {
  const Sandbox sandbox;
  // The last takes the chain encoding, and is given all but 60 blocks to keep it quick.
  for (const char* type : {"1^9", "3^2 5^1 3^2", "1^3", "1^37"}) {
    const Outcome outcome = sandbox.run(fmt::format(R"(
      trigon convert '{0}' --format dimacs >problem.cnf
      trigon find '{0}' --format blocks | tail -n +61 >given; echo >>given
      awk 'NR == FNR {{ given[$0]; next }} $2 == "block" && ($4 " " $5 " " $6) in given {{ print $3, 0 }}' given problem.cnf >units
      if [[ -s units ]]; then cat problem.cnf units | cadical -q -f; else cadical -q problem.cnf; fi >model
      awk 'NR == FNR {{ for (i = 2; i <= NF; i++) chosen[$i]; next }} $1 == "c" && $2 == "block" && $3 in chosen {{ print $4, $5, $6 }}' model problem.cnf |
        trigon verify - --type '{0}')",
                                                    type));
    CAPTURE(type, outcome.out, outcome.err);
    CHECK(outcome.status == 0);
  }
  for (const char* type : {"1^5", "9 1^4", "3^2"}) {
    CHECK(sandbox.run(fmt::format("trigon convert '{}' --format dimacs | cadical -q", type)).status == 20);
  }
}

TEST_CASE("the exact covers of the dlx are the labelled designs", "[slow]") {
  const Sandbox sandbox;
  sandbox.write("count.py", R"(
import sys
items, *options = [frozenset(line.split()) for line in sys.stdin]
assert all(len(item) <= 8 for item in items)
def count(left):
    return sum(count(left - o) for o in options if min(left) in o and o <= left) if left else 1
print(count(items))
)");
  CHECK(sandbox.run("for t in 1^7 3^3 2^4; do trigon convert $t --format dlx | python3 count.py; done").out ==
        "30\n12\n8\n");
}

TEST_CASE("input past the limits is refused quickly, in little memory", "[slow]") {
  const Sandbox sandbox;
  const std::vector<std::pair<std::string, std::string>> floods = {
      {"cat /dev/zero", "not text"},
      {"yes '0 1 2'", "limit"},
      {"yes", "line"},
      {"tr '\\0' 7 </dev/zero", "limit"},
      {"yes 7 | tr '\\n' ' '", "limit"},
      {"tr '\\0' '[' </dev/zero", "nesting"},
      {"printf '['; yes '[0,1,2],'", "limit"},
      {"yes '{\"a\":'", "nesting"},
      {"printf '{\"blocks\":['; yes '[0,1,2],'", "limit"},
      {"printf '{\"groups\":['; yes '[0],'", "limit"},
      {"printf '{\"type\":\"'; tr '\\0' 7 </dev/zero", "limit"},
      {"printf '{\"type\":'; yes ''", "limit"},
      {"seq -f 'p%.0f q r' 1 1000000", "limit"},
      {"yes '<a>'", "limit"},
      {"yes '<a>' | head -100000; yes '</a>' | head -100000", "nesting"},
      {"echo '<!DOCTYPE a [<!ENTITY e \"&e;&e;\">]><a>&e;</a>'", "entities"}};
  for (const auto& [flood, cause] : floods) {
    check_status(sandbox, fmt::format("ulimit -v 1500000 -t 10; trigon verify - < <({})", flood), 2, cause);
  }
  check_status(sandbox, "trigon verify - --timeout 0.2 < <(sleep 2)", 3, "time limit");
}

TEST_CASE("a design and a grooming on 10,001 points come back from JSON", "[long]") {
  const Sandbox sandbox;
  check_status(sandbox, "trigon find '5 1^9996' --json | trigon verify -", 0,
               "valid design of type 5^1 1^9996");
  check_status(sandbox, "trigon groom 10001 --json | trigon verify -", 0, "meets the lower bound");
}

}  // namespace trigon::test
