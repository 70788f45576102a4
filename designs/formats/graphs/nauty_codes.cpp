// graph6 and sparse6, which hold six bits in each printable character.

#include <algorithm>
#include <bit>

#include <fmt/core.h>

#include "formats/graphs/graph_forms.hpp"
#include "formats/text/words.hpp"

namespace trigon::reading {
namespace {

class CodeBits {
 public:
  explicit CodeBits(std::string_view code) : code_(code) {}

  [[nodiscard]] std::size_t left() const { return 6 * code_.size() - next_; }
  /// Bits past the end are 0.
  std::uint64_t take(int count) {
    std::uint64_t value = 0;
    for (; count > 0; --count) {
      value = value << 1 | (left() == 0 ? 0 : (code_[next_ / 6] - 63) >> (5 - next_ % 6) & 1);
      next_ += left() == 0 ? 0 : 1;
    }
    return value;
  }
  std::uint64_t take_order() {
    if (!code_.starts_with('~')) return take(6);
    const bool huge = code_.starts_with("~~");
    take(huge ? 12 : 6);
    return take(huge ? 36 : 18);
  }

 private:
  std::string_view code_;
  std::size_t next_ = 0;
};

std::vector<Host::Edge> graph6_edges(CodeBits& bits, Point points) {
  std::vector<Host::Edge> edges;
  for (Point second = 1; second < points; ++second) {
    for (Point first = 0; first < second; ++first) {
      if (bits.take(1) != 0) edges.push_back({first, second});
    }
  }
  return edges;
}

std::vector<Host::Edge> sparse6_edges(CodeBits& bits, std::uint64_t points) {
  const auto width = static_cast<int>(std::bit_width(points - 1));
  std::vector<Host::Edge> edges;
  for (std::uint64_t current = 0; bits.left() > static_cast<std::size_t>(width);) {
    current += bits.take(1);
    const std::uint64_t other = bits.take(width);
    if (std::max(current, other) >= points) break;
    if (other <= current) edges.push_back({static_cast<Point>(other), static_cast<Point>(current)});
    current = std::max(current, other);
  }
  return edges;
}

}  // namespace

std::optional<LabelledGraph> read_nauty_code(std::string_view text, const TextInput& input) {
  text = trim(text);
  std::string_view code = take_line(text);
  const bool announced = code.starts_with(">>graph6<<") || code.starts_with(">>sparse6<<");
  if (announced) code.remove_prefix(code.find("<<") + 2);
  const bool sparse = code.starts_with(':');
  if (sparse) code.remove_prefix(1);
  const auto in_code = [](char letter) { return letter >= 63 && letter <= 126; };
  const auto in_codes = [&](char letter) { return in_code(letter) || letter == ':' || letter == '\n'; };
  if (code.empty() || !std::ranges::all_of(code, in_code) || !std::ranges::all_of(text, in_codes)) {
    if (announced) input.fail(1, "this is not one graph in graph6 or sparse6");
    return std::nullopt;
  }
  CodeBits bits(code);
  const std::uint64_t points = bits.take_order();
  if (points < 1 || points > max_points)
    input.fail(1,
               fmt::format("a graph must have from 1 to the limit of {} points, not {}", max_points, points));
  if (const std::uint64_t characters = (points * (points - 1) / 2 + 5) / 6;
      !sparse && bits.left() != 6 * characters) {
    input.fail(
        1, fmt::format("as graph6, this graph on {} points needs {} characters after its order, but has {}",
                       points, characters, bits.left() / 6));
  }
  if (!text.empty()) input.fail(2, "a second graph starts here, but one is expected");
  std::vector<Host::Edge> edges =
      sparse ? sparse6_edges(bits, points) : graph6_edges(bits, static_cast<Point>(points));
  for (const Host::Edge& edge : edges) {
    if (edge.first == edge.second) input.fail(1, fmt::format("the graph has a loop at point {}", edge.first));
  }
  return LabelledGraph{Host(static_cast<int>(points), std::move(edges))};
}

}  // namespace trigon::reading
