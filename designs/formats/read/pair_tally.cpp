#include "formats/read/pair_tally.hpp"

#include <algorithm>
#include <bit>

#include <fmt/format.h>

namespace trigon::reading {

std::size_t PairTally::bits_in_count() const {
  return std::bit_width(static_cast<unsigned>(context_.index));
}

std::size_t PairTally::place_of(Label x, Label y) {
  const auto number = [&](Label label) -> std::size_t {
    if (label >= number_of_.size()) number_of_.resize(label + 1, 0);
    if (number_of_[label] == 0) number_of_[label] = ++numbered_;
    if (numbered_ > 2 * max_points) {
      context_.input.fail(context_.input.line(),
                          fmt::format("the design passes the limit of {} points", max_points));
    }
    return number_of_[label];
  };
  const auto [low, high] = std::minmax({number(x), number(y)});
  const std::size_t place = (high * (high + 1) / 2 + low) * bits_in_count();
  if (place >= counts_.size()) counts_.resize((high + 1) * (high + 2) / 2 * bits_in_count(), false);
  return place;
}

int PairTally::count_at(std::size_t place) const {
  int count = 0;
  for (std::size_t bit = 0; bit < bits_in_count(); ++bit)
    count |= static_cast<int>(counts_[place + bit]) << bit;
  return count;
}

std::size_t PairTally::add(std::span<const Label> block) {
  std::size_t surplus = 0;
  for (std::size_t i = 0; i < block.size(); ++i) {
    for (const Label other : block.first(i)) {
      std::size_t place = place_of(block[i], other);
      if (block[i] == other || count_at(place) == context_.index) {
        ++surplus;
        continue;
      }
      for (; counts_[place]; ++place) counts_[place] = false;
      counts_[place] = true;
    }
  }
  return surplus;
}

bool PairTally::has_room_for(std::span<const Label> block) {
  for (std::size_t i = 0; i < block.size(); ++i) {
    for (const Label other : block.first(i)) {
      if (count_at(place_of(block[i], other)) == context_.index) return false;
    }
  }
  return true;
}

void PairTally::clear() {
  counts_.clear();
  number_of_.clear();
  numbered_ = 0;
}

double share_at_fault(const BlockList& blocks, const Groups* groups, bool whole, const Context& context) {
  PairTally tally(context);
  std::int64_t pairs = 0;
  std::int64_t wrong = 0;
  for (const std::span<const Point> block : blocks) {
    std::size_t inside = 0;
    for (std::size_t i = 0; i < block.size(); pairs += static_cast<std::int64_t>(i++)) {
      for (const Point other : block.first(groups == nullptr ? 0 : i)) {
        const bool in_range = std::max(block[i], other) < groups->points();
        inside += in_range && groups->group_of(block[i]) != groups->group_of(other) ? 0 : 1;
      }
    }
    wrong += static_cast<std::int64_t>(std::max(inside, tally.add(block)));
  }
  const std::int64_t missing =
      whole ? std::max<std::int64_t>(groups->type().cross_pairs() * context.index - (pairs - wrong), 0) : 0;
  return wrong + missing == 0 ? 0
                              : static_cast<double>(wrong + missing) / static_cast<double>(pairs + missing);
}

}  // namespace trigon::reading
