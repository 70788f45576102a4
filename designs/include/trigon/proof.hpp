#pragma once

// Proofs of an exhaustion that take no search to check. A question becomes clauses, and the proof derives the
// empty clause from them. The clauses are the verifier's: nothing here is shared with a search.

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <span>
#include <vector>

#include <trigon/general.hpp>
#include <trigon/verify.hpp>

namespace trigon {

/// The clauses whose solutions correspond one to one with the decompositions that answer a question.
/// Variables count from 1, and a negative literal is a negation. Proofs on file name the clauses by their
/// order.
class Formula {
 public:
  /// Throws Error for a question that is malformed, too large, or not for a decomposition; and Stopped.
  explicit Formula(const Question& question, const Control& control = Control{});

  /// Variable i + 1 adds block i and its images to the given blocks. A block that can be repeated is listed
  /// once for each copy. With rounds, the next variables each choose an orbit of rounds.
  [[nodiscard]] const BlockList& blocks() const { return blocks_; }
  /// These include the variables that count.
  [[nodiscard]] int variables() const { return variables_; }
  [[nodiscard]] std::int64_t clauses() const { return clauses_; }

  using Visitor = std::function<void(std::span<const int>)>;
  /// Throws Stopped.
  void for_each_clause(const Visitor& visit, const Control& control = Control{}) const;

 private:
  /// The literals that hold must add up to `sum`.
  struct Equation {
    int sum = 0;
    std::vector<int> variables{};
    /// What each adds. It may be empty where the sum is 1.
    std::vector<int> amounts{};
  };

  /// Returns the number of variables.
  int encode(const Visitor& visit, const Control& control) const;

  BlockList blocks_;
  std::vector<Equation> equations_;
  /// The variables that choose a block or a round.
  int choices_ = 0;
  /// Each ends in 0.
  std::vector<int> further_clauses_;
  int variables_ = 0;
  std::int64_t clauses_ = 0;
};

/// No proof is made or checked for a larger formula.
inline constexpr std::int64_t max_proof_clauses = 30'000'000;

/// The lines of an LRAT proof that add a clause. The formula's own clauses have the numbers from 1.
struct ClausalProof {
  struct Step {
    /// Above the number of every earlier clause.
    int number = 0;
    std::vector<int> literals{};
    /// Earlier clauses. With `literals` false, each in turn forces a literal, until one is false.
    std::vector<int> hints{};
  };

  std::vector<Step> steps;
};

/// About a quarter of a second of the verifier's plain search.
inline constexpr std::uint64_t fair_try_steps = 150'000'000;

/// As verify_verdict(), but a plain search gets so many steps, so that the result is the same on any machine.
CertificateCheck verify_within(const GeneralVerdict& verdict, std::uint64_t steps,
                               const Control& control = Control{});

/// Writes the Formula of a question as DIMACS. Throws as that does.
void write_formula(std::ostream& out, const Question& question, const Control& control = Control{});

/// Writes a verdict of none for Reader: as LRAT with the verdict in a comment if it has a ClausalProof, and
/// otherwise as JSON.
void write_proof(std::ostream& out, const GeneralVerdict& verdict);

}  // namespace trigon
