#include "formats/points/numbering.hpp"

#include <algorithm>
#include <bitset>
#include <cstring>
#include <utility>

#include "formats/text/words.hpp"

namespace trigon::reading {

void Numbering::apply(BlockList& blocks) const {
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
  sort(context, draft.single_characters);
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

}  // namespace trigon::reading
