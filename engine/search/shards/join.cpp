#include <trigon/join.hpp>

#include <algorithm>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trigon/error.hpp>
#include <trigon/isomorphism.hpp>
#include <trigon/jobs.hpp>
#include <trigon/verify.hpp>

#include "search/shards/repeats.hpp"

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

  [[nodiscard]] std::uint64_t counted() const { return classes ? classes->classes : census.admissible; }
  [[nodiscard]] bool holds_back_results() const { return !job.listed && counted() > 0; }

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

/// The records of some of the shards would pass for the whole list.
void require_one_kind_of_listing(const std::vector<ShardFile>& shards) {
  const auto bare = std::ranges::find_if(shards, &ShardFile::holds_back_results);
  const auto full = std::ranges::find_if(shards, [](const ShardFile& shard) { return shard.job.listed; });
  if (bare == shards.end() || full == shards.end()) return;
  throw Error(
      fmt::format("{} was made with --summary-only, and {} was not, so the list would be incomplete; "
                  "run that shard again, or join the totals alone with --format none",
                  bare->path, full->path));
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
  total.listed = std::ranges::none_of(shards, &ShardFile::holds_back_results);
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

/// Checks the records of one shard against its summary.
class ShardCheck {
 public:
  ShardCheck(const ShardFile& shard, const Control& control)
      : shard_(shard),
        control_(control),
        relabellings_(shard.type ? relabelling_count(*shard.type) : BigInt(0)),
        generators_(shard.job.permutations("generators")),
        min_points_(shard.job.integer("min_points").value_or(1)),
        max_points_(shard.job.integer("max_points").value_or(max_points)) {}

  void add(const Record& record) {
    const auto* design = std::get_if<DesignRecord>(&record.content);
    const auto* verdict = std::get_if<Verdict>(&record.content);
    std::string fault = "this record does not belong in the shard";
    if (shard_.job.listed && shard_.classes && design != nullptr) fault = add(*design);
    if (shard_.job.listed && !shard_.classes && verdict != nullptr) fault = add(*verdict);
    if (!fault.empty()) throw Error(fmt::format("{}: {}", record.source.to_string(), fault));
    ++records_;
  }

  void finish() const {
    if (!shard_.job.listed) return;
    if (records_ != shard_.counted()) {
      throw Error(fmt::format("{} lists {} results, but its summary counts {}", shard_.path, records_,
                              shard_.counted()));
    }
    if (!shard_.classes && (verdicts_.exists != shard_.census.exists || verdicts_.none != shard_.census.none))
      throw Error(fmt::format("the verdicts in {} do not add up to its summary", shard_.path));
    // With prescribed automorphisms, only some of the relabellings of a design are counted.
    if (shard_.classes && generators_.empty() && labelled_ != shard_.classes->labelled) {
      throw Error(
          fmt::format("the automorphism groups in {} do not add up to its labelled count", shard_.path));
    }
  }

 private:
  // Each returns what is wrong, or nothing.
  std::string add(const DesignRecord& record) {
    if (record.design.type() != shard_.type) return "the design has another type than the summary";
    if (record.notes.automorphisms.value_or(0) <= 0)
      return "the design lacks the order of its automorphism group";
    labelled_ += relabellings_ / *record.notes.automorphisms;
    return fmt::format("{}", fmt::join(faults(record), "; "));
  }

  std::string add(const Verdict& verdict) {
    const GroupType& type = verdict.type;
    if (!type.admissible() || type.points() < min_points_ || type.points() > max_points_ ||
        !verdict.constraints.empty()) {
      return "this verdict is not one that the census asks for";
    }
    verdicts_.add(verdict.status);
    if (verdict.status != Status::none) return "";
    const CertificateCheck check = verify(verdict, control_);
    control_.throw_if_stopped();
    return check.validity == Validity::invalid ? check.reason : "";
  }

  const ShardFile& shard_;
  const Control& control_;
  BigInt relabellings_;
  std::vector<Permutation> generators_;
  std::int64_t min_points_;
  std::int64_t max_points_;
  std::uint64_t records_ = 0;
  BigInt labelled_ = 0;
  CensusResult verdicts_;
};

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
  if (visit) require_one_kind_of_listing(shards);
  JoinResult total = add_up(shards);
  std::vector<std::string> in_order;
  std::vector<std::uint64_t> marks;
  control.begin_progress("shards", shards.size());
  for (const ShardFile& summary : shards) {
    ShardCheck check(summary, control);
    Reader reader = Reader::open(summary.path, {.format = InputFormat::json}, &control);
    while (const std::optional<Record> record = reader.next()) {
      check.add(*record);
      marks.push_back(jobs::mark_of(*record));
      if (visit) visit(*record);
    }
    check.finish();
    in_order.push_back(summary.path);
    control.advance();
  }
  jobs::require_no_repeats(in_order, marks, control);
  return total;
}

}  // namespace trigon
