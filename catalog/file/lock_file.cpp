#include "file/lock_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <optional>
#include <system_error>
#include <utility>

#include <fmt/core.h>

#include <trigon/error.hpp>

namespace trigon::store {
namespace {

constexpr std::string_view lock_heading = "trigon lock ";
constexpr std::chrono::seconds between_touches{1};
constexpr std::chrono::seconds lock_lease{30};

std::string this_machine() {
  std::array<char, 256> host{};
  ::gethostname(host.data(), host.size() - 1);
  // Containers on one host may number their processes apart.
  std::error_code ignored;
  return fmt::format("{}{} {} ", lock_heading, host.data(),
                     std::filesystem::read_symlink("/proc/self/ns/pid", ignored).string());
}

struct LockHolder {
  std::string text;
  /// Changes when the file is touched or made anew.
  std::string state;
};

/// Opening the file makes a network file system look at it afresh.
std::optional<LockHolder> read_holder(const std::filesystem::path& path) {
  const int file = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return std::nullopt;
  std::array<char, 512> bytes{};
  struct stat status {};
  const ssize_t count = ::fstat(file, &status) == 0 ? ::read(file, bytes.data(), bytes.size()) : -1;
  ::close(file);
  if (count < 0) return std::nullopt;
  const std::string text(bytes.data(), count);
  return LockHolder{text, fmt::format("{} {} {}", status.st_ino, status.st_mtime, text)};
}

int create_anew(const std::filesystem::path& path) {
  return ::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
}

}  // namespace

LockFile::LockFile(const std::filesystem::path& catalog)
    : path_(std::filesystem::weakly_canonical(catalog) += "-lock"),
      machine_(this_machine()),
      toucher_([this] { keep_touching(); }) {}

LockFile::~LockFile() {
  {
    const std::lock_guard lock(mutex_);
    finished_ = true;
  }
  wake_.notify_one();
  toucher_.join();
}

bool LockFile::try_lock() {
  const int file = create_anew(path_);
  if (file < 0 && errno == EEXIST) {
    remove_if_abandoned();
    return false;
  }
  if (file < 0 && (errno == EACCES || errno == EROFS)) return true;
  if (file < 0)
    throw Error(fmt::format("cannot create {}: {}", path_.string(), std::generic_category().message(errno)));
  const std::string text = fmt::format("{}{}\n", machine_, ::getpid());
  // On a full disk the file stays empty, and is a lock all the same.
  [[maybe_unused]] const ssize_t written = ::write(file, text.data(), text.size());
  const std::lock_guard lock(mutex_);
  descriptor_ = file;
  seen_.clear();
  return true;
}

void LockFile::unlock() noexcept {
  const std::lock_guard lock(mutex_);
  if (descriptor_ < 0) return;
  struct stat ours {};
  struct stat present {};
  const bool still_ours = ::fstat(descriptor_, &ours) == 0 && ::stat(path_.c_str(), &present) == 0 &&
                          ours.st_ino == present.st_ino;
  ::close(std::exchange(descriptor_, -1));
  if (still_ours) ::unlink(path_.c_str());
}

void LockFile::remove_if_abandoned() {
  const std::optional<LockHolder> holder = read_holder(path_);
  if (!holder || !(holder->text.empty() || holder->text.starts_with(lock_heading))) return;
  const auto now = std::chrono::steady_clock::now();
  if (std::exchange(seen_, holder->state) != holder->state) seen_since_ = now;
  pid_t process = 0;
  if (const std::string& text = holder->text; text.starts_with(machine_) && text.ends_with('\n'))
    std::from_chars(text.data() + machine_.size(), text.data() + text.size(), process);
  if (process > 0 ? ::kill(process, 0) == 0 || errno != ESRCH : now - seen_since_ < lock_lease) return;
  // Of two that both saw it abandoned, the second must not remove the lock that the first has made since.
  std::filesystem::path turn = path_;
  turn += fmt::format("-{:x}", std::hash<std::string>{}(holder->state));
  const int file = create_anew(turn);
  if (file < 0) return;
  if (const std::optional<LockHolder> still = read_holder(path_); still && still->state == holder->state)
    ::unlink(path_.c_str());
  ::close(file);
  ::unlink(turn.c_str());
}

void LockFile::keep_touching() {
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, between_touches, [this] { return finished_; })) {
    if (descriptor_ >= 0) ::futimens(descriptor_, nullptr);
  }
}

}  // namespace trigon::store
