// A checkpoint is four lines: a heading, the job, its state, and the length of its results.

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/jobs.hpp>

#include "formats/jobs/members.hpp"

namespace trigon::jobs {
namespace {

constexpr std::string_view checkpoint_heading = "trigon checkpoint 1";

std::string as_command_line(const Identity& job) {
  std::string line = job.command;
  for (auto [name, value] : job.options) {
    std::ranges::replace(name, '_', '-');
    line += fmt::format(" --{} {}", name, value.text);
  }
  return line + fmt::format(" --shard {}/{}", job.shard.index, job.shard.count);
}

}  // namespace

std::string checkpoint_job(const Identity& job, bool saving, Format format) {
  // Files on disk fix both spellings.
  return fmt::format("{}{} --format {}",
                     job.command == "census" ? as_command_line(job) : members_of(job).members(),
                     saving ? " --save" : "", format_names()[static_cast<std::size_t>(format)]);
}

std::string to_text(const Checkpoint& checkpoint) {
  return fmt::format("{}\n{}\n{}\n{}\n", checkpoint_heading, checkpoint.job, checkpoint.state,
                     checkpoint.length);
}

std::optional<Checkpoint> read_checkpoint(const std::string& path) {
  if (!std::filesystem::exists(path) || std::filesystem::is_empty(path)) return std::nullopt;
  std::ifstream file(path);
  std::string heading;
  Checkpoint checkpoint;
  if (!std::getline(file, heading) || heading != checkpoint_heading || !std::getline(file, checkpoint.job) ||
      !std::getline(file, checkpoint.state) || !(file >> checkpoint.length)) {
    throw Error(fmt::format("{} is not a checkpoint that this version can read", path));
  }
  return checkpoint;
}

std::string census_state(const TypeTotals& totals) {
  if (totals.unknown > 0) return fmt::format("{} {} {}", totals.exists, totals.none, totals.unknown);
  return fmt::format("{} {}", totals.exists, totals.none);
}

TypeTotals parse_census_state(const std::string& state) {
  TypeTotals totals;
  if (state.empty()) return totals;
  std::istringstream(state) >> totals.exists >> totals.none >> totals.unknown;
  if (census_state(totals) != state) throw Error("the saved state of the census is damaged");
  totals.admissible = totals.exists + totals.none + totals.unknown;
  return totals;
}

}  // namespace trigon::jobs
