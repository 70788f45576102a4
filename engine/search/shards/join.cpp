#include <trigon/join.hpp>

#include <algorithm>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trigon/error.hpp>
#include <trigon/isomorphism.hpp>
#include <trigon/verify.hpp>

#include "search/shards/shard_summary.hpp"

namespace trigon {
namespace {

/// Sorts the shards, and throws Error unless they are all those of one job, once each.
void require_whole_job(std::vector<ShardSummary>& shards) {
  std::ranges::stable_sort(shards, {}, [](const ShardSummary& summary) { return summary.shard.index; });
  const ShardSummary& first = shards.front();
  const std::uint32_t count = first.shard.count;
  for (std::size_t i = 1; i < shards.size(); ++i) {
    if (shards[i].job != first.job || shards[i].shard.count != count) {
      throw Error(fmt::format("mismatched shards: {} is one of {} for {}, but {} is one of {} for {}",
                              first.path, count, first.job, shards[i].path, shards[i].shard.count,
                              shards[i].job));
    }
    if (shards[i].shard == shards[i - 1].shard) {
      throw Error(fmt::format("shard {}/{} is repeated, in {} and {}", shards[i].shard.index, count,
                              shards[i - 1].path, shards[i].path));
    }
  }
  if (shards.size() == count) return;
  constexpr std::size_t max_named = 20;
  std::vector<std::uint32_t> missing;
  for (std::uint32_t index = 0, next = 0; index < count && missing.size() < max_named; ++index) {
    if (next < shards.size() && shards[next].shard.index == index) {
      ++next;
    } else {
      missing.push_back(index);
    }
  }
  throw Error(fmt::format("missing {} of the {} shards: {}{}", count - shards.size(), count,
                          fmt::join(missing, ", "), count - shards.size() > max_named ? ", ..." : ""));
}

JoinResult add_up(const std::vector<ShardSummary>& shards) {
  if (!shards.front().classes) {
    CensusResult total{.complete = true};
    for (const ShardSummary& summary : shards) {
      total.admissible += summary.census.admissible;
      total.exists += summary.census.exists;
      total.none += summary.census.none;
      total.unknown += summary.census.unknown;
    }
    return total;
  }
  JoinedClasses total{shards.front().classes->type};
  mpq_class expected = 0;
  for (const ShardSummary& summary : shards) {
    total.classes += summary.classes->classes;
    total.labelled += summary.classes->labelled;
    expected += summary.expected;
  }
  if (expected != total.labelled) {
    throw Error(
        fmt::format("the double count fails: the classes hold {} labelled designs, but the search met {}",
                    total.labelled.get_str(), expected.get_str()));
  }
  return total;
}

void require_valid_record(const Record& record, const ShardSummary& summary, const Control& control) {
  std::string fault;
  const auto* design = std::get_if<DesignRecord>(&record.content);
  const auto* verdict = std::get_if<Verdict>(&record.content);
  if (design != nullptr && summary.classes) {
    fault = fmt::format("{}", fmt::join(faults(*design), "; "));
    if (design->design.type() != summary.classes->type)
      fault = "the design has another type than the summary";
    if (design->notes.automorphisms.value_or(0) <= 0)
      fault = "the design lacks the order of its automorphism group";
  } else if (verdict == nullptr) {
    fault = "this record does not belong in the shard";
  } else if (verdict->status == Status::none) {
    const CertificateCheck check = verify(*verdict, control);
    if (check.validity == Validity::invalid) fault = check.reason;
  }
  if (!fault.empty()) throw Error(fmt::format("{}: {}", record.source.to_string(), fault));
}

void pass_on_records(const ShardSummary& summary, const std::function<void(const Record&)>& visit,
                     const Control& control) {
  const BigInt relabellings = summary.classes ? relabelling_count(summary.classes->type) : BigInt(0);
  std::uint64_t records = 0;
  BigInt labelled = 0;
  Reader reader = Reader::open(summary.path, {.format = InputFormat::json}, &control);
  while (const std::optional<Record> record = reader.next()) {
    require_valid_record(*record, summary, control);
    const auto* design = std::get_if<DesignRecord>(&record->content);
    if (design != nullptr) labelled += relabellings / *design->notes.automorphisms;
    if (design != nullptr || !summary.classes) ++records;
    visit(*record);
  }
  if (!summary.listed) return;
  const std::uint64_t counted = summary.classes ? summary.classes->classes : summary.census.admissible;
  if (records != counted) {
    throw Error(
        fmt::format("{} lists {} results, but its summary counts {}", summary.path, records, counted));
  }
  // With prescribed automorphisms, only some of the relabellings of a design are counted.
  if (summary.classes && !summary.has_generators && labelled != summary.classes->labelled) {
    throw Error(
        fmt::format("the automorphism groups in {} do not add up to its labelled count", summary.path));
  }
}

}  // namespace

JoinResult join_shards(std::span<const std::string> paths, const std::function<void(const Record&)>& visit,
                       const Control& control) {
  if (paths.empty()) throw Error("there are no shards to join");
  std::vector<ShardSummary> shards;
  for (const std::string& path : paths) {
    control.throw_if_stopped();
    shards.push_back(read_shard_summary(path));
  }
  require_whole_job(shards);
  JoinResult total = add_up(shards);
  control.begin_progress("shards", shards.size());
  for (const ShardSummary& summary : shards) {
    pass_on_records(summary, visit, control);
    control.advance();
  }
  return total;
}

}  // namespace trigon
