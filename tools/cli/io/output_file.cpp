#include "cli/io/output_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <random>
#include <system_error>
#include <utility>

#include <fmt/core.h>

#include <trigon/error.hpp>

#include "cli/io/protected_files.hpp"

namespace trigon::cli {
namespace {

void write_all(int descriptor, std::string_view bytes, const std::string& name) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno == EPIPE) throw ClosedPipe{};
    if (count < 0 && errno != EINTR) throw_write_error(name);
    if (count > 0) bytes.remove_prefix(count);
  }
}

/// Gives up on a pipe that nobody empties.
void write_without_waiting(int descriptor, std::string_view bytes, const std::string& name) {
  constexpr int patience_ms = 50;
  pollfd ready{descriptor, POLLOUT, 0};
  while (!bytes.empty() && ::poll(&ready, 1, patience_ms) == 1) {
    const std::string_view piece = bytes.substr(0, PIPE_BUF);
    write_all(descriptor, piece, name);
    bytes.remove_prefix(piece.size());
  }
}

}  // namespace

void throw_write_error(const std::string& name) {
  throw Error(fmt::format("cannot write {}: {}", name, std::generic_category().message(errno)));
}

OutputFile::OutputFile(const std::optional<std::string>& path, std::function<void()> on_write)
    : on_write_(std::move(on_write)) {
  setp(buffer_.data(), buffer_.data() + buffer_.size());
  if (path && *path != "-" && *path != "/dev/stdout") open(*path);
  terminal_ = ::isatty(descriptor_) == 1;
}

void OutputFile::open(const std::string& path) {
  name_ = path;
  struct stat existing {};
  const bool exists = ::stat(path.c_str(), &existing) == 0;
  if (path.empty() || (exists && !S_ISREG(existing.st_mode))) {
    // A device or a pipe cannot be replaced, and has no old contents to keep.
    descriptor_ = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) throw_write_error(name_);
    return;
  }
  if (exists && ::access(path.c_str(), W_OK) != 0) throw_write_error(name_);
  // A symbolic link stays, and the file that it names is replaced.
  target_ = exists ? std::filesystem::canonical(path) : std::filesystem::absolute(path);
  std::random_device device;
  temporary_ = target_.parent_path() / fmt::format(".trigon-{:08x}{:08x}", device(), device());
#ifdef O_TMPFILE
  // Where it can, the file has no name until it is whole, so that even a kill leaves nothing behind.
  unnamed_ =
      ::access("/proc/self/fd", F_OK) == 0 &&
      (descriptor_ = ::open(target_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666)) >= 0;
#endif
  if (!unnamed_) descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor_ < 0) throw_write_error(name_);
  if (exists) ::fchmod(descriptor_, existing.st_mode & 0777);
}

OutputFile::~OutputFile() {
  if (descriptor_ != STDOUT_FILENO) ::close(descriptor_);
  discard();
}

void OutputFile::commit() {
  sync();
  const std::lock_guard lock(mutex_);
  if (!staged() || std::exchange(closed_, true)) return;
  if (!holds_database(target_)) return move_to(target_);
  throw Error(fmt::format("{} has become a catalog, and is left as it is; the output is in {}", name_,
                          move_beside().string()));
}

std::string OutputFile::commit_unfinished() {
  sync();
  const std::lock_guard lock(mutex_);
  return !staged() || std::exchange(closed_, true) ? "" : place_unfinished();
}

std::string OutputFile::rescue() noexcept {
  std::string where;
  try {
    const std::unique_lock lock(mutex_, std::chrono::system_clock::now() + std::chrono::milliseconds(100));
    const std::uint64_t ended = ended_.load(std::memory_order_acquire);
    if (lock && !std::exchange(closed_, true) && ended > 0) {
      const std::string_view rest(buffer_.data(), ended - std::min(ended, written_));
      write_without_waiting(descriptor_, rest, name_);
      if (staged() && ::ftruncate(descriptor_, static_cast<off_t>(ended)) == 0) where = place_unfinished();
    }
  } catch (...) {
    // The cause of the rescue is the one to report.
  }
  discard();
  return where;
}

std::string OutputFile::place_unfinished() {
  std::error_code error;
  if (!std::filesystem::exists(target_, error) || std::filesystem::is_empty(target_, error)) {
    move_to(target_);
    return "";
  }
  // A checkpoint holds the results already, and a job that is often requeued would pile up copies.
  return fmt::format("the run was stopped, so {} is left as it was; what was finished is in {}", name_,
                     copy_name_.empty() ? move_beside().string() : copy_name_);
}

void OutputFile::move_to(const std::filesystem::path& place) {
  const std::string handle = fmt::format("/proc/self/fd/{}", descriptor_);
  if (::fsync(descriptor_) != 0 ||
      (unnamed_ &&
       ::linkat(AT_FDCWD, handle.c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0) ||
      ::rename(temporary_.c_str(), place.c_str()) != 0) {
    throw_write_error(name_);
  }
}

std::filesystem::path OutputFile::move_beside() {
  for (int number = 1;; ++number) {
    std::filesystem::path place = target_;
    place += number == 1 ? ".partial" : fmt::format(".partial{}", number);
    // Creating the file claims its name, so that nothing is replaced but this empty file.
    const int claim = ::open(place.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (claim < 0 && errno == EEXIST) continue;
    if (claim < 0) throw_write_error(place.string());
    ::close(claim);
    move_to(place);
    return place;
  }
}

void OutputFile::end_result() {
  ended_.store(size(), std::memory_order_release);
  const auto now = std::chrono::steady_clock::now();
  if (!terminal_ && now - last_flush_ < std::chrono::milliseconds(50)) return;
  last_flush_ = now;
  sync();
}

void OutputFile::discard() const noexcept {
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void OutputFile::copy_to(int descriptor, const std::string& name) {
  sync();
  copy_descriptor_ = descriptor;
  copy_name_ = name;
}

OutputFile::int_type OutputFile::overflow(int_type letter) {
  sync();
  return letter == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(letter));
}

int OutputFile::sync() {
  {
    const std::lock_guard lock(mutex_);
    if (failure_) std::rethrow_exception(failure_);
    const std::string_view bytes(pbase(), closed_ ? pbase() : pptr());
    try {
      if (copy_descriptor_ >= 0) write_all(copy_descriptor_, bytes, copy_name_);
      write_all(descriptor_, bytes, name_);
    } catch (...) {
      // How much went out is unknown, so nothing may follow it.
      closed_ = true;
      failure_ = std::current_exception();
      throw;
    }
    written_ += bytes.size();
    setp(buffer_.data(), buffer_.data() + buffer_.size());
  }
  if (on_write_) on_write_();
  return 0;
}

}  // namespace trigon::cli
