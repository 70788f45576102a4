#include "grooming/exact/cases/total.hpp"

#include <algorithm>

#include <trigon/bound_proof.hpp>

#include "support/parallel.hpp"

namespace trigon::grooming {

CaseResult try_total(const Instance& instance, const std::vector<std::vector<int>>& lists,
                     std::int64_t budget, const Control& control) {
  constexpr std::int64_t first_share = 2000;
  constexpr int growth = 8;
  CaseResult total;
  if (instance.requests > max_case_requests || instance.nodes() > max_case_nodes) return total;
  std::vector<std::optional<std::vector<std::int32_t>>> refutations(lists.size());
  std::size_t open = lists.size();
  // The lists take turns of growing length, so that a hard one does not hide a grooming in the next.
  for (std::int64_t share = first_share; open > 0; share *= growth) {
    const std::int64_t turn = std::min(share, budget - total.work);
    const std::int64_t spent = total.work;
    Control trials(&control);
    control.begin_progress("lists of sizes", open);
    std::size_t drawn = 0;
    support::map_in_order(
        trials,
        [&]() -> std::optional<std::size_t> {
          while (drawn < lists.size() && (refutations[drawn] || lists[drawn].size() > max_case_wavelengths))
            ++drawn;
          return drawn < lists.size() ? std::optional(drawn++) : std::nullopt;
        },
        [&](std::size_t index) { return std::pair(index, try_cases(instance, lists[index], turn, trials)); },
        [&](std::pair<std::size_t, CaseResult>&& trial) {
          auto& [index, result] = trial;
          control.advance();
          total.work += result.work;
          total.grooming = std::move(result.grooming);
          open -= result.refutation ? 1 : 0;
          refutations[index] = std::move(result.refutation);
          if (!total.grooming && total.work < budget) return true;
          trials.request_stop();
          return false;
        },
        2);
    if (open > 0 && (total.grooming || total.work >= budget || total.work == spent || control.stopped()))
      return total;
  }
  total.refutation.emplace();
  for (auto& steps : refutations) {
    total.refutation->insert(total.refutation->end(), steps->begin(), steps->end());
    steps.reset();
  }
  return total;
}

}  // namespace trigon::grooming
