#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <exception>
#include <filesystem>
#include <functional>
#include <mutex>
#include <optional>
#include <streambuf>
#include <string>

namespace trigon::cli {

/// The reader of standard output has gone, as `head` does. The program ends without a message.
struct ClosedPipe {};

/// Throws the Error for errno.
[[noreturn]] void throw_write_error(const std::string& name);

/// Standard output, or a file that takes the place of its path only once it is whole. A failed write throws
/// Error or ClosedPipe.
class OutputFile : public std::streambuf {
 public:
  /// `on_write` is told each time that bytes have gone out.
  explicit OutputFile(const std::optional<std::string>& path, std::function<void()> on_write = {});
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile() override;

  /// Writes what is buffered, and moves the file into place.
  void commit();
  /// commit() for a run that was stopped. A file that is there already stays, and the output goes beside it.
  /// Returns a sentence that says where, or nothing if there was no such file.
  std::string commit_unfinished();
  /// For a run that cannot wind down: does the same with the results that have ended, as far as it can
  /// without waiting, and writes nothing afterwards. Any thread may call it.
  std::string rescue() noexcept;
  /// Call after each result. Results that come slowly, or go to a terminal, are passed on at once.
  void end_result();
  /// Whether the output goes to a file that has yet to be moved into place.
  [[nodiscard]] bool staged() const { return !temporary_.empty(); }
  /// The bytes taken so far.
  [[nodiscard]] std::uint64_t size() const { return written_ + (pptr() - pbase()); }
  /// From now on, writes everything to `descriptor` too, which errors call `name`.
  void copy_to(int descriptor, const std::string& name);
  void stop_copying() noexcept { copy_descriptor_ = -1; }

 protected:
  int_type overflow(int_type letter) override;
  int sync() override;

 private:
  void open(const std::string& path);
  void move_to(const std::filesystem::path& place);
  std::filesystem::path move_beside();
  std::string place_unfinished();
  void discard() const noexcept;

  std::string name_ = "standard output";
  std::filesystem::path target_;
  std::filesystem::path temporary_;
  bool unnamed_ = false;
  int descriptor_ = 1;
  int copy_descriptor_ = -1;
  std::string copy_name_;
  std::function<void()> on_write_;
  /// Keeps rescue() apart from writing.
  std::timed_mutex mutex_;
  std::uint64_t written_ = 0;
  /// The bytes up to the end of the last result.
  std::atomic<std::uint64_t> ended_{0};
  bool closed_ = false;
  std::exception_ptr failure_;
  bool terminal_ = false;
  std::chrono::steady_clock::time_point last_flush_;
  std::array<char, 1 << 16> buffer_;
};

}  // namespace trigon::cli
