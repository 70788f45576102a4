#include <trigon/join.hpp>

#include <algorithm>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trigon/error.hpp>
#include <trigon/isomorphism.hpp>
#include <trigon/jobs.hpp>
#include <trigon/verify.hpp>

namespace trigon {
namespace {

/// The file of a finished shard, and what its summary says.
struct ShardFile {
  explicit ShardFile(std::string name) : path(std::move(name)) {
    jobs::Summary summary = jobs::read_summary(path);
    job = std::move(summary.job).value();
    if (auto* totals = std::get_if<jobs::ClassTotals>(&summary.totals)) {
      classes = std::move(*totals);
      type = GroupType::parse(job.text("type").value());
    } else {
      census = std::get<jobs::TypeTotals>(summary.totals);
    }
  }

  std::string path;
  jobs::Identity job;
  /// These two are set for a classification, and otherwise `census` is.
  std::optional<GroupType> type;
  std::optional<jobs::ClassTotals> classes;
  jobs::TypeTotals census;
};

/// Sorts the shards, and throws Error unless they are all those of one job, once each.
void require_whole_job(std::vector<ShardFile>& shards) {
  std::ranges::stable_sort(shards, {}, [](const ShardFile& summary) { return summary.job.shard.index; });
  const ShardFile& first = shards.front();
  const std::uint32_t count = first.job.shard.count;
  for (std::size_t i = 1; i < shards.size(); ++i) {
    if (!shards[i].job.same_job(first.job)) {
      throw Error(fmt::format("mismatched shards: {} is one of {} for {}, but {} is one of {} for {}",
                              first.path, count, first.job.describe(), shards[i].path,
                              shards[i].job.shard.count, shards[i].job.describe()));
    }
    if (shards[i].job.shard == shards[i - 1].job.shard) {
      throw Error(fmt::format("shard {}/{} is repeated, in {} and {}", shards[i].job.shard.index, count,
                              shards[i - 1].path, shards[i].path));
    }
  }
  if (shards.size() == count) return;
  constexpr std::size_t max_named = 20;
  std::vector<std::uint32_t> missing;
  for (std::uint32_t index = 0, next = 0; index < count && missing.size() < max_named; ++index) {
    if (next < shards.size() && shards[next].job.shard.index == index) {
      ++next;
    } else {
      missing.push_back(index);
    }
  }
  throw Error(fmt::format("missing {} of the {} shards: {}{}", count - shards.size(), count,
                          fmt::join(missing, ", "), count - shards.size() > max_named ? ", ..." : ""));
}

JoinResult add_up(const std::vector<ShardFile>& shards) {
  if (!shards.front().classes) {
    CensusResult total{.complete = true};
    for (const ShardFile& summary : shards) {
      total.admissible += summary.census.admissible;
      total.exists += summary.census.exists;
      total.none += summary.census.none;
      total.unknown += summary.census.unknown;
    }
    return total;
  }
  JoinedClasses total{*shards.front().type};
  mpq_class expected = 0;
  for (const ShardFile& summary : shards) {
    total.classes += summary.classes->classes;
    total.labelled += summary.classes->labelled;
    expected += summary.classes->expected;
  }
  if (expected != total.labelled) {
    throw Error(
        fmt::format("the double count fails: the classes hold {} labelled designs, but the search met {}",
                    total.labelled.get_str(), expected.get_str()));
  }
  return total;
}

void require_valid_record(const Record& record, const ShardFile& summary, const Control& control) {
  std::string fault;
  const auto* design = std::get_if<DesignRecord>(&record.content);
  const auto* verdict = std::get_if<Verdict>(&record.content);
  if (design != nullptr && summary.classes) {
    fault = fmt::format("{}", fmt::join(faults(*design), "; "));
    if (design->design.type() != summary.type) fault = "the design has another type than the summary";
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

void pass_on_records(const ShardFile& summary, const std::function<void(const Record&)>& visit,
                     const Control& control) {
  const BigInt relabellings = summary.classes ? relabelling_count(*summary.type) : BigInt(0);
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
  if (!summary.job.listed) return;
  const std::uint64_t counted = summary.classes ? summary.classes->classes : summary.census.admissible;
  if (records != counted) {
    throw Error(
        fmt::format("{} lists {} results, but its summary counts {}", summary.path, records, counted));
  }
  // With prescribed automorphisms, only some of the relabellings of a design are counted.
  if (summary.classes && summary.job.permutations("generators").empty() &&
      labelled != summary.classes->labelled) {
    throw Error(
        fmt::format("the automorphism groups in {} do not add up to its labelled count", summary.path));
  }
}

}  // namespace

JoinResult join_shards(std::span<const std::string> paths, const std::function<void(const Record&)>& visit,
                       const Control& control) {
  if (paths.empty()) throw Error("there are no shards to join");
  std::vector<ShardFile> shards;
  for (const std::string& path : paths) {
    control.throw_if_stopped();
    shards.emplace_back(path);
  }
  require_whole_job(shards);
  JoinResult total = add_up(shards);
  control.begin_progress("shards", shards.size());
  for (const ShardFile& summary : shards) {
    pass_on_records(summary, visit, control);
    control.advance();
  }
  return total;
}

}  // namespace trigon
