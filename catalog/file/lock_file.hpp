#pragma once

#include <chrono>
#include <condition_variable>
#include <filesystem>
#include <mutex>
#include <string>
#include <thread>

namespace trigon::store {

/// A lock for a disk that has none: a file beside the catalog, which one process at a time can create.
/// SQLite's own kind outlives a killed holder, and so would block a requeued job for ever. This one names its
/// holder, who keeps touching it. It is taken over if that process is gone, or, where the holder is on
/// another machine, if it has not been touched for a while.
class LockFile {
 public:
  explicit LockFile(const std::filesystem::path& catalog);
  LockFile(const LockFile&) = delete;
  LockFile& operator=(const LockFile&) = delete;
  ~LockFile();

  /// False while another has it. In a folder that cannot be written, and so has no journal to make either, it
  /// holds nothing and succeeds.
  bool try_lock();
  void unlock() noexcept;

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  void remove_if_abandoned();
  void keep_touching();

  std::filesystem::path path_;
  /// The start of the file's text. Processes that share it can see each other's ids.
  std::string machine_;
  /// The other holder's text and time, and since when they have not changed.
  std::string seen_;
  std::chrono::steady_clock::time_point seen_since_;
  std::mutex mutex_;
  std::condition_variable wake_;
  int descriptor_ = -1;
  bool finished_ = false;
  std::thread toucher_;
};

}  // namespace trigon::store
