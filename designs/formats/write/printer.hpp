#pragma once

#include <array>
#include <charconv>
#include <concepts>
#include <cstdint>
#include <ostream>
#include <span>
#include <string>
#include <string_view>

#include <trigon/design.hpp>

namespace trigon::writing {

/// How a list of points is punctuated.
struct ListStyle {
  std::string_view open;
  char between = ',';
  std::string_view close;
  /// Added to each point.
  int first_point = 0;
  /// What to print for each point in place of its number, or nothing.
  std::span<const std::string> labels{};
};

/// A buffer in front of a stream. A design can have 66 million blocks, and a stream's own formatting would
/// take longer than finding them.
class Printer {
 public:
  explicit Printer(std::ostream& out) : out_(out) {}

  Printer& operator<<(char letter) {
    make_room();
    buffer_[used_++] = letter;
    return *this;
  }
  Printer& operator<<(std::string_view text) {
    if (text.size() > room) {
      flush();
      out_ << text;
    } else {
      make_room();
      for (const char letter : text) buffer_[used_++] = letter;
    }
    return *this;
  }
  template <std::integral Integer>
  Printer& operator<<(Integer number) {
    make_room();
    used_ = std::to_chars(&buffer_[used_], &buffer_[used_ + room], number).ptr - buffer_.data();
    return *this;
  }

  template <typename Points>
  void list(const Points& points, const ListStyle& style) {
    if (!style.open.empty()) *this << style.open;
    bool first = true;
    for (const Point point : points) {
      make_room();
      if (!first) buffer_[used_++] = style.between;
      first = false;
      if (style.labels.empty()) {
        used_ = std::to_chars(&buffer_[used_], &buffer_[used_ + room],
                              static_cast<unsigned>(point + style.first_point))
                    .ptr -
                buffer_.data();
      } else {
        *this << style.labels[point];
      }
    }
    *this << style.close;
  }

  /// Numbers that may be too large for points. `style.first_point` is added to each.
  void places(std::span<const std::uint32_t> round, const ListStyle& style) {
    *this << style.open;
    for (const std::uint32_t& place : round) {
      if (&place != round.data()) *this << style.between;
      *this << place + style.first_point;
    }
    *this << style.close;
  }

  /// Lists with `between` between them, and `wrap` instead after every `in_line` of them.
  template <typename Lists>
  [[gnu::flatten]] void lists(const Lists& all, const ListStyle& style, std::string_view between,
                              std::string_view wrap = {}, std::size_t in_line = 0) {
    std::size_t left = in_line;
    bool first = true;
    for (const auto& points : all) {
      const bool full = in_line > 0 && left-- == 0;
      if (full) left = in_line - 1;
      if (!first && (full || !between.empty())) *this << (full ? wrap : between);
      first = false;
      list(points, style);
    }
  }

  /// Call at the end. A destructor could not report a full disk.
  [[gnu::noinline]] void flush() {
    out_.write(buffer_.data(), static_cast<std::streamsize>(used_));
    used_ = 0;
  }

 private:
  static constexpr std::size_t room = 64;

  void make_room() {
    if (used_ + room + 1 >= buffer_.size()) flush();
  }

  std::ostream& out_;
  std::size_t used_ = 0;
  std::array<char, 1 << 14> buffer_;
};

}  // namespace trigon::writing
