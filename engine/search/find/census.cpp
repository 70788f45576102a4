#include <trigon/census.hpp>

#include <algorithm>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/general_find.hpp>
#include <trigon/verify_general.hpp>

#include "search/find/admissible_types.hpp"
#include "search/find/general/settle.hpp"
#include "support/parallel.hpp"

namespace trigon {
namespace {

/// The types of one shard that are not skipped, a few at a time.
class CensusBatches {
 public:
  explicit CensusBatches(const CensusParameters& parameters, int block_size = 3, int index = 1)
      : parameters_(parameters),
        types_(std::max(parameters.min_points, 1), parameters.max_points, block_size, index) {}

  std::optional<std::vector<GroupType>> next(std::size_t batch_size, const Control& control) {
    std::vector<GroupType> batch;
    while (batch.size() < batch_size && !ended_ && !control.stopped()) {
      std::optional<GroupType> type = types_.next();
      ended_ = !type;
      // Neighbouring types cost about the same, so dealing them out in turn makes even shards.
      if (ended_ || index_++ % parameters_.shard.count != parameters_.shard.index) continue;
      if (in_shard_++ < parameters_.resume.admissible) continue;
      if (!parameters_.skip || !parameters_.skip(*type)) batch.push_back(std::move(*type));
    }
    if (batch.empty()) return std::nullopt;
    return batch;
  }

  [[nodiscard]] bool ended() const { return ended_; }

 private:
  const CensusParameters& parameters_;
  finding::AdmissibleTypes types_;
  std::uint64_t index_ = 0;
  std::uint64_t in_shard_ = 0;
  bool ended_ = false;
};

void require_census_range(const CensusParameters& parameters) {
  if (parameters.max_points > max_census_points) {
    throw Error(fmt::format("a census goes up to the limit of {} points", max_census_points));
  }
  if (parameters.min_points > parameters.max_points) {
    throw Error(fmt::format("the least number of points, {}, is above the greatest, {}",
                            parameters.min_points, parameters.max_points));
  }
  if (parameters.shard.index >= parameters.shard.count)
    throw Error("shards count from 0, so I must be below N");
}

}  // namespace

CensusResult census(const CensusParameters& parameters, const std::function<bool(Settlement&&)>& visit,
                    const Control& control) {
  constexpr std::size_t batch_size = 16;
  require_census_range(parameters);
  control.begin_progress("types");
  CensusBatches batches(parameters);
  Control searches(&control);
  CensusResult result = parameters.resume;
  bool cut_short = false;
  const auto work = [&](std::vector<GroupType>&& types) {
    std::vector<Settlement> settled;
    settled.reserve(types.size());
    for (const GroupType& type : types) settled.push_back(settle(type, parameters.seed, searches));
    return settled;
  };
  const auto deliver = [&](std::vector<Settlement>&& settled) {
    for (Settlement& settlement : settled) {
      const Status status = settlement.verdict.status;
      result.add(status);
      control.advance();
      cut_short = !visit(std::move(settlement)) || status == Status::unknown;
      if (cut_short) break;
    }
    if (cut_short) searches.request_stop();
    return !cut_short;
  };
  support::map_in_order(
      searches, [&] { return batches.next(batch_size, searches); }, work, deliver);
  result.complete = batches.ended() && !cut_short;
  return result;
}

CensusResult census_general(const GeneralCensusParameters& parameters,
                            const std::function<bool(GeneralSettlement&&)>& visit, const Control& control) {
  const auto ask = [&](const GroupType& type) {
    return Question{Host(type, parameters.index), parameters.block_size, Role::decomposition,
                    parameters.simple};
  };
  require_well_formed(ask(GroupType({1})));
  if (parameters.block_size == 3 && parameters.index == 1) {
    const auto widen = [&](Settlement&& settled) {
      GeneralSettlement general{to_general(settled.verdict)};
      general.verdict.question.simple = parameters.simple;
      if (settled.design) general.design = {general.verdict.question, BlockList(settled.design->blocks)};
      return visit(std::move(general));
    };
    return census(parameters.types, widen, control);
  }
  require_census_range(parameters.types);
  control.begin_progress("types");
  CensusBatches batches(parameters.types, parameters.block_size, parameters.index);
  Control searches(&control);
  CensusResult result = parameters.types.resume;
  bool cut_short = false;
  const auto work = [&](std::vector<GroupType>&& types) -> std::optional<GeneralSettlement> {
    try {
      return finding::settle_within_budget(ask(types.front()), parameters.types.seed, searches);
    } catch (const Stopped&) {
      return std::nullopt;
    }
  };
  const auto deliver = [&](std::optional<GeneralSettlement>&& settled) {
    if (settled) {
      result.add(settled->verdict.status);
      control.advance();
    }
    cut_short = !settled || !visit(std::move(*settled));
    if (cut_short) searches.request_stop();
    return !cut_short;
  };
  support::map_in_order(
      searches, [&] { return batches.next(1, searches); }, work, deliver);
  result.complete = batches.ended() && !cut_short;
  return result;
}

}  // namespace trigon
