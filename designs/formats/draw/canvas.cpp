#include "formats/draw/canvas.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <ostream>
#include <queue>

#include <fmt/core.h>

#include "formats/write/quoting.hpp"

namespace trigon::drawing {
namespace {

/// Roughly, at the usual size.
int text_width(std::string_view text) {
  constexpr std::size_t longest = 200;
  return 7 * static_cast<int>(std::min(text.size(), longest));
}

}  // namespace

std::string_view colour(std::size_t index) {
  constexpr std::array<std::string_view, 4> colours = {"#1b6ca8", "#1f8a70", "#7a4fa3", "#5b6770"};
  return colours[index % colours.size()];
}

Canvas::Canvas(std::span<const std::string> headings, std::span<const std::string> labels,
               std::span<const int> runs)
    : title_(headings[0]), runs_(runs.begin(), runs.end()), columns_(static_cast<int>(labels.size())) {
  pitch_ = std::clamp(720 / columns_, 24, 64);
  for (const std::string& label : labels) pitch_ = std::max(pitch_, text_width(label) + 8);
  width_ = std::max(480, x(columns_ - 1) + std::max(32, pitch_ / 2));
  for (const std::string& heading : headings) {
    text(16, top_ += 22, heading, "start", 14);
    width_ = std::max(width_, 32 + text_width(heading) * 7 / 6);
  }
  top_ += 44;
  for (int column = 0; column < columns_; ++column) {
    text(x(column), top_ - 12, labels[column]);
    dot(x(column), top_, 4, ink);
  }
}

void Canvas::line(int x1, int y1, int x2, int y2, std::string_view stroke, int width) {
  body_ += fmt::format("<line x1=\"{}\" y1=\"{}\" x2=\"{}\" y2=\"{}\" stroke=\"{}\" stroke-width=\"{}\"/>\n",
                       x1, y1, x2, y2, stroke, width);
}

void Canvas::box(int x, int y, int width, int height, std::string_view fill, std::string_view stroke) {
  body_ +=
      fmt::format("<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" rx=\"2\" fill=\"{}\" stroke=\"{}\"/>\n",
                  x, y, width, height, fill, stroke);
}

void Canvas::dot(int x, int y, int radius, std::string_view fill) {
  body_ += fmt::format("<circle cx=\"{}\" cy=\"{}\" r=\"{}\" fill=\"{}\"/>\n", x, y, radius, fill);
}

void Canvas::text(int x, int y, std::string_view content, std::string_view anchor, int size) {
  body_ += fmt::format("<text x=\"{}\" y=\"{}\" text-anchor=\"{}\" font-size=\"{}\">{}</text>\n", x, y,
                       anchor, size, writing::xml_text(content));
}

void Canvas::write(std::ostream& out, int bottom, int height) const {
  out << fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\" "
      "font-family=\"sans-serif\" fill=\"{2}\">\n<title>{3}</title>\n<rect width=\"{0}\" height=\"{1}\" "
      "fill=\"{4}\"/>\n",
      width_, height, ink, writing::xml_text(title_), paper);
  int first = 0;
  for (const int run : runs_) {
    if (run > 1) {
      out << fmt::format("<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" rx=\"6\" fill=\"#eef2f6\"/>\n",
                         x(first) - pitch_ / 2 + 4, top_ - 28, pitch_ * run - 8, bottom - top_ + 28);
    }
    first += run;
  }
  out << fmt::format(R"(<path stroke="{}" d=")", faint);
  for (int column = 0; column < columns_; ++column) out << fmt::format("M{} {}V{}", x(column), top_, bottom);
  out << "\"/>\n" << body_ << "</svg>\n";
}

std::vector<int> assign_rows(std::span<const Request> stretches, int gap) {
  using Busy = std::pair<int, int>;
  std::priority_queue<Busy, std::vector<Busy>, std::greater<>> busy_until;
  std::priority_queue<int, std::vector<int>, std::greater<>> vacant;
  std::vector<int> rows;
  rows.reserve(stretches.size());
  for (const auto& [left, right] : stretches) {
    for (; !busy_until.empty() && busy_until.top().first <= left; busy_until.pop())
      vacant.push(busy_until.top().second);
    if (vacant.empty()) vacant.push(static_cast<int>(busy_until.size()));
    rows.push_back(vacant.top());
    busy_until.emplace(right + gap, vacant.top());
    vacant.pop();
  }
  return rows;
}

}  // namespace trigon::drawing
