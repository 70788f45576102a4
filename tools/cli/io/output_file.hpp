#pragma once

#include <array>
#include <chrono>
#include <filesystem>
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
  explicit OutputFile(const std::optional<std::string>& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile() override;

  /// Writes what is buffered, and moves the file into place.
  void commit();
  /// Call after each result. Results that come slowly, or go to a terminal, are passed on at once.
  void flush_if_awaited();
  /// Removes the unfinished file. Any thread may call it.
  void discard() const noexcept;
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

  std::string name_ = "standard output";
  std::filesystem::path target_;
  std::filesystem::path temporary_;
  bool unnamed_ = false;
  int descriptor_ = 1;
  int copy_descriptor_ = -1;
  std::string copy_name_;
  std::uint64_t written_ = 0;
  bool terminal_ = false;
  std::chrono::steady_clock::time_point last_flush_;
  std::array<char, 1 << 16> buffer_;
};

}  // namespace trigon::cli
