#include "formats/forms/lrat.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/core.h>

#include "formats/text/words.hpp"

namespace trigon::reading {
namespace {

/// The words of one step.
class StepLine {
 public:
  StepLine(std::string_view text, const TextInput& input, std::uint64_t line)
      : rest_(text), input_(input), line_(line) {}

  int number() {
    skip_blanks();
    if (rest_.empty()) input_.fail(line_, "the step ends before its last 0");
    int value = 0;
    const char* const last = rest_.data() + rest_.size();
    const auto [end, error] = std::from_chars(rest_.data(), last, value);
    if (error != std::errc{} || (end != last && !is_blank(*end))) {
      input_.fail(line_, fmt::format("a step holds whole numbers of at most 32 bits, and {} is none",
                                     excerpt(rest_.substr(0, rest_.find_first_of(" \t")))));
    }
    rest_.remove_prefix(end - rest_.data());
    return value;
  }

  void up_to_zero(std::vector<int>& numbers) {
    numbers.clear();
    for (int value = number(); value != 0; value = number()) numbers.push_back(value);
  }

  bool take_deletion() {
    skip_blanks();
    if (!rest_.starts_with('d')) return false;
    rest_.remove_prefix(1);
    return true;
  }

  void finish() {
    skip_blanks();
    if (!rest_.empty()) input_.fail(line_, fmt::format("{} follows the end of the step", excerpt(rest_)));
  }

 private:
  static bool is_blank(char letter) { return letter == ' ' || letter == '\t'; }
  void skip_blanks() {
    while (!rest_.empty() && is_blank(rest_[0])) rest_.remove_prefix(1);
  }

  std::string_view rest_;
  const TextInput& input_;
  std::uint64_t line_;
};

}  // namespace

void read_proof_header(TextInput& input) {
  const std::uint64_t line = input.line();
  if (const std::string_view version = trim(input.next_line().value_or("")); version != proof_version) {
    input.fail(line, fmt::format("the proof is of version {}, and this program reads version {}",
                                 excerpt(version), proof_version));
  }
  if (!input.take("c ") || input.peek() != '{')
    input.fail(line + 1, "the second line of a proof must be a comment that holds its verdict");
}

ClausalProof read_proof_steps(TextInput& input) {
  ClausalProof proof;
  std::vector<int> numbers;
  while (input.peek() != TextInput::end && input.peek() != '{' &&
         input.ahead(proof_title.size()) != proof_title) {
    const std::uint64_t line = input.line();
    const std::string_view text = trim(input.next_line().value_or(""));
    if (text.empty() || text.starts_with('c')) continue;
    StepLine words(text, input, line);
    const int number = words.number();
    const bool deletion = words.take_deletion();
    words.up_to_zero(numbers);
    if (!deletion) {
      proof.steps.push_back({number, numbers});
      words.up_to_zero(numbers);
      proof.steps.back().hints = numbers;
    }
    words.finish();
  }
  return proof;
}

}  // namespace trigon::reading
