#pragma once

#include <iosfwd>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <trigon/grooming.hpp>

namespace trigon::drawing {

inline constexpr std::string_view ink = "#1f2933";
inline constexpr std::string_view faint = "#d3d9e0";
inline constexpr std::string_view paper = "#ffffff";

/// One of some colours that are easy to tell apart, in turn.
std::string_view colour(std::size_t index);

/// A picture that grows downwards, with a column for each node.
class Canvas {
 public:
  /// Draws the headings and the labels of the columns. `runs` gives the sizes of groups to shade, or is
  /// empty.
  Canvas(std::span<const std::string> headings, std::span<const std::string> labels,
         std::span<const int> runs);

  [[nodiscard]] int x(int column) const { return margin + pitch_ * column; }
  /// The height of the row of nodes.
  [[nodiscard]] int top() const { return top_; }

  void line(int x1, int y1, int x2, int y2, std::string_view stroke, int width);
  void box(int x, int y, int width, int height, std::string_view fill, std::string_view stroke = "none");
  void dot(int x, int y, int radius, std::string_view fill);
  /// `anchor` is "start", "middle" or "end".
  void text(int x, int y, std::string_view content, std::string_view anchor = "middle", int size = 12);

  /// Writes the document. The columns are ruled down to `bottom`.
  void write(std::ostream& out, int bottom, int height) const;

 private:
  static constexpr int margin = 64;

  std::string title_;
  std::vector<int> runs_;
  int columns_;
  int pitch_;
  int width_;
  int top_ = 0;
  std::string body_;
};

/// Gives each stretch the first row in which it has room, for stretches sorted by their left ends. Two in one
/// row are at least `gap` nodes apart. Returns the rows.
std::vector<int> assign_rows(std::span<const Request> stretches, int gap);

}  // namespace trigon::drawing
