// A table that is dressed in titles, headers, an index, quotes and empty rows gives the result of the clean
// one, or a refusal, and never another result.

#include <catch2/catch.hpp>

#include <algorithm>
#include <array>
#include <functional>

#include <trigon/error.hpp>
#include <trigon/read_requests.hpp>

#include "support/constructions.hpp"
#include "support/random.hpp"
#include "support/reading.hpp"

namespace trigon::test {
namespace {

using Cells = std::vector<std::string>;
using CellRows = std::vector<Cells>;

class Dresser {
 public:
  explicit Dresser(std::uint64_t seed) : random_(seed) {}

  bool chance(std::uint32_t one_in) { return random_.below(one_in) == 0; }
  int below(int bound) { return static_cast<int>(random_.below(static_cast<std::uint32_t>(bound))); }
  template <typename Item>
  Item pick(const std::vector<Item>& items) {
    return items[below(static_cast<int>(items.size()))];
  }

  /// `headers` are the ones that people might give the columns. `hole` stands for an empty cell between
  /// spaces.
  std::string dress(CellRows rows, const std::vector<Cells>& headers, const std::string& hole = ".") {
    separator_ = pick<std::string>({",", ",", ";", "\t", ", ", " ", " | ", " & "});
    const bool spreadsheet = separator_.size() == 1 && separator_ != " ";
    quoted_ = spreadsheet && chance(4);
    trailing_ = spreadsheet && chance(5);
    hole_ = separator_ == " " || chance(3) ? hole : "";
    const bool headed = chance(2);
    Cells header = pick(headers);
    if (headed && chance(2)) {
      const auto stem = pick<std::string>({"", "", "R"});
      const int first = below(2);
      for (int i = 0; i < std::ssize(rows); ++i)
        rows[i].insert(rows[i].begin(), stem + std::to_string(first + i));
      header.insert(header.begin(), pick<std::string>({"", "#", "id", "No.", "Index"}));
    }
    const Cells empty(rows[0].size());
    std::string text;
    if (chance(2)) {
      Cells title = {pick<std::string>(
          {"Results", "My table", "Table 3", "Week 12 plan", "2030 survey", "Final draft, checked"})};
      if (spreadsheet && chance(2)) title.resize(empty.size());
      text += title.size() > 1 ? line(title, false) : title[0] + '\n';
      if (chance(2)) text += spreadsheet ? line(empty, false) : "\n";
    }
    if (separator_ == " & ") text += "\\begin{tabular}{ccc}\n";
    if (headed) text += line(header, false);
    for (const Cells& row : rows) {
      text += line(row, true);
      if (chance(12)) text += spreadsheet && chance(2) ? line(empty, false) : "\n";
    }
    for (int i = spreadsheet && chance(5) ? 3 : 0; i > 0; --i) text += line(empty, false);
    return separator_ == " & " ? text + "\\end{tabular}\n" : text;
  }

 private:
  [[nodiscard]] std::string line(const Cells& cells, bool data) const {
    std::string text = separator_ == " | " ? "| " : "";
    for (const std::string& cell : cells) {
      if (&cell != cells.data()) text += separator_;
      const bool needs_quotes = cell.find(',') != std::string::npos;
      text += quoted_ || needs_quotes              ? '"' + cell + '"'
              : cell.empty() && data               ? hole_
              : cell == "#" && separator_ == " & " ? "\\#"
                                                   : cell;
    }
    return text + (trailing_ ? separator_ : "") +
           (separator_ == " | "   ? " |\n"
            : separator_ == " & " ? " \\\\\n"
                                  : "\n");
  }

  support::Random random_;
  std::string separator_;
  std::string hole_;
  bool quoted_ = false;
  bool trailing_ = false;
};

std::string clean_text(const CellRows& rows) {
  std::string text;
  for (const Cells& row : rows) {
    for (const std::string& cell : row)
      text += (cell.empty() ? "." : cell) + (&cell == &row.back() ? '\n' : ' ');
  }
  return text;
}

/// `same` reads a dressed file. Refusals must name a cause, and be rare.
void check_dressings(int most_refused_in_100,
                     const std::function<std::pair<std::string, std::function<bool()>>(Dresser&)>& make) {
  constexpr int trials = 600;
  int refused = 0;
  for (int seed = 0; seed < trials; ++seed) {
    Dresser dresser(seed);
    const auto [text, same] = make(dresser);
    CAPTURE(seed, text);
    try {
      const bool result = same();
      CHECK(result);
    } catch (const Error& error) {
      ++refused;
      // A title with the shape of a request may be one with a slip in it.
      CHECK_THAT(error.what(), Catch::Contains("two ways") || Catch::Contains("unclear which empty") ||
                                   Catch::StartsWith("requests: line "));
    }
  }
  CHECK(100 * refused <= most_refused_in_100 * trials);
}

std::string symbol_text(int value, int style) {
  static const std::array<std::string, 9> names = {"Ann", "Bea", "Cyd", "Dan", "Eve",
                                                   "Flo", "Gus", "Hal", "Ivy"};
  return style < 2    ? std::to_string(value + style)
         : style == 2 ? std::string{static_cast<char>('A' + value)}
                      : names[value % 9] + (value < 9 ? "" : std::to_string(value));
}

std::vector<Cells> square_headers(int order) {
  std::vector<Cells> headers(3);
  for (int i = 0; i < order; ++i) {
    headers[0].push_back('C' + std::to_string(i + 1));
    headers[1].push_back("col" + std::to_string(i));
    headers[2].push_back('V' + std::to_string(i + 1));
  }
  return headers;
}

CellRows square_rows(const Design& square, int style) {
  const int order = square.points() / 3;
  CellRows rows(order, Cells(order));
  for (const auto& [row, column, symbol] : square.blocks)
    rows[row][column - order] = symbol_text(symbol - 2 * order, style);
  return rows;
}

std::pair<std::string, std::function<bool()>> same_design(const CellRows& rows, const std::string& text) {
  const Design expected = sorted(read_designs(clean_text(rows)).at(0).design);
  return {text, [expected, text] {
            const std::vector<DesignRecord> records = read_designs(text);
            return records.size() == 1 && faults(records[0]).empty() && sorted(records[0].design) == expected;
          }};
}

}  // namespace

TEST_CASE("dressing changes no list of blocks") {
  const std::vector<Design> designs = {found("1^7"), found("1^9"),   found("2^4"),
                                       found("3^3"), found("5 1^6"), found("1^19")};
  check_dressings(0, [&](Dresser& dresser) {
    const Design design = shuffled(dresser.pick(designs), dresser.below(1000));
    const int style = dresser.below(4);
    CellRows rows;
    for (const auto& [x, y, z] : design.blocks)
      rows.push_back({symbol_text(x, style), symbol_text(y, style), symbol_text(z, style)});
    return same_design(
        rows, dresser.dress(rows, {{"P1", "P2", "P3"}, {"first", "second", "third"}, {"x", "y", "z"}}));
  });
}

TEST_CASE("dressing changes no Latin square") {
  check_dressings(0, [&](Dresser& dresser) {
    const int order = 4 + dresser.below(4);
    const CellRows rows =
        square_rows(found(std::to_string(order) + "^3", dresser.below(1000)), dresser.below(4));
    return same_design(rows, dresser.dress(rows, square_headers(order)));
  });
}

TEST_CASE("dressing changes no partial Latin square") {
  check_dressings(5, [&](Dresser& dresser) {
    const int order = 4 + dresser.below(4);
    const GroupType type({order, order, order});
    CellRows rows = square_rows(found(type.to_string(), dresser.below(1000)), dresser.below(4));
    // An empty first or last row cannot be told from the space round a table, so those keep a cell.
    for (Cells& row : rows) {
      const int kept = &row == &rows.front() || &row == &rows.back() ? dresser.below(order) : -1;
      for (int column = 0; column < order; ++column) {
        if (column != kept && !dresser.chance(3)) row[column].clear();
      }
    }
    CAPTURE(clean_text(rows));
    std::vector<Block> expected;
    REQUIRE_NOTHROW(expected = Reader::from_bytes(clean_text(rows)).partial_design(type));
    const std::string text =
        dresser.dress(rows, square_headers(order), dresser.pick<std::string>({".", "NA", "_", "?"}));
    return std::pair(
        text, std::function([=] { return Reader::from_bytes(text).partial_design(type) == expected; }));
  });
}

TEST_CASE("dressing changes no list of requests") {
  check_dressings(3, [&](Dresser& dresser) {
    const int style = dresser.pick<int>({0, 0, 2, 3});
    RequestsOptions options{.nodes = 4 + dresser.below(6)};
    for (int node = 0; node < options.nodes && style > 0; ++node)
      options.node_names.push_back(symbol_text(node, style));
    const bool units = dresser.chance(2);
    CellRows rows(1 + dresser.below(12));
    std::vector<Request> expected;
    for (Cells& row : rows) {
      const int from = dresser.below(options.nodes);
      const int to = (from + 1 + dresser.below(options.nodes - 1)) % options.nodes;
      const int count = units ? 1 + dresser.below(4) : 1;
      row = {symbol_text(from, style), symbol_text(to, style)};
      if (units) row.push_back(std::to_string(count));
      expected.insert(expected.end(), count,
                      {static_cast<Node>(std::min(from, to)), static_cast<Node>(std::max(from, to))});
    }
    std::vector<Cells> headers = {
        {"From", "To", "Units"}, {"source_id", "target_id", "demand"}, {"SRC", "DST", "Count"}};
    for (Cells& header : headers) header.resize(units ? 3 : 2);
    const std::string text = dresser.dress(rows, headers);
    return std::pair(text, std::function([=] { return parse_requests(text, options).requests == expected; }));
  });
}

}  // namespace trigon::test
