#include "formats/read/pair_tally.hpp"

#include <algorithm>
#include <bit>

#include <fmt/format.h>

namespace trigon::reading {

std::size_t PairTally::bits_in_count() const {
  return std::bit_width(static_cast<unsigned>(index_));
}

std::size_t PairTally::place_of(Label x, Label y) {
  const auto number = [&](Label label) -> std::size_t {
    if (label >= number_of_.size()) number_of_.resize(label + 1, 0);
    if (number_of_[label] == 0) number_of_[label] = ++numbered_;
    if (numbered_ > 2 * max_points) {
      input_->fail(input_->line(), fmt::format("the design passes the limit of {} points", max_points));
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
      if (block[i] == other || count_at(place) == index_) {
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
      if (count_at(place_of(block[i], other)) == index_) return false;
    }
  }
  return true;
}

void PairTally::clear() {
  counts_.clear();
  number_of_.clear();
  numbered_ = 0;
}

double share_at_fault(const BlockList& blocks, const Host* host, Role role, bool whole,
                      const Context& context) {
  PairTally tally(
      host == nullptr ? context.index : std::max({host->largest_multiplicity(), whole ? 1 : context.index}),
      context.input);
  std::int64_t pairs = 0;
  std::int64_t wrong = 0;
  std::int64_t useful = 0;
  for (const std::span<const Point> block : blocks) {
    std::int64_t outside = 0;
    const std::int64_t before = pairs;
    for (std::size_t i = 0; i < block.size(); pairs += static_cast<std::int64_t>(i++)) {
      for (const Point other : block.first(host == nullptr ? 0 : i)) {
        const bool in_range = std::max(block[i], other) < host->points();
        outside += in_range && host->multiplicity(block[i], other) > 0 ? 0 : 1;
      }
    }
    const std::int64_t idle = std::max(outside, static_cast<std::int64_t>(tally.add(block)));
    useful += pairs - before - idle;
    wrong += role == Role::covering ? outside : idle;
  }
  const std::int64_t missing =
      whole && role != Role::packing ? std::max<std::int64_t>(host->pairs() - useful, 0) : 0;
  return wrong + missing == 0 ? 0
                              : static_cast<double>(wrong + missing) / static_cast<double>(pairs + missing);
}

}  // namespace trigon::reading
