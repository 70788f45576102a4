#include "search/rounds/find/round_portfolio.hpp"

#include <fmt/core.h>

#include <trigon/error.hpp>

#include "search/rounds/find/round_groups.hpp"

namespace trigon::finding {

void require_searchable_rounds(const GeneralFindParameters& parameters) {
  const Question& question = parameters.question;
  if (question.role != Role::decomposition)
    throw Error(
        fmt::format("there is no search for a {}; for as many full rounds as will fit, use `schedule`",
                    question.to_string()));
  if (parameters.method == Method::climb)
    throw Error(fmt::format("there is no climb for a {}", question.to_string()));
}

GeneralAttempt run_round_portfolio(const GeneralFindParameters& parameters, const Setting& /*underlying*/,
                                   std::uint64_t seed, int turns, const Control& control) {
  const Question& question = parameters.question;
  if (question.host.pairs() == 0)
    return {Status::exists, GeneralDesign{question, BlockList(question.block_size)}};
  try {
    RoundGroups groups(question, seed, control);
    for (int turn = 0; turn < turns; ++turn) {
      if (auto design = groups.run(std::uint64_t{1} << (22 + std::min(turn, 20)))) {
        std::vector<Permutation> group = std::move(design->question.automorphisms);
        design->question = question;
        if (parameters.report_group && !group.empty()) design->question.automorphisms = std::move(group);
        return {Status::exists, std::move(design)};
      }
    }
  } catch (const Stopped&) {
    return {.stopped = true};
  }
  return {};
}

}  // namespace trigon::finding
