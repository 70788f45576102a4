#include "cli/io/checkpoint.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <vector>

#include <fmt/core.h>

#include <trigon/error.hpp>

namespace trigon::cli {
namespace {

constexpr std::string_view checkpoint_heading = "trigon checkpoint 1";

}  // namespace

void Checkpoint::declare(Syntax& syntax, std::optional<std::string>& path) {
  syntax.text("--checkpoint FILE", path,
              "Keep progress in FILE and FILE.results, and go on from there if they exist");
}

Checkpoint::Checkpoint(Invocation& invocation, const std::optional<std::string>& path, const std::string& job,
                       std::function<void()> before_saving)
    : invocation_(invocation), path_(path.value_or("")), before_saving_(std::move(before_saving)) {
  if (!active()) return;
  const Format format = invocation.options().format;
  if (format != Format::text && format != Format::json && format != Format::none) {
    throw Error(
        "--checkpoint needs the format text, json or none; \"trigon convert\" gives the others afterwards");
  }
  if (invocation.options().output == path_) throw Error("-o and --checkpoint need different files");
  job_ = fmt::format("{} --format {}", job, format_names()[static_cast<std::size_t>(format)]);
  // A file that is not this job's checkpoint is refused before anything is written beside it.
  load();
  const std::string results = path_ + ".results";
  results_ = ::open(results.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  if (results_ < 0) throw_write_error(results);
  // Some network file systems have no locks, which is no reason to stop.
  if (::flock(results_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw Error(fmt::format("another run is using the checkpoint {}", path_));
  }
  if (std::filesystem::file_size(results) < length_) {
    throw Error(
        fmt::format("{} has lost results that {} counts on; delete both to start again", results, path_));
  }
  if (::ftruncate(results_, static_cast<off_t>(length_)) != 0) throw_write_error(results);
  replay_results();
  invocation.output().copy_to(results_, results);
  save();
}

Checkpoint::~Checkpoint() {
  if (results_ < 0) return;
  invocation_.output().stop_copying();
  ::close(results_);
}

void Checkpoint::load() {
  if (!std::filesystem::exists(path_) || std::filesystem::is_empty(path_)) return;
  std::ifstream file(path_);
  std::string heading;
  std::string job;
  if (!std::getline(file, heading) || heading != checkpoint_heading || !std::getline(file, job) ||
      !std::getline(file, state_) || !(file >> length_)) {
    throw Error(fmt::format("{} is not a checkpoint that this version can read", path_));
  }
  if (job != job_) throw Error(fmt::format("{} is the checkpoint of another job: {}", path_, job));
}

void Checkpoint::replay_results() {
  if (!state_.empty()) invocation_.note(fmt::format("resuming from {}", path_));
  std::vector<char> buffer(1 << 16);
  for (std::uint64_t done = 0; done < length_;) {
    const ssize_t count = ::pread(results_, buffer.data(), buffer.size(), static_cast<off_t>(done));
    if (count <= 0) throw Error(fmt::format("cannot read {}.results", path_));
    invocation_.print_earlier_results({buffer.data(), static_cast<std::size_t>(count)});
    done += count;
  }
}

void Checkpoint::reached(std::string state) {
  if (!active()) return;
  state_ = std::move(state);
  length_ = invocation_.output().size();
  if (std::chrono::steady_clock::now() - saved_at_ >= std::chrono::seconds(1)) save();
}

void Checkpoint::save() {
  if (!active()) return;
  if (before_saving_) before_saving_();
  // The results reach the disk before the state that counts on them.
  invocation_.out().flush();
  if (::fsync(results_) != 0) throw_write_error(path_ + ".results");
  OutputFile file(path_);
  const std::string text = fmt::format("{}\n{}\n{}\n{}\n", checkpoint_heading, job_, state_, length_);
  file.sputn(text.data(), static_cast<std::streamsize>(text.size()));
  file.commit();
  saved_at_ = std::chrono::steady_clock::now();
}

}  // namespace trigon::cli
