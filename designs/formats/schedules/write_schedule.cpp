#include <algorithm>
#include <ostream>

#include <fmt/format.h>

#include <trigon/error.hpp>
#include <trigon/schedule.hpp>

#include "formats/text/words.hpp"
#include "formats/write/quoting.hpp"

namespace trigon {
namespace {

/// In quotes where it could be taken for two names, a caption or a comment.
std::string name_in_table(const std::string& name) {
  const auto plain = [](char letter) {
    return reading::is_word({&letter, 1}) || reading::is_digit(letter) || letter == ' ' || letter == '-' ||
           letter == '_';
  };
  return std::ranges::all_of(name, plain) ? name : writing::text_field(name);
}

std::string join_people(std::span<const Point> people, const std::vector<std::string>& cells,
                        std::string_view gap) {
  std::string text;
  for (const Point person : people) text.append(text.empty() ? "" : gap).append(cells[person]);
  return text;
}

void write_schedule_text(std::ostream& out, const Schedule& schedule, const std::vector<std::string>& cells) {
  const GeneralDesign& design = schedule.design;
  out << fmt::format("# {} people in groups of {}, {} round{}\n", design.points(), design.question.block_size,
                     design.rounds.size(), design.rounds.size() == 1 ? "" : "s");
  for (std::size_t round = 0; round < design.rounds.size(); ++round) {
    out << "\nRound " << round + 1 << '\n';
    for (const std::uint32_t place : design.rounds[round])
      out << "  " << join_people(design.blocks[place], cells, ", ") << '\n';
    if (const std::vector<Point> resting = sitting_out(design, round); !resting.empty())
      out << "  sitting out: " << join_people(resting, cells, ", ") << '\n';
  }
  out << '\n';
  for (const std::string& line : explain(schedule)) out << "# " << line << '\n';
}

void write_schedule_csv(std::ostream& out, const GeneralDesign& design,
                        const std::vector<std::string>& cells) {
  const int size = design.question.block_size;
  out << "Round,Group";
  for (int seat = 1; seat <= size; ++seat) out << ",Person " << seat;
  out << '\n';
  for (std::size_t round = 0; round < design.rounds.size(); ++round) {
    int group = 0;
    for (const std::uint32_t place : design.rounds[round])
      out << round + 1 << ',' << ++group << ',' << join_people(design.blocks[place], cells, ",") << '\n';
    if (const std::vector<Point> resting = sitting_out(design, round); !resting.empty())
      out << round + 1 << ",out," << join_people(resting, cells, ",")
          << std::string(size - resting.size(), ',') << '\n';
  }
}

}  // namespace

void write_schedule(std::ostream& out, Format format, const Schedule& schedule,
                    std::span<const std::string> names) {
  if (format != Format::text && format != Format::csv) throw Error("a schedule for people is text or CSV");
  const int people = schedule.design.points();
  if (!names.empty() && std::ssize(names) != people)
    throw Error(fmt::format("there are {} names for {} people", names.size(), people));
  std::vector<std::string> cells;
  for (int person = 0; person < people; ++person) {
    const std::string name = names.empty() ? std::to_string(person + 1) : names[person];
    cells.push_back(format == Format::csv ? writing::spreadsheet_cell(name) : name_in_table(name));
  }
  format == Format::csv ? write_schedule_csv(out, schedule.design, cells)
                        : write_schedule_text(out, schedule, cells);
}

}  // namespace trigon
