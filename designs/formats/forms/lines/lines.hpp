#pragma once

// What the forms that are read line by line have in common.

#include <string_view>
#include <vector>

#include "formats/forms/form.hpp"
#include "formats/text/rows.hpp"

namespace trigon::reading {

/// A line drawn across a table, as in `-----` or `|---|---|`.
bool is_rule(const Row& row);

/// The row could be a title or a row of headings: it starts with a word, and is not just a word and numbers.
bool could_be_heading(const Row& row);

std::vector<std::string_view> characters_of(std::string_view word);
std::vector<std::string_view> cut_row(const Row& row, Cut cut);

/// Keeps count of the lines that a form passes over, so that none inside the data goes unmentioned and a file
/// of prose is soon refused.
class Headings {
 public:
  explicit Headings(Context& context) : context_(context) {}

  void skip(const Row& row);
  /// Call for each line of data.
  void data_line() {
    ++context_.lines_understood;
    in_a_row_ = 0;
  }

 private:
  Context& context_;
  int in_a_row_ = 0;
};

}  // namespace trigon::reading
