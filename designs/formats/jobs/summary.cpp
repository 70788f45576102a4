#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <tuple>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <trigon/error.hpp>
#include <trigon/jobs.hpp>

#include "formats/jobs/members.hpp"

namespace trigon::jobs {
namespace {

std::string last_line_of(const std::string& path) {
  constexpr std::uintmax_t longest_summary = 1 << 20;
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  std::ifstream file(path, std::ios::binary);
  if (error || !file)
    throw Error(fmt::format("cannot read {}: {}", path, error ? error.message() : "it does not open"));
  std::string tail(std::min(size, longest_summary), '\0');
  file.seekg(static_cast<std::streamoff>(size - tail.size()));
  file.read(tail.data(), static_cast<std::streamsize>(tail.size()));
  tail.erase(tail.find_last_not_of(" \r\n") + 1);
  return tail.substr(tail.rfind('\n') + 1);
}

Shard parse_shard(const std::string& text) {
  Shard shard;
  char slash = 0;
  if (!(std::istringstream(text) >> shard.index >> slash >> shard.count) || slash != '/' ||
      shard.index >= shard.count) {
    throw Error("its shard is not I/N");
  }
  return shard;
}

/// Every member that is not a total is an option, so one that this version does not know still keeps the
/// shards of different jobs apart.
Summary summary_from(nlohmann::json fields) {
  const auto take = [&](const char* name) {
    nlohmann::json value = fields.at(name);
    fields.erase(name);
    return value;
  };
  take("kind");
  Summary summary{take("complete").get<bool>(), {}};
  Identity job{take("command").get<std::string>(), parse_shard(take("shard").get<std::string>())};
  if (fields.contains("listed")) job.listed = take("listed").get<bool>();
  const auto count = [&](const char* name) { return take(name).get<std::uint64_t>(); };
  if (job.command == "classify") {
    ClassTotals totals{count("classes"), BigInt(take("labelled").get<std::string>(), 10),
                       mpq_class(take("expected").get<std::string>(), 10)};
    if (totals.expected.get_den() == 0) throw Error("its expected count divides by 0");
    totals.expected.canonicalize();
    summary.totals = std::move(totals);
  } else {
    summary.totals = TypeTotals{count("admissible"), count("exists"), count("none"), count("unknown")};
  }
  for (const auto& field : fields.items()) job.set(field.key(), JsonText{field.value().dump()});
  if (job.command == "classify") std::ignore = job.question();
  summary.job = std::move(job);
  return summary;
}

}  // namespace

JsonLine members_of(const Identity& job) {
  JsonLine line;
  line.add("command", job.command);
  for (const auto& [name, value] : job.options) line.add(name, value);
  // A checkpoint of a classification is matched by this text, so the order is fixed.
  const bool shard_last = job.command == "classify";
  if (!job.listed && shard_last) line.add("listed", false);
  line.add("shard", fmt::format("{}/{}", job.shard.index, job.shard.count));
  if (!job.listed && !shard_last) line.add("listed", false);
  return line;
}

JsonLine to_json(const Summary& summary) {
  JsonLine line("summary");
  line.add("complete", summary.complete);
  if (const auto* classes = std::get_if<ClassTotals>(&summary.totals)) {
    line.add("classes", classes->classes).add("labelled", classes->labelled);
    if (summary.job) line.add("expected", classes->expected.get_str());
  } else {
    const auto& types = std::get<TypeTotals>(summary.totals);
    line.add("admissible", types.admissible).add("exists", types.exists);
    line.add("none", types.none).add("unknown", types.unknown);
  }
  if (summary.job) line.add(members_of(*summary.job));
  return line;
}

Summary read_summary(const std::string& path) {
  // A summary is flat but for its generators, so anything deeper is dropped rather than built.
  const auto shallow = [](int depth, nlohmann::json::parse_event_t, const nlohmann::json&) {
    return depth < 5;
  };
  nlohmann::json fields = nlohmann::json::parse(last_line_of(path), shallow, false);
  if (!fields.is_object() || fields["kind"] != "summary") {
    throw Error(
        fmt::format("{} does not end with a JSON summary: its run was killed, or lacked --json", path));
  }
  if (fields["complete"] != true)
    throw Error(fmt::format("{} is from a run that stopped before its end", path));
  try {
    return summary_from(std::move(fields));
  } catch (const std::exception& error) {
    throw Error(fmt::format("{} does not end with the summary of a shard: {}", path, error.what()));
  }
}

}  // namespace trigon::jobs
