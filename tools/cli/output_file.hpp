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
  /// Nothing has been written.
  [[nodiscard]] bool empty() const { return !written_ && pptr() == pbase(); }

 protected:
  int_type overflow(int_type letter) override;
  int sync() override;

 private:
  [[noreturn]] void fail() const;

  std::string name_ = "standard output";
  std::filesystem::path target_;
  std::string temporary_;
  int descriptor_ = 1;
  bool written_ = false;
  bool terminal_;
  std::chrono::steady_clock::time_point last_flush_;
  std::array<char, 1 << 16> buffer_;
};

}  // namespace trigon::cli
