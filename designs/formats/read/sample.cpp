#include "formats/read/sample.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include <trigon/error.hpp>

#include "formats/forms/lrat.hpp"
#include "formats/forms/tables/blocks.hpp"
#include "formats/read/header.hpp"
#include "formats/text/words.hpp"

namespace trigon::reading {
namespace {

constexpr std::size_t sample_bytes = std::size_t{16} << 10;
/// Past its comments.
constexpr std::size_t least_sample_lines = 12;

bool is_comment_line(std::string_view line) {
  return line.starts_with('#') || line.starts_with('%') || line.starts_with("//") || line.starts_with("```");
}

InputFormat format_in_brackets(std::string_view text) {
  std::string start = lower_case(text.substr(0, sample_bytes));
  std::erase_if(start, [](char letter) { return static_cast<unsigned char>(letter) <= ' '; });
  const std::size_t key = start.starts_with("[{\"") ? 3 : start.starts_with("{\"") ? 2 : 0;
  const std::size_t after = start.find('"', key) + 1;
  if (key == 0 || (after != 0 && after != start.size() && start[after] != ':')) return InputFormat::lists;
  // An object that is none of ours may still hold a table.
  const auto has = [&](std::string_view part) { return start.find(part) != std::string::npos; };
  const bool ours =
      has("\"kind\"") || has("\"wavelengths\"") || (has("\"blocks\"") && !has("\"blocks\":[[["));
  return ours || !has(":[[") || (text.size() > sample_bytes && !has(":[[[")) ? InputFormat::json
                                                                             : InputFormat::lists;
}

/// Whether the text starts as our own does: with a header, and then labels or a sorted block.
bool is_our_text(std::string_view text, const Context& context) {
  const std::optional<Draft> header =
      text.starts_with('#') ? header_opened_by(take_line(text).substr(1)) : std::nullopt;
  if (!header) return false;
  // Under labels that may be any text, a block can look like a title.
  if (text.starts_with("# labels ")) return true;
  while (text.starts_with('#')) take_line(text);
  if (header->claims.resolution && text.starts_with("Round 1: "))
    return take_line(text).find_first_of(",;{([") == std::string_view::npos;
  Row row;
  row.split(take_line(text));
  std::int64_t last = -1;
  const auto rises = [&](const Field& field) {
    const std::int64_t before = std::exchange(last, whole_number(field.text).value_or(-1));
    return before < last;
  };
  // The first row of a small Latin square may look the same.
  return std::ssize(row.fields) == header->claims.block_size.value_or(context.block_size) &&
         row.delimiter == ' ' && std::ranges::all_of(row.fields, rises) &&
         header->type != GroupType({3, 3, 3}) && !context.onto &&
         context.options.format == InputFormat::detect;
}

Table table_of(const Sample& sample, const Dialect& dialect, const TextInput& file) {
  constexpr std::size_t most_rows = 400;
  constexpr std::size_t most_bytes = 16 * sample_bytes;
  TextInput input(sample.text, file.name(), nullptr);
  RowReader rows(input, dialect);
  Table table(file);
  try {
    for (const Row* row = rows.next(); row != nullptr && table.rows() < most_rows; row = rows.next()) {
      table.add(*row, dialect.cut);
      if (input.offset() > most_bytes && table.rows() > 3) break;
    }
  } catch (const Error&) {
    return table;  // The reading meets the same fault in its turn.
  }
  return table;
}

}  // namespace

InputFormat evident_format(TextInput& input) {
  std::string_view text;
  // A stream that has shown its form is not waited for.
  for (std::size_t wanted = 16; text.empty(); wanted *= 4) {
    input.ahead(wanted);
    for (text = trim(input.buffered()); is_comment_line(text);) {
      if (lower_case(text.substr(0, 24)) == "# latin square of order ") return InputFormat::latin;
      text = trim(text.substr(std::min(text.find('\n'), text.size())));
    }
    if (text.starts_with("{\"kind\"")) return InputFormat::json;
    if (input.buffered().size() < wanted || wanted > max_detection_bytes) break;
  }
  const std::size_t start = text.empty() ? 0 : text.data() - input.buffered().data();
  text = input.ahead(start + sample_bytes + 1).substr(start);
  if (text.starts_with(proof_title)) return InputFormat::json;
  if (text.starts_with('<')) {
    // Unless it is a block whose first point has an odd name.
    Row row;
    row.split(text.substr(0, std::min<std::size_t>(text.find('\n'), 256)));
    if (row.fields.size() != 3 || text[1] == '?' || text[1] == '!' ||
        row.text.find("design") != std::string_view::npos) {
      return InputFormat::xml;
    }
  }
  if (text.starts_with('{') || text.starts_with('[')) return format_in_brackets(text);
  for (const std::string_view call :
       {"BlockDesign(", "GroupDivisibleDesign", "IncidenceStructure(", "LoadPackage("}) {
    if (text.substr(0, 1024).find(call) != std::string_view::npos) return InputFormat::lists;
  }
  if (text.starts_with("Grooming of ") || text.starts_with("from,to,wavelength")) {
    throw Error(fmt::format("{} is a grooming as text or CSV, which is not read back; write it with --json",
                            input.name()));
  }
  return InputFormat::detect;
}

Sample take_sample(TextInput& input, bool brief) {
  std::size_t stop = 0;
  std::size_t lines = 0;
  for (std::size_t wanted = 4 * sample_bytes;; wanted *= 4) {
    const std::string_view text = input.ahead(wanted);
    for (std::size_t end = text.find('\n', stop); end != std::string_view::npos;
         end = text.find('\n', stop)) {
      lines += is_comment_line(text.substr(stop)) || end == stop ? 0 : 1;
      stop = end + 1;
      const bool enough = stop > sample_bytes && lines >= (stop > 4 * mebibyte ? 4 : least_sample_lines);
      if (enough && stop < text.size()) return {std::string(text.substr(0, stop)), true};
    }
    if (text.size() < wanted) return {std::string(text)};
    if (brief || text.size() - stop > max_line_bytes || wanted >= max_detection_bytes)
      return {std::string(text), true};
  }
}

std::vector<Reading> table_readings(const Sample& sample, const Context& context) {
  const Reading plain{InputFormat::blocks, {"a list of blocks", "blocks"}, [](Context& reader) {
                        return block_lines(reader, {}, {});
                      }};
  if (is_our_text(sample.text, context)) return {plain};
  std::vector<Reading> readings;
  const Markup markup = markup_of(sample.text);
  std::size_t cells_width = 0;
  for (const Cut cut : {Cut::cells, Cut::fields, Cut::characters}) {
    const Dialect dialect{.markup = markup, .cut = cut, .rounds = true};
    const Table table = table_of(sample, dialect, context.input);
    // A first line that passes the limits is not tried in every way.
    if (sample.text.size() > max_line_fields && cut == Cut::cells && table.rows() == 0) return {plain};
    const std::vector<Frame> frames = find_frames(table);
    // A finer cut is worth trying only where it finds more symbols.
    if (cut != Cut::cells && frames[0].width <= cells_width && frames[0].width > 0) continue;
    cells_width = std::max(cells_width, frames[0].width);
    for (const Frame& frame : frames) {
      // What is left of a partial design fits just as well, so fitting is no evidence.
      if (frame.drops_data && context.may_be_sparse({})) continue;
      const Survey survey{context, dialect, table, frame};
      offer_block_lists(survey, readings);
      if (context.options.modulus) continue;
      const std::size_t block_readings = readings.size();
      if (context.may_be_square()) offer_squares(survey, readings);
      offer_matrices(survey, readings);
      // Almost any reading of a short schedule is a packing, so its rounds have to speak for it.
      const bool schedule = context.options.role == Role::packing && frame.first_row < table.rows() &&
                            (table.look(frame.first_row).in_round || !frame.find(Heading::round).empty());
      for (Reading& other : std::span(readings).subspan(block_readings))
        other.evidence.doubt += schedule ? 2 : 0;
    }
  }
  return readings;
}

}  // namespace trigon::reading
