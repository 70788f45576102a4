#include "search/shards/shard_summary.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <trigon/error.hpp>

namespace trigon {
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
    throw std::invalid_argument("its shard is not I/N");
  }
  return shard;
}

void take_totals(nlohmann::json& fields, ShardSummary& summary) {
  const auto take = [&](const char* name) {
    nlohmann::json value = fields.at(name);
    fields.erase(name);
    return value;
  };
  summary.shard = parse_shard(take("shard"));
  if (fields.contains("listed")) summary.listed = take("listed");
  if (fields.at("command") != "classify") {
    summary.census = {true, take("admissible"), take("exists"), take("none"), take("unknown")};
    return;
  }
  summary.classes = {GroupType::parse(fields.at("type").get<std::string>()), take("classes"),
                     BigInt(take("labelled").get<std::string>(), 10)};
  summary.expected = mpq_class(take("expected").get<std::string>(), 10);
  if (summary.expected.get_den() == 0) throw std::invalid_argument("its expected count divides by 0");
  summary.expected.canonicalize();
  summary.has_generators = fields.contains("generators") && !fields.at("generators").empty();
}

}  // namespace

ShardSummary read_shard_summary(const std::string& path) {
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
  ShardSummary summary{path};
  try {
    take_totals(fields, summary);
  } catch (const std::exception& error) {
    throw Error(fmt::format("{} does not end with the summary of a shard: {}", path, error.what()));
  }
  fields.erase("kind");
  fields.erase("complete");
  summary.job = fields.dump();
  return summary;
}

}  // namespace trigon
