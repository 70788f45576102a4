#include "general/encoding.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <vector>

#include <trigon/error.hpp>
#include <trigon/json_line.hpp>

namespace trigon::store {
namespace {

constexpr std::size_t point_width(int points) {
  return points <= 256 ? 1 : 2;
}

void put_number(std::string& bytes, int number, std::size_t width) {
  bytes += static_cast<char>(number & 0xff);
  if (width == 2) bytes += static_cast<char>(number >> 8);
}

Point number_at(std::string_view bytes, std::size_t index, std::size_t width) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(bytes[index * width + i]); };
  return static_cast<Point>(byte(0) | (width == 2 ? byte(1) << 8 : 0));
}

std::vector<std::int64_t> integers_in(std::string_view text) {
  std::vector<std::int64_t> integers;
  const char* const end = text.data() + text.size();
  for (const char* next = text.data(); next != end;) {
    std::int64_t value = 0;
    const std::from_chars_result result = std::from_chars(next, end, value);
    if (result.ec == std::errc{}) integers.push_back(value);
    next = result.ptr == next ? next + 1 : result.ptr;
  }
  return integers;
}

}  // namespace

std::string pack_blocks(const BlockList& blocks, int points) {
  std::string bytes;
  bytes.reserve(blocks.flat().size() * point_width(points));
  for (const Point point : blocks.flat()) put_number(bytes, point, point_width(points));
  return bytes;
}

std::optional<BlockList> unpack_blocks(const Question& question, std::string_view bytes) {
  const std::size_t width = point_width(question.points());
  if (bytes.size() % (width * question.block_size) != 0) return std::nullopt;
  std::vector<Point> points(bytes.size() / width);
  for (std::size_t i = 0; i < points.size(); ++i) points[i] = number_at(bytes, i, width);
  return BlockList(question.block_size, std::move(points));
}

std::string pack_role(const Question& question) {
  std::string text(to_string(question.role));
  if (question.has_rounds()) text.append(" ").append(to_string(question.resolution));
  for (const std::string& name : question.avoid.names()) text += ' ' + name + "-free";
  return text;
}

bool unpack_role(std::string_view text, Question& question) {
  const auto has = [&](std::string_view word) { return text.find(word) != std::string_view::npos; };
  question.role = has("packing") ? Role::packing : has("covering") ? Role::covering : Role::decomposition;
  question.resolution = has("resolvable") ? Resolution::resolvable
                        : has("frame")    ? Resolution::frame
                                          : Resolution::none;
  question.avoid = {has("pasch"), has("mitre")};
  return pack_role(question) == text;
}

std::string pack_graph(const Host& graph) {
  std::string bytes;
  for (const auto& [first, second, multiplicity] : graph.edges()) {
    for (const int number : {int{first}, int{second}, multiplicity}) put_number(bytes, number, 2);
  }
  return bytes;
}

std::optional<Host> unpack_graph(std::int64_t points, std::string_view bytes, int index) try {
  if (bytes.size() % 6 != 0 || points < 1 || points > max_points) return std::nullopt;
  std::vector<Host::Edge> edges(bytes.size() / 6);
  for (std::size_t i = 0; i < edges.size(); ++i)
    edges[i] = {number_at(bytes, 3 * i, 2), number_at(bytes, 3 * i + 1, 2), number_at(bytes, 3 * i + 2, 2)};
  return Host(static_cast<int>(points), std::move(edges), index);
} catch (const Error&) {
  return std::nullopt;
}

std::string pack_certificate(const Certificate& certificate) {
  std::vector<std::array<std::int64_t, 3>> weights;
  weights.reserve(certificate.weights.size());
  for (const auto& [first, second, weight] : certificate.weights) weights.push_back({first, second, weight});
  JsonLine line;
  line.add("rule", to_string(certificate.rule))
      .add("weights", weights)
      .add("point_classes", certificate.point_classes);
  if (certificate.rule != Rule::congruence) return line.to_string();
  std::vector<std::array<int, 3>> residues;
  residues.reserve(certificate.residues.size());
  for (const auto& [first, second, weight] : certificate.residues)
    residues.push_back({first, second, weight});
  return line.add("modulus", certificate.modulus).add("pair_weights", residues).to_string();
}

std::optional<Certificate> unpack_certificate(std::string_view text) {
  // Only the one spelling is taken, so it is enough to pick out the numbers and spell them again.
  const std::size_t split = text.find("point_classes");
  if (split == std::string_view::npos) return std::nullopt;
  Certificate certificate;
  const std::vector<std::int64_t> weights = integers_in(text.substr(0, split));
  for (std::size_t i = 0; i + 2 < weights.size(); i += 3)
    certificate.weights.push_back(
        {static_cast<int>(weights[i]), static_cast<int>(weights[i + 1]), weights[i + 2]});
  const std::size_t end = std::min(text.find("modulus", split), text.size());
  for (const std::int64_t number : integers_in(text.substr(split, end - split)))
    certificate.point_classes.push_back(static_cast<int>(number));
  const std::vector<std::int64_t> rest = integers_in(text.substr(end));
  if (!rest.empty()) certificate.modulus = static_cast<int>(rest[0]);
  for (std::size_t i = 1; i + 2 < rest.size(); i += 3) {
    certificate.residues.push_back(
        {static_cast<Point>(rest[i]), static_cast<Point>(rest[i + 1]), static_cast<int>(rest[i + 2])});
  }
  for (const Rule rule :
       {Rule::parity, Rule::divisibility, Rule::weights, Rule::exhaustion, Rule::congruence, Rule::rounds}) {
    certificate.rule = rule;
    if (pack_certificate(certificate) == text) return certificate;
  }
  return std::nullopt;
}

}  // namespace trigon::store
