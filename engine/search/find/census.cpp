#include <trigon/census.hpp>

#include <algorithm>

#include <fmt/core.h>

#include <trigon/error.hpp>

#include "search/find/admissible_types.hpp"
#include "support/parallel.hpp"

namespace trigon {
namespace {

/// The types of one shard that are not skipped, a few at a time.
class CensusBatches {
 public:
  explicit CensusBatches(const CensusParameters& parameters)
      : parameters_(parameters), types_(std::max(parameters.min_points, 1), parameters.max_points) {}

  std::optional<std::vector<GroupType>> next(const Control& control) {
    constexpr std::size_t batch_size = 16;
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

}  // namespace

CensusResult census(const CensusParameters& parameters, const std::function<bool(Settlement&&)>& visit,
                    const Control& control) {
  if (parameters.max_points > max_census_points) {
    throw Error(fmt::format("a census goes up to the limit of {} points", max_census_points));
  }
  if (parameters.min_points > parameters.max_points) {
    throw Error(fmt::format("the least number of points, {}, is above the greatest, {}",
                            parameters.min_points, parameters.max_points));
  }
  if (parameters.shard.index >= parameters.shard.count)
    throw Error("shards count from 0, so I must be below N");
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
  map_in_order(
      searches, [&] { return batches.next(searches); }, work, deliver);
  result.complete = batches.ended() && !cut_short;
  return result;
}

}  // namespace trigon
