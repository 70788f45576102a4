// Reads a type as people write it: from a keyboard, from LaTeX, or pasted from a paper.

#include <algorithm>
#include <array>
#include <string>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/group_type.hpp>

namespace trigon {
namespace {

class TypeParser {
 public:
  explicit TypeParser(std::string_view text) : text_(text), rest_(text) {}

  std::vector<int> sizes() {
    std::vector<int> result;
    std::int64_t points = 0;
    while (skip_separators()) {
      const std::int64_t size = number("a group size");
      if (size == 0) fail("a group needs at least one point, not 0");
      const std::int64_t count = exponent();
      points += size * count;
      if (size > max_points || points > max_points) {
        fail(fmt::format("it has more than the limit of {} points", max_points));
      }
      result.insert(result.end(), count, static_cast<int>(size));
    }
    if (result.empty()) fail("it is empty; give the group sizes, as in \"3^2 5^1 3^2\"");
    return result;
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    constexpr std::size_t shown = 60;
    throw Error(fmt::format("bad type \"{}{}\": {}", text_.substr(0, shown),
                            text_.size() > shown ? "..." : "", cause));
  }

  bool take(std::string_view token) {
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  void skip_spaces() {
    while (take(" ") || take("\t") || take("\u00a0") || take("\u2009") || take("\u202f")) {
    }
  }

  /// False at the end of the text.
  bool skip_separators() {
    static constexpr std::array<std::string_view, 19> separators = {
        ",",  ";",   ".",   "$",   "~",   "(",   ")",      "[",      "]",     "\r",
        "\n", "\\,", "\\;", "\\ ", "\\(", "\\)", "\\cdot", "\u00b7", "\ufeff"};
    do {
      skip_spaces();
    } while (std::ranges::any_of(separators, [&](std::string_view token) { return take(token); }));
    return !rest_.empty();
  }

  /// Values stop growing just past the limit, so that no length of digits overflows.
  static std::int64_t append_digit(std::int64_t value, int digit) {
    return std::min<std::int64_t>(value * 10 + digit, max_points + 1);
  }

  [[nodiscard]] bool at_digit() const { return !rest_.empty() && rest_[0] >= '0' && rest_[0] <= '9'; }

  std::int64_t number(std::string_view what) {
    if (rest_.starts_with('-')) fail(fmt::format("{} cannot be negative", what));
    if (rest_.empty()) fail(fmt::format("{} is missing at the end", what));
    if (!at_digit()) fail(fmt::format("expected {} at \"{}\"", what, rest_.substr(0, 20)));
    std::int64_t value = 0;
    for (; at_digit(); rest_.remove_prefix(1)) value = append_digit(value, rest_[0] - '0');
    return value;
  }

  /// The digit, or -1 if none comes next.
  int take_superscript_digit() {
    static constexpr std::array<std::string_view, 10> digits = {"⁰", "¹", "²", "³", "⁴",
                                                                "⁵", "⁶", "⁷", "⁸", "⁹"};
    for (int digit = 0; digit < 10; ++digit) {
      if (take(digits[digit])) return digit;
    }
    return -1;
  }

  std::int64_t exponent() {
    if (int digit = take_superscript_digit(); digit >= 0) {
      std::int64_t count = 0;
      for (; digit >= 0; digit = take_superscript_digit()) count = append_digit(count, digit);
      return count;
    }
    skip_spaces();
    if (!take("^") && !take("**")) return 1;
    skip_spaces();
    const bool braced = take("{");
    skip_spaces();
    const std::int64_t count = number("the number of groups");
    if (braced) {
      skip_spaces();
      if (!take("}")) fail("a \"}\" is missing");
    } else if (rest_.starts_with('^') || rest_.starts_with("**")) {
      fail(
          "it is ambiguous, since an exponent runs into the next size; put spaces between them, as in "
          "\"3^2 5^1 3^2\"");
    }
    return count;
  }

  std::string_view text_;
  std::string_view rest_;
};

}  // namespace

GroupType GroupType::parse(std::string_view text) {
  return GroupType(TypeParser(text).sizes());
}

}  // namespace trigon
