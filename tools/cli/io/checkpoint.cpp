#include "cli/io/checkpoint.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <filesystem>
#include <vector>

#include <fmt/core.h>

#include <trigon/error.hpp>

#include "cli/io/protected_files.hpp"

namespace trigon::cli {

void Checkpoint::declare(Syntax& syntax, std::optional<std::string>& path) {
  syntax.text("--checkpoint FILE", path,
              "Keep progress in FILE and FILE.results, and go on from there if they exist");
}

Checkpoint::Checkpoint(Invocation& invocation, const std::optional<std::string>& path,
                       const jobs::Identity& job, bool saving)
    : invocation_(invocation), path_(path.value_or("")) {
  if (path == "-") throw Error("--checkpoint needs a file, not standard output");
  if (!active()) return;
  const Format format = invocation.options().format;
  if (format != Format::text && format != Format::json && format != Format::none) {
    throw Error(
        "--checkpoint needs the format text, json or none; \"trigon convert\" gives the others afterwards");
  }
  require_own_files();
  progress_.job = jobs::checkpoint_job(job, saving, format);
  // A file that is not this job's checkpoint is refused before anything is written beside it.
  const std::string results = path_ + ".results";
  if (!load() && std::filesystem::exists(results) && !std::filesystem::is_empty(results)) {
    throw Error(
        fmt::format("{} exists, but there is no checkpoint {} that it belongs to; it is left as it is. "
                    "Move it, or give --checkpoint another name",
                    results, path_));
  }
  results_ = ::open(results.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  if (results_ < 0) throw_write_error(results);
  // Some network file systems have no locks, which is no reason to stop.
  if (::flock(results_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw Error(fmt::format("another run is using the checkpoint {}", path_));
  }
  if (std::filesystem::file_size(results) < progress_.length) {
    throw Error(
        fmt::format("{} has lost results that {} counts on; delete both to start again", results, path_));
  }
  if (char last = 0;
      progress_.length > 0 &&
      (::pread(results_, &last, 1, static_cast<off_t>(progress_.length - 1)) != 1 || last != '\n')) {
    throw Error(
        fmt::format("{} does not hold the results that {} counts on; it is left as it is", results, path_));
  }
  if (::ftruncate(results_, static_cast<off_t>(progress_.length)) != 0) throw_write_error(results);
  replay_results();
  invocation.output().copy_to(results_, results);
  save();
}

Checkpoint::~Checkpoint() {
  if (results_ < 0) return;
  invocation_.output().stop_copying();
  ::close(results_);
}

void Checkpoint::require_own_files() const {
  const CommonOptions& options = invocation_.options();
  for (const std::string& path : {path_, path_ + ".results"}) {
    require_no_catalog(path, "--checkpoint", options);
    if (options.output && same_file(*options.output, path))
      throw Error(fmt::format("-o and --checkpoint need different files, but both would write {}", path));
    if (std::filesystem::exists(path) && !std::filesystem::is_regular_file(path))
      throw Error(fmt::format("--checkpoint needs a regular file, and {} is not one", path));
  }
}

bool Checkpoint::load() {
  std::optional<jobs::Checkpoint> saved = jobs::read_checkpoint(path_);
  if (!saved) return false;
  if (saved->job != progress_.job)
    throw Error(fmt::format("{} is the checkpoint of another job: {}", path_, saved->job));
  progress_ = std::move(*saved);
  return true;
}

void Checkpoint::replay_results() {
  if (!state().empty()) invocation_.note(fmt::format("resuming from {}", path_));
  std::vector<char> buffer(1 << 16);
  for (std::uint64_t done = 0; done < progress_.length;) {
    const ssize_t count = ::pread(results_, buffer.data(), buffer.size(), static_cast<off_t>(done));
    if (count <= 0) throw Error(fmt::format("cannot read {}.results", path_));
    invocation_.print_earlier_results({buffer.data(), static_cast<std::size_t>(count)});
    done += count;
  }
}

void Checkpoint::reached(std::string state) {
  // Results that could not be saved must be found again.
  if (!active() || invocation_.winding_down()) return;
  progress_.state = std::move(state);
  progress_.length = invocation_.output().size();
  if (std::chrono::steady_clock::now() - saved_at_ >= std::chrono::seconds(1)) save();
}

void Checkpoint::save() {
  if (!active()) return;
  // The results reach the disk before the state that counts on them.
  invocation_.out().flush();
  if (::fsync(results_) != 0) throw_write_error(path_ + ".results");
  OutputFile file(path_);
  const std::string text = jobs::to_text(progress_);
  file.sputn(text.data(), static_cast<std::streamsize>(text.size()));
  file.commit();
  saved_at_ = std::chrono::steady_clock::now();
}

}  // namespace trigon::cli
