#include <trigon/resolve.hpp>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/verify_general.hpp>

#include "search/general/refusal.hpp"
#include "search/rounds/exact/complete_search.hpp"

namespace trigon {

GeneralSettlement resolve(const ResolveParameters& parameters, const Control& control) {
  const GeneralDesign& design = parameters.design;
  const Question question = resolution_question(design, parameters.resolution);
  if (design.question.resolution == parameters.resolution && verify_design(design).valid()) {
    GeneralDesign sorted = design;
    sorted.sort();
    return {{question, Status::exists}, std::move(sorted)};
  }
  resolving::CompleteSearch search(question, parameters.seed);
  try {
    constexpr std::uint64_t most_work = std::uint64_t{1} << 40;
    for (std::uint64_t work = 1 << 22;; work = std::min(work + work / 2, most_work)) {
      resolving::RoundAttempt attempt = search.run(work, control);
      if (attempt.design) {
        attempt.design->question.containing = {};
        return {{question, Status::exists}, std::move(attempt.design)};
      }
      if (attempt.outcome == cover::Outcome::none)
        return {general::refusal(
            question, std::move(attempt.certificate), [] { return std::optional<Certificate>(); }, control)};
    }
  } catch (const Stopped&) {
    return {{question}};
  }
}

Question resolution_question(const GeneralDesign& design, Resolution resolution) {
  Question question = design.question;
  if (resolution == Resolution::none)
    throw Error("a design is resolved into full rounds, or into those of a frame");
  if (question.role != Role::decomposition) {
    throw Error(fmt::format(
        "only a decomposition is sorted into rounds, and this is a {}; `schedule` makes packings in rounds",
        to_string(question.role)));
  }
  question.resolution = Resolution::none;
  if (const GeneralFaults faults = verify_design({question, design.blocks}); !faults.valid())
    throw Error(fmt::format("not a {}: {}", question.to_string(), faults.describe().front()));
  question.resolution = resolution;
  question.containing = design.blocks;
  question.containing.sort();
  question.automorphisms.clear();
  require_well_formed(question);
  return question;
}

}  // namespace trigon
