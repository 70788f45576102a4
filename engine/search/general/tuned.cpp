#include "search/general/tuned.hpp"

#include <algorithm>

#include <trigon/verify_general.hpp>

namespace trigon::general {

std::optional<Tuned> Tuned::of(const Question& question) {
  if (question.block_size != 3 || question.role != Role::decomposition || question.has_rounds() ||
      question.avoid.any())
    return std::nullopt;
  const Host host = question.host.simplified();
  if (host.groups() == nullptr || host.index() != 1) return std::nullopt;
  Tuned tuned(host.groups()->type(), question);
  // At index 1, a block that is given twice is given once.
  std::vector<Block> given = question.containing.triples();
  sort_blocks(given);
  given.erase(std::unique(given.begin(), given.end()), given.end());
  tuned.question_.containing = BlockList(given);
  const Permutation to_runs = map_onto_runs(*host.groups(), tuned.type);
  if (std::ranges::is_sorted(to_runs)) {
    tuned.constraints = {question.containing.triples(), question.automorphisms};
    return tuned;
  }
  require_well_formed(tuned.question_);
  const Question on_runs = tuned.question_.relabelled(to_runs);
  tuned.constraints = {on_runs.containing.triples(), on_runs.automorphisms};
  tuned.from_runs_ = inverse(to_runs);
  return tuned;
}

GeneralDesign Tuned::answer(const Design& design) const {
  GeneralDesign general{question_, BlockList(design.blocks)};
  if (from_runs_.empty()) return general;
  general.blocks = general.blocks.relabelled(from_runs_);
  require_answers(general);
  return general;
}

GeneralVerdict Tuned::answer(const Verdict& verdict) const {
  GeneralVerdict general{question_, verdict.status, verdict.certificate, verdict.checked};
  // A proof may hold for the host as a whole.
  if (verdict.constraints.empty()) {
    general.question.containing = {};
    general.question.automorphisms.clear();
  } else if (from_runs_.empty()) {
    general.question.containing = BlockList(verdict.constraints.containing);
  }
  if (general.certificate && !from_runs_.empty())
    general.certificate = general.certificate->relabelled(from_runs_);
  return general;
}

std::optional<Certificate> refute_by_division(const Question& question) {
  if (question.role != Role::decomposition) return std::nullopt;
  for (int x = 0; x < question.points(); ++x) {
    if (question.host.degree(x) % (question.block_size - 1) != 0) return Certificate{Rule::parity};
  }
  if (question.host.pairs() % question.pairs_in_block() != 0) return Certificate{Rule::divisibility};
  if (question.has_rounds() && !count_rounds(question).obstacle.empty()) return Certificate{Rule::rounds};
  return std::nullopt;
}

}  // namespace trigon::general
