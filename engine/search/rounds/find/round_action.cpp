#include "search/rounds/find/round_action.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "symmetry/group/block_orbits.hpp"

namespace trigon::finding {
namespace {

/// Short orbits are listed until a survey has cost this much.
constexpr std::uint64_t most_survey_work = 1 << 23;

Question with_given_closed(Question question) {
  question.containing = symmetry::close_blocks(question.containing, question.automorphisms);
  return question;
}

std::uint64_t code_of_image(std::span<const Point> block, std::span<const Point> map) {
  std::uint64_t code = 0;
  for (const Point x : block) code += support::derive_seed(0, map[x]);
  return code;
}

}  // namespace

RoundTask::RoundTask(const Question& asked)
    : question(with_given_closed(asked)),
      demand(question),
      holes(asked.resolution == Resolution::frame ? asked.host.groups()->lists() : decltype(holes)(1)),
      rounds(count_rounds(asked).rounds),
      simple(asked.simple && asked.host.largest_multiplicity() > 1) {}

RoundAction::RoundAction(const RoundTask& task, const SmallGroup& group, std::vector<Permutation> maps,
                         std::uint64_t& work)
    : task_(task),
      points_(task.question.points()),
      order_(group.order()),
      maps_(std::move(maps)),
      images_(order_ * points_) {
  std::iota(images_.data(), images_.data() + points_, Point{0});
  std::vector<int> reached{0};
  std::vector<bool> seen(order_, false);
  seen[0] = true;
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (std::size_t i = 0; i < maps_.size(); ++i) {
      const int element = group.product(group.generators()[i], reached[next]);
      if (seen[element]) continue;
      seen[element] = true;
      std::ranges::transform(image(reached[next]), &images_[element * points_],
                             [&](Point x) { return maps_[i][x]; });
      reached.push_back(element);
    }
  }
  work += images_.size() + 40 * order_;
}

std::pair<std::uint64_t, int> RoundAction::family(std::span<const Point> block) const {
  const std::uint64_t own = code_of_image(block, image(0));
  std::pair<std::uint64_t, int> found{own, 1};
  for (int element = 1; element < order_; ++element) {
    const std::uint64_t code = code_of_image(block, image(element));
    found = {std::min(found.first, code), found.second + static_cast<int>(code == own)};
  }
  return found;
}

void RoundAction::number_items(const Control& control) {
  items_.assign(points_ * points_, 0);
  for (Point x = 0; x < end_; ++x) {
    control.throw_if_stopped();
    for (Point y = x + 1; y < end_; ++y) {
      const int lack = task_.demand.lack(x, y);
      if (item(x, y) != 0 || lack == 0) continue;
      const auto number = static_cast<std::uint32_t>(rooms_.size());
      int size = 0;
      for (const Point* map = images_.data(); map != images_.data() + images_.size(); map += points_) {
        size += static_cast<int>(item(map[x], map[y]) == 0);
        items_[map[x] * points_ + map[y]] = items_[map[y] * points_ + map[x]] = number;
      }
      rooms_.push_back(lack * size);
      work_ += 3 * order_;
    }
  }
  const std::size_t pairs = rooms_.size();
  for (const auto block : task_.question.containing) {
    const std::uint64_t code = family(block).first;
    const auto place =
        static_cast<std::size_t>(std::ranges::find(given_families_, code) - given_families_.begin());
    if (place == given_families_.size()) {
      given_families_.push_back(code);
      rooms_.push_back(0);
    }
    ++rooms_[pairs + place];
    given_items_.push_back(static_cast<std::uint32_t>(pairs + place));
  }
  reach_.assign(rooms_.size(), 0);
  work_ += points_ * points_;
}

std::vector<std::vector<Point>> RoundAction::orbits_of(const Subgroup& subgroup) const {
  std::vector<std::vector<Point>> orbits;
  std::vector<bool> seen(points_, false);
  for (Point x = 0; x < end_; ++x) {
    if (seen[x]) continue;
    orbits.emplace_back().reserve(subgroup.elements.size());
    for (const int element : subgroup.elements) {
      const Point y = image(element)[x];
      if (!seen[y]) orbits.back().push_back(y);
      seen[y] = true;
    }
  }
  return orbits;
}

/// A block that a subgroup fixes is a union of its orbits.
const BlockList& RoundAction::fixed_blocks(const std::vector<Subgroup>& subgroups, std::size_t place) {
  if (fixed_[place]) return *fixed_[place];
  std::vector<std::vector<Point>> cells = orbits_of(subgroups[place]);
  std::erase_if(cells, [&](const auto& cell) { return std::ssize(cell) > task_.question.block_size; });
  std::vector<Point> block;
  extend(block, cells, order_ / subgroups[place].order(), fixed_[place].emplace(task_.question.block_size));
  work_ += 20 * points_;
  return *fixed_[place];
}

void RoundAction::extend(std::vector<Point>& block, std::span<const std::vector<Point>> cells, int length,
                         BlockList& found) {
  const std::size_t size = block.size();
  if (std::ssize(block) == found.block_size()) {
    if (!task_.simple || family(block).second * length == order_) found.push_back(block);
    return;
  }
  for (std::size_t i = 0; i < cells.size() && (work_ += 15) < most_survey_work; ++i) {
    if (std::ssize(block) + std::ssize(cells[i]) > found.block_size()) continue;
    int least = 0;
    for (const Point z : cells[i]) {
      for (const Point x : block) least = std::min(least, rooms_[item(x, z)] -= length);
      block.push_back(z);
    }
    if (least == 0) extend(block, cells.subspan(i + 1), length, found);
    while (block.size() > size) {
      const Point z = block.back();
      block.pop_back();
      for (const Point x : block) rooms_[item(x, z)] += length;
    }
  }
}

void RoundAction::offer(Kind& kind, const Piece& piece) const {
  int least = 0;
  for (const Point x : piece.block) least = std::min(least, kind.rooms[kind.orbit_of[x]] -= piece.length);
  for (const Point x : piece.block) kind.rooms[kind.orbit_of[x]] += piece.length;
  if (least < 0) return;
  (piece.length == order_ ? kind.givens : kind.shorts).push_back(piece);
}

void RoundAction::index_shorts(Kind& kind) const {
  const auto for_each_entry = [&](const auto& visit) {
    for (std::uint32_t place = 0; place < kind.shorts.size(); ++place) {
      for_each_item(kind.shorts[place], [&](std::uint32_t item) {
        if (rooms_[item] % order_ != 0) visit(item, place);
      });
      for (const Point x : kind.shorts[place].block) {
        if (kind.rooms[kind.orbit_of[x]] < order_) visit(rooms_.size() + kind.orbit_of[x], place);
      }
    }
  };
  kind.starts.assign(rooms_.size() + kind.rooms.size() + 1, 0);
  for_each_entry([&](std::size_t item, std::uint32_t) { ++kind.starts[item]; });
  std::partial_sum(kind.starts.begin(), kind.starts.end(), kind.starts.begin());
  kind.covering.resize(kind.starts.back());
  for_each_entry([&](std::size_t item, std::uint32_t place) { kind.covering[--kind.starts[item]] = place; });
}

void RoundAction::add_kind(const SmallGroup& group, const std::vector<Subgroup>& subgroups,
                           const Subgroup& fixer, std::size_t hole, std::size_t least_hole) {
  Kind kind{fixer.elements,
            {},
            order_ / fixer.order(),
            least_hole,
            std::vector<std::uint32_t>(points_),
            {},
            orbits_of(fixer),
            {},
            {}};
  for (const std::vector<Point>& orbit : kind.members) {
    for (const Point x : orbit) kind.orbit_of[x] = static_cast<std::uint32_t>(kind.rooms.size());
    kind.rooms.push_back(kind.length * static_cast<int>(orbit.size()));
  }
  for (const Point x : task_.holes[hole]) kind.rooms[kind.orbit_of[x]] = 0;
  for (std::size_t place = 1; place < subgroups.size() && work_ < most_survey_work; ++place) {
    if ((kind.length == 1 && !subgroups[place].leads_class) || !fixer.contains(subgroups[place])) continue;
    for (const auto block : fixed_blocks(subgroups, place))
      offer(kind, {block, order_ / subgroups[place].order()});
    work_ += 20 * fixed_[place]->size();
  }
  for (std::size_t i = 0; const auto block : task_.question.containing) {
    const std::uint64_t own = code_of_image(block, image(0));
    const auto fixing =
        std::ranges::count_if(fixer.elements, [&](int g) { return code_of_image(block, image(g)) == own; });
    offer(kind, {block, order_ / static_cast<int>(fixing), given_items_[i++]});
  }
  index_shorts(kind);
  work_ += 30 * points_ + 8 * kind.covering.size() + 10 * subgroups.size();
  for (std::uint32_t orbit = 0; orbit < kind.rooms.size(); ++orbit) {
    const auto item = static_cast<std::uint32_t>(rooms_.size() + orbit);
    if (kind.rooms[orbit] % order_ != 0 && kind.starts[item] == kind.starts[item + 1]) return;
  }
  const std::uint64_t bit = std::uint64_t{1} << kinds_.size();
  for (std::uint32_t orbit = 0; orbit < kind.rooms.size(); ++orbit) {
    if (kind.rooms[orbit] != order_) continue;
    for (Point y = 0; y < end_; ++y) {
      if (kind.orbit_of[y] > orbit && kind.rooms[kind.orbit_of[y]] == order_)
        reach_[item(kind.members[orbit][0], y)] |= bit;
    }
    work_ += 2 * points_;
  }
  for (const Piece& piece : kind.givens) reach_[piece.given] |= bit;
  std::vector<bool> seen(order_, false);
  for (int element = 0; element < order_; ++element) {
    if (seen[element]) continue;
    kind.cosets.push_back(element);
    for (const int member : fixer.elements) seen[group.product(element, member)] = true;
  }
  work_ += 10 * order_;
  kinds_.push_back(std::move(kind));
}

bool RoundAction::survey(const SmallGroup& group, const std::vector<Subgroup>& subgroups,
                         support::Random& random, std::uint64_t& work, const Control& control) {
  number_items(control);
  fixed_.resize(subgroups.size());
  // Most actions fail here: full orbits cannot use up some item, and no short one touches it.
  std::vector<bool> touched(rooms_.size(), false);
  for (const std::uint32_t item : given_items_) touched[item] = true;
  bool possible = std::ranges::all_of(rooms_, [&](int room) { return room % order_ == 0; });
  for (std::size_t place = 1; !possible && place < subgroups.size(); ++place) {
    if (!subgroups[place].leads_class) continue;
    for (const auto block : fixed_blocks(subgroups, place))
      for_each_item({block}, [&](std::uint32_t item) { touched[item] = true; });
  }
  possible = std::ranges::min(rooms_) == 0;
  for (std::size_t item = 0; item < rooms_.size(); ++item)
    possible = possible && (touched[item] || rooms_[item] % order_ == 0);

  const Groups* groups =
      task_.question.resolution == Resolution::frame ? task_.question.host.groups() : nullptr;
  const auto move = [&](std::size_t hole, int element) -> std::size_t {
    return groups == nullptr ? 0 : groups->group_of(image(element)[task_.holes[hole][0]]);
  };
  rounds_.assign(task_.holes.size(), 0);
  std::vector<bool> seen(rounds_.size(), false);
  for (std::size_t least = 0; possible && least < rounds_.size(); ++least) {
    std::vector<std::size_t> orbit;
    for (int element = 0; element < order_ && (element > 0 || !seen[least]); ++element) {
      if (!seen[move(least, element)]) orbit.push_back(move(least, element));
      seen[move(least, element)] = true;
    }
    rounds_[least] = task_.rounds[least] * std::ssize(orbit);
    for (const Subgroup& fixer : subgroups) {
      if (!fixer.leads_class || order_ / fixer.order() > rounds_[least] || kinds_.size() == 64) continue;
      control.throw_if_stopped();
      random.shuffle(orbit);
      const auto hole = std::ranges::find_if(orbit, [&](std::size_t candidate) {
        return std::ranges::all_of(fixer.generators,
                                   [&](int element) { return move(candidate, element) == candidate; });
      });
      if (hole != orbit.end()) add_kind(group, subgroups, fixer, *hole, least);
    }
  }
  work += work_;
  return possible && !kinds_.empty();
}

}  // namespace trigon::finding
