// What the start of a file shows without a trial.

#include <algorithm>

#include <fmt/core.h>

#include <trigon/error.hpp>

#include "formats/read/detect.hpp"
#include "formats/text/rows.hpp"

namespace trigon::reading {
namespace {

/// The form that the first characters give away, past any comments.
InputFormat format_by_opening(TextInput& input) {
  while (true) {
    if (input.peek() == '#' || input.peek() == '%' || input.take("//") || input.take("```")) {
      const std::string comment = lower_case(input.next_line().value_or(""));
      if (comment.starts_with("# latin square of order ")) return InputFormat::latin;
    } else if (input.peek() != TextInput::end && input.peek() <= ' ') {
      input.advance();
    } else {
      break;
    }
  }
  if (input.peek() == '<') {
    // Unless it is a block whose first point has an odd name.
    const std::string_view start = input.ahead(256);
    Row row;
    split_row(start.substr(0, start.find('\n')), row);
    if (row.fields.size() != 3 || start[1] == '?' || start[1] == '!' ||
        row.text.find("design") != std::string_view::npos)
      return InputFormat::xml;
  }
  if (input.peek() != '{' && input.peek() != '[') return InputFormat::detect;
  std::string start(input.ahead(16).find("\"kind\"") != std::string_view::npos ? input.ahead(16)
                                                                               : input.ahead(256));
  std::erase_if(start, [](char letter) { return static_cast<unsigned char>(letter) <= ' '; });
  const std::size_t key = start.starts_with("[{\"") ? 3 : start.starts_with("{\"") ? 2 : 0;
  const std::size_t after = start.find('"', key) + 1;
  const bool object = key > 0 && (after == 0 || after == start.size() || start[after] == ':');
  return object ? InputFormat::json : InputFormat::lists;
}

}  // namespace

int lines_of_three_numbers(TextInput& input, int lines) {
  Row row;
  int count = 0;
  bool all_words = true;
  for (int line = 0; line < lines && read_row(input, row); ++line) {
    const auto number = [](const Field& field) { return whole_number(field.text).has_value(); };
    if (row.fields.size() != 3 || !std::ranges::all_of(row.fields, number)) continue;
    ++count;
    all_words = all_words && row.fields[0].text.size() == 3 && row.fields[2].text.size() == 3;
  }
  return all_words ? 0 : count;
}

InputFormat evident_format(TextInput& input) {
  const InputFormat format = format_by_opening(input);
  if (format != InputFormat::detect) return format;
  const std::string_view start = input.ahead(1024);
  for (const std::string_view call : {"BlockDesign(", "GroupDivisibleDesign("}) {
    if (start.find(call) != std::string_view::npos) return InputFormat::lists;
  }
  if (start.starts_with("Grooming of ") || start.starts_with("from,to,wavelength")) {
    throw Error(fmt::format("{} is a grooming as text or CSV, which is not read back; write it with --json",
                            input.name()));
  }
  // A trial would read a large block list twice.
  constexpr int lines_seen = 400;
  return lines_of_three_numbers(input, lines_seen) > lines_seen * 9 / 10 ? InputFormat::blocks
                                                                         : InputFormat::detect;
}

}  // namespace trigon::reading
