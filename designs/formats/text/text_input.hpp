#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <trigon/control.hpp>

#include "formats/text/decoder.hpp"

namespace trigon::reading {

/// The one way in which files are read: as a stream of UTF-8 with LF line ends, whatever they were saved as.
/// Views that it returns hold until the next call that reads. It throws Stopped if `control` stops.
class TextInput {
 public:
  static constexpr int end = -1;

  /// `path` is a file, or `-` for standard input. `control` may be null.
  TextInput(const std::string& path, const Control* control);
  /// Reads `bytes`, which messages call `name`.
  TextInput(std::string bytes, std::string name, const Control* control);
  TextInput(const TextInput&) = delete;
  TextInput& operator=(const TextInput&) = delete;
  ~TextInput();

  [[nodiscard]] const std::string& name() const { return name_; }
  /// The line of the next character, counted from 1.
  [[nodiscard]] std::uint64_t line() const { return line_; }
  /// The bytes of text read so far.
  [[nodiscard]] std::uint64_t offset() const { return dropped_ + next_; }
  [[nodiscard]] bool assumed_code_page() const { return decoder_.assumed_code_page(); }

  [[gnu::always_inline]] int peek() {
    return next_ < text_.size() || refill() ? static_cast<unsigned char>(text_[next_]) : end;
  }
  /// Moves past the character that peek() returned.
  void advance() { line_ += text_[next_++] == '\n' ? 1 : 0; }
  /// The next `count` bytes, or all that are left, without moving past them.
  std::string_view ahead(std::size_t count);
  /// The text that is at hand without reading more.
  [[nodiscard]] std::string_view buffered() const { return {text_.data() + next_, text_.size() - next_}; }
  /// Moves past `count` bytes of that, which make one whole line.
  void skip_line(std::size_t count) {
    next_ += count;
    ++line_;
  }
  /// Moves past `token` if it comes next.
  bool take(std::string_view token);
  /// The rest of the line, without its end. None at the end of the text.
  std::optional<std::string_view> next_line();

  /// Starts a new count towards the limit on the size of a record.
  void begin_record() { record_start_ = offset(); }

  /// Throws Error, naming the file and the line.
  [[noreturn]] void fail(std::uint64_t line, std::string_view cause) const;

 private:
  bool refill();
  std::string_view read_bytes();

  std::string name_;
  const Control* control_;
  int descriptor_ = -1;
  std::string bytes_;
  std::size_t bytes_used_ = 0;
  Decoder decoder_;
  /// Why no more can be decoded. It is reported again on each attempt.
  std::string failure_;
  std::string text_;
  std::size_t next_ = 0;
  std::uint64_t dropped_ = 0;
  std::uint64_t record_start_ = 0;
  std::uint64_t line_ = 1;
  bool ended_ = false;
};

/// `text` in quotes for a message: cut short if it is long, and with no control characters.
std::string excerpt(std::string_view text);

}  // namespace trigon::reading
