#pragma once

// How people name the rounds of a schedule.

#include <string_view>
#include <vector>

#include "formats/table/row.hpp"

namespace trigon::reading {

/// The name with which the text starts, past any punctuation, or nothing: as `Day 2`, `week one`, `3rd
/// round`, `Tuesday` or `Week 1, Day 2`.
std::string_view round_name_at(std::string_view text);

/// The names in a row that has two or more and nothing else, but perhaps a corner and a heading
/// of remarks.
std::vector<std::string_view> round_names_across(const Row& row);

/// As `Round` and `Day no.` do, over a column.
bool heads_rounds(std::string_view heading);

/// Takes the fields out of a row that only names a round, which becomes a comment, and out of one that lists
/// who sits out, which go to Row::absent.
void lift_round_remark(Row& row);

}  // namespace trigon::reading
