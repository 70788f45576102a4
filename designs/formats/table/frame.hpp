#pragma once

// Where the data of a table starts, and what its columns are like. Designs, squares and requests all begin
// here.

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/table/headings.hpp"
#include "formats/table/table.hpp"

namespace trigon::reading {

struct Column {
  std::string heading{};
  Heading meaning = Heading::unknown;
  bool empty = true;
  /// No cell is empty.
  bool full = true;
  /// Its cells are numbers, or mostly so.
  bool numeric = false;
  /// It counts the rows, as 0, 1, 2 or B1, B2, B3 or a, b, c do.
  bool running = false;
  /// Each of its values fills a run of rows, as the names of rounds do.
  bool stepping = false;
};

struct Frame {
  /// The rows above this one are titles, comments and the header.
  std::size_t first_row = 0;
  std::optional<std::size_t> header{};
  /// The other rows above that hold something.
  std::vector<std::size_t> titles{};
  /// The last row above could be data too.
  bool doubtful = false;
  /// The row that it leaves out has the words of the data.
  bool title_recurs = false;
  /// Some row that it leaves out is neither like a title nor a whole border.
  bool drops_data = false;
  /// The headings count the columns.
  bool running_header = false;
  /// That of most rows of the data.
  std::size_t width = 0;
  /// The rows from the first on, and those of them that hold something.
  std::size_t rows = 0;
  std::size_t filled_rows = 0;
  /// Most cells of the data are numbers.
  bool numeric = false;
  /// Up to the last that holds something or has a heading.
  std::vector<Column> columns{};

  /// The empty columns on the left.
  [[nodiscard]] std::size_t margin() const;
  /// The columns with this meaning.
  [[nodiscard]] std::vector<std::size_t> find(Heading meaning) const;
  /// The next heading follows from this one, as `C2` does from `C1`.
  [[nodiscard]] bool heads_a_series(std::size_t column) const;
  /// As in `the column "km"` or `column 4`.
  [[nodiscard]] std::string column_name(std::size_t column) const;
};

/// Says whether a word is data, for a reader that knows its names beforehand.
using KnownWord = std::function<bool(std::string_view)>;

/// The first frame leaves out only the rows that cannot be data. The others leave out more, and are doubtful.
/// Only the start of a long table is looked at.
std::vector<Frame> find_frames(const Table& table, const KnownWord& known = {});

}  // namespace trigon::reading
