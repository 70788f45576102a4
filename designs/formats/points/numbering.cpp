#include "formats/points/numbering.hpp"

#include <algorithm>
#include <bitset>
#include <cstring>
#include <utility>

#include <fmt/core.h>

#include "formats/text/words.hpp"

namespace trigon::reading {

void Numbering::apply(BlockList& blocks) const {
  // Most files count from 0, and need no copy.
  if (std::ranges::is_sorted(point_of) && !point_of.empty() && point_of.back() + 1U == point_of.size() &&
      std::ranges::adjacent_find(point_of) == point_of.end())
    return;
  std::vector<Point> images(blocks.flat().size());
  std::ranges::transform(blocks.flat(), images.begin(), [&](Label label) { return point_of[label]; });
  blocks = BlockList(blocks.block_size(), std::move(images));
}

UsedLabels::UsedLabels(const Draft& draft, const Context& context) {
  for (const Label label : draft.blocks.flat()) add(label);
  if (draft.groups) {
    for (const auto& group : *draft.groups) {
      for (const Label label : group) add(label);
    }
  }
  for (const RoundMark& mark : draft.marks) {
    for (const Label label : mark.absent) add(label);
  }
  if (draft.claims.edges) {
    for (const Host::Edge& edge : *draft.claims.edges) {
      add(edge.first);
      add(edge.second);
    }
  }
  sort(context, draft.single_characters);
}

void UsedLabels::add_new(Label label) {
  if (label >= seen_.size()) seen_.resize(label + 1, 0);
  seen_[label] = 1;
  entries_.push_back({label, label});
}

void UsedLabels::sort(const Context& context, bool letter_digits) {
  std::ranges::sort(entries_, {}, &Entry::label);
  const auto names =
      std::ranges::find_if(entries_, [](const Entry& entry) { return !is_number(entry.label); });
  std::vector<std::pair<std::string, Label>> spelt;
  std::bitset<26> letters;
  for (auto entry = names; entry != entries_.end(); ++entry) {
    const std::string& name = spelt.emplace_back(context.spelling(entry->label), entry->label).first;
    if (name.size() == 1 && is_letter(name[0])) letters.set(lower_case(name)[0] - 'a');
  }
  const bool as_digits = letter_digits && names != entries_.begin() && (names - 1)->label <= 9 &&
                         letters.count() == spelt.size();
  std::ranges::sort(spelt, [&](const auto& left, const auto& right) {
    if (as_digits) return lower_case(left.first) < lower_case(right.first);
    return ::strverscmp(left.first.c_str(), right.first.c_str()) < 0;
  });
  std::ranges::transform(spelt, names, [&](const auto& name) {
    return Entry{name.second, as_digits ? lower_case(name.first)[0] - 'a' + 10 : max_points + 1};
  });
}

void UsedLabels::remove_zero() {
  std::erase_if(entries_, [](const Entry& entry) { return entry.label == 0; });
}

Numbering UsedLabels::by_value(int first, int points, const Context& context) const {
  Numbering numbering{points, std::vector<Point>(seen_.size())};
  for (const auto [label, value] : entries_) numbering.point_of[label] = static_cast<Point>(value - first);
  if (first == 0 && (entries_.empty() || is_number(entries_.back().label))) return numbering;
  for (int point = 0; point < std::max(points, highest() - first + 1); ++point) {
    numbering.labels.push_back(std::to_string(point + first));
  }
  for (const auto [label, value] : entries_) {
    if (!is_number(label)) numbering.labels[value - first] = context.spelling(label);
  }
  return numbering;
}

Numbering UsedLabels::by_rank(int points, const Context& context) const {
  Numbering numbering{points, std::vector<Point>(seen_.size())};
  for (const Entry& entry : entries_) {
    numbering.point_of[entry.label] = static_cast<Point>(numbering.labels.size());
    numbering.labels.push_back(context.spelling(entry.label));
  }
  for (int extra = 1; extra <= points - count(); ++extra)
    numbering.labels.push_back('?' + std::to_string(extra));
  return numbering;
}

std::optional<Numbering> UsedLabels::by_list(const std::vector<std::string>& labels,
                                             const Context& context) const {
  std::unordered_map<std::string, Point> points;
  for (std::size_t point = 0; point < labels.size(); ++point) {
    const std::optional<std::int64_t> number = whole_number(labels[point]);
    points.emplace(number && *number <= max_points ? std::to_string(*number) : labels[point], point);
  }
  Numbering numbering{static_cast<int>(labels.size()), std::vector<Point>(seen_.size()), labels};
  for (const Entry& entry : entries_) {
    const auto known = points.find(context.spelling(entry.label));
    if (known == points.end()) return std::nullopt;
    numbering.point_of[entry.label] = known->second;
  }
  return numbering;
}

std::optional<Numbering> fixed_numbering(const Draft& draft, const UsedLabels& used, Context& context) {
  if (!draft.claims.labels.empty()) {
    std::optional<Numbering> listed = used.by_list(draft.claims.labels, context);
    if (!listed)
      context.input.fail(draft.line, "a point of this design is not among the labels of its header");
    return listed;
  }
  const std::optional<LabelledGraph>& graph = context.options.graph;
  if (!graph) return std::nullopt;
  // Our own output counts from 0, whatever the graph's file does.
  const std::optional<int> given = draft.first_point ? draft.first_point : context.options.first_point;
  if (!graph->labels.empty() && !(used.numeric() && (given || draft.claims.edges))) {
    if (std::optional<Numbering> listed = used.by_list(graph->labels, context)) return listed;
  }
  const int points = graph->host.points();
  const int first = given.value_or(used.lowest() > 0 && used.highest() == points ? 1 : 0);
  if (used.count() > 0 && (used.lowest() < first || used.highest() - first >= points)) {
    context.input.fail(draft.line,
                       fmt::format("the design has a point that is not one of the {} of the graph", points));
  }
  if (first == 1 && !given) {
    context.warn(
        "base", draft.line,
        fmt::format("there is a point {}, so the file counts from 1; its point 1 is point 0 of the graph",
                    points));
  }
  Numbering numbering = used.by_value(first, points, context);
  if (context.onto && !graph->labels.empty()) numbering.labels = graph->labels;
  return numbering;
}

}  // namespace trigon::reading
