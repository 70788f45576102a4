#include <sstream>

#include <catch2/catch.hpp>

#include <trigon/error.hpp>
#include <trigon/permutation.hpp>
#include <trigon/proof.hpp>
#include <trigon/prove.hpp>
#include <trigon/read.hpp>
#include <trigon/verify_general.hpp>

#include "support/general_oracle.hpp"
#include "support/sat_solver.hpp"

namespace trigon::test {
namespace {

GeneralVerdict exhausted(const Question& question) {
  return {question, Status::none, Certificate{Rule::exhaustion}};
}

Question cyclic_latin(int order, const std::string& cycles) {
  Question question = ask(std::to_string(order) + "^3");
  question.automorphisms = {parse_cycles(cycles, 3 * order)};
  return question;
}

std::string proof_text(const GeneralVerdict& verdict) {
  std::ostringstream out;
  write_proof(out, verdict);
  return out.str();
}

GeneralVerdict read_proof(const std::string& text) {
  return std::get<GeneralVerdict>(Reader::from_bytes(text).next_general().value().content);
}

/// With no steps for a search.
Validity followed(const GeneralVerdict& verdict) {
  return verify_within(verdict, 0).validity;
}

std::size_t solutions_of(const Formula& formula) {
  support::SatSolver solver;
  formula.for_each_clause([&](std::span<const int> clause) {
    for (const int literal : clause) solver.add(literal);
    solver.add(0);
  });
  std::size_t count = 0;
  for (; solver.solve(Control{}).value(); ++count) {
    std::vector<int> other;
    for (int variable = 1; variable <= formula.variables(); ++variable)
      other.push_back(solver.value(variable) ? -variable : variable);
    for (const int literal : other) solver.add(literal);
    solver.add(0);
  }
  return count;
}

}  // namespace

TEST_CASE("a formula has one solution for each design, and a proof where there is none") {
  support::Random random(23);
  int proofs = 0;
  std::size_t designs = 0;
  for (int trial = 0; trial < 200; ++trial) {
    Question question = random_question(random);
    question.role = Role::decomposition;
    if (!verify_design({question, question.containing}).valid_as_partial()) continue;
    CAPTURE(spell_out(question));
    const std::size_t expected = all_answers(question).size();
    CHECK(solutions_of(Formula(question)) == expected);
    designs += expected;
    if (expected > 0) {
      CHECK_THROWS_AS(prove(exhausted(question)), InternalError);
    } else {
      CHECK(followed(read_proof(proof_text(prove(exhausted(question))))) == Validity::valid);
      ++proofs;
    }
  }
  CHECK(proofs > 30);
  CHECK(designs > 30);
}

TEST_CASE("a proof holds after the solver has dropped and rewritten many clauses", "[slow]") {
  const GeneralVerdict proved = prove(exhausted(cyclic_latin(10, "(0 1 ... 9)(10 11 ... 19)(20 21 ... 29)")));
  CHECK(proved.certificate.value().proof->steps.size() > 10'000);
  CHECK(followed(read_proof(proof_text(proved))) == Validity::valid);
}

TEST_CASE("a proof with a step removed or changed is rejected") {
  const GeneralVerdict proved = prove(exhausted(cyclic_latin(4, "(0 1 2 3)(4 5 6 7)(8 9 10 11)")));
  const std::vector<ClausalProof::Step>& steps = proved.certificate.value().proof->steps;
  REQUIRE(steps.size() > 5);
  REQUIRE(followed(proved) == Validity::valid);
  using Steps = std::vector<ClausalProof::Step>;
  const auto rejected = [&](const std::function<void(Steps&)>& change) {
    ClausalProof changed{steps};
    change(changed.steps);
    return followed({proved.question, Status::none,
                     Certificate{.proof = std::make_shared<ClausalProof>(changed)}}) == Validity::invalid;
  };
  for (int i = 0; i < std::ssize(steps); ++i) {
    CAPTURE(i);
    CHECK(rejected([&](Steps& all) { all.erase(all.begin() + i); }));
    CHECK(rejected([&](Steps& all) { all[i].hints.pop_back(); }));
    CHECK(rejected([&](Steps& all) { all[i].hints[0] = all[i].number; }));
    CHECK(rejected([&](Steps& all) { all[i].hints[0] *= -1; }));
    CHECK(rejected([&](Steps& all) { all[i].number = 1; }));
    CHECK(rejected([&](Steps& all) { all[i].literals.push_back(std::numeric_limits<int>::min()); }));
    if (steps[i].literals.empty()) continue;
    CHECK(rejected([&](Steps& all) { all[i].literals[0] *= -1; }));
    CHECK(rejected([&](Steps& all) { all[i].literals.clear(); }));
  }
  GeneralVerdict other = proved;
  other.question.automorphisms.clear();
  CHECK(followed(other) == Validity::invalid);
  other = proved;
  other.question.role = Role::packing;
  CHECK(followed(other) == Validity::invalid);
}

TEST_CASE("a proof on file keeps its meaning") {
  // The clauses are (1) and () for the one triangle, and the edge beside it.
  const std::string header =
      "c trigon proof 1\n"
      R"(c {"kind":"verdict","points":4,"edges":[[0,1],[0,2],[1,2],[2,3]],"status":"none",)"
      R"("certificate":{"rule":"exhaustion"}})"
      "\n";
  CHECK(followed(read_proof(header + "5 0 4 0\n")) == Validity::valid);
  CHECK(followed(read_proof(header + "c a remark\r\n\r\n 7\t1 0 1 0\r\n7 d 1 0\r\n9 0 7 4 0")) ==
        Validity::valid);
  CHECK(followed(read_proof(header + "5 0 3 0\n")) == Validity::invalid);
  CHECK(followed(read_proof(header + "5 1 -1 0 0\n")) == Validity::invalid);
  CHECK(followed(read_proof(header)) == Validity::invalid);

  Reader two = Reader::from_bytes(header + "5 0 4 0\n" + header + "5 0 3 0\n");
  CHECK(followed(std::get<GeneralVerdict>(two.next_general().value().content)) == Validity::valid);
  CHECK(followed(std::get<GeneralVerdict>(two.next_general().value().content)) == Validity::invalid);

  const auto check_refused = [](const std::string& text, const std::string& cause) {
    CHECK_THROWS_WITH(read_proof(text), Catch::Contains(cause));
  };
  check_refused(header + "5 0 4\n", "line 3: the step ends before its last 0");
  check_refused(header + "5 0 4 0 6\n", "follows the end");
  check_refused(header + "5 0 4x 0\n", "whole numbers");
  check_refused(header + "5 0 99999999999 0\n", "32 bits");
  check_refused("c trigon proof 2\n", "version");
  check_refused("c trigon proof 1\n5 0 4 0\n", "second line");
  check_refused("c trigon proof 1\nc {\"kind\":\"verdict\",\"type\":\"1^7\",\"status\":\"exists\"}\n",
                "verdict of none");
}

TEST_CASE("the clauses that proofs on file refer to do not change") {
  Question question = ask("1^4", 3, 2);
  question.automorphisms = {parse_cycles("(0 1 2)", 4)};
  std::ostringstream out;
  write_formula(out, question);
  CHECK_THAT(out.str(),
             Catch::EndsWith("c block 1 0 1 2\nc block 2 0 1 2\nc block 3 0 1 3\np cnf 10 23\n"
                             "-1 4 0\n1 -4 0\n-2 -4 5 0\n2 -5 0\n4 -5 0\n-4 6 0\n-2 6 0\n4 2 -6 0\n"
                             "-3 -5 0\n-5 7 0\n-3 -6 7 0\n5 3 -7 0\n6 -7 0\n-6 8 0\n-3 8 0\n6 3 -8 0\n7 0\n"
                             "-3 9 0\n3 -9 0\n-3 10 0\n3 -10 0\n9 0\n1 -2 0\n"));
}

TEST_CASE("a proof is refused for a packing, and stops with its control") {
  CHECK_THROWS_AS(prove(exhausted(ask("1^6", 3, 1, Role::packing))), Error);
  CHECK_THROWS_AS(prove({ask("1^7"), Status::exists}), Error);
  const GeneralVerdict proved = prove(exhausted(ask("2^4", 4)));
  Control stopped;
  stopped.request_stop();
  CHECK_THROWS_AS(prove(exhausted(ask("2^4", 4)), stopped), Stopped);
  CHECK(verify_verdict(proved, stopped).validity == Validity::undecided);
}

}  // namespace trigon::test
