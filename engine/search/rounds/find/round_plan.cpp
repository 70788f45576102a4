#include "search/rounds/find/round_plan.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

namespace trigon::finding {

RoundPlan::RoundPlan(std::shared_ptr<const RoundAction> action)
    : action_(std::move(action)), blocks_(action_->task().question.block_size) {}

std::vector<std::uint32_t> RoundPlan::open_orbits(const Round& round) const {
  std::vector<std::uint32_t> orbits;
  for (std::uint32_t orbit = 0; orbit < round.kind->rooms.size(); ++orbit) {
    if (rooms_[round.first + orbit] > 0) orbits.push_back(orbit);
  }
  return orbits;
}

bool RoundPlan::has_family(std::uint64_t family) const {
  return std::ranges::count(placed_, family, &Placed::family) +
             std::ranges::count(action_->given_families(), family) >
         0;
}

int RoundPlan::charge(std::size_t round, const Piece& piece, int amount) {
  const auto& [kind, first, whole_round] = rounds_[round];
  int least = 0;
  action_->for_each_item(piece, [&](std::uint32_t item) { least = std::min(least, rooms_[item] -= amount); });
  for (const Point x : piece.block) least = std::min(least, rooms_[first + kind->orbit_of[x]] -= amount);
  work_ += 20;
  return least;
}

bool RoundPlan::place(std::size_t round, const Piece& piece) {
  std::uint64_t family = 0;
  bool fits = charge(round, piece, piece.length) == 0;
  if (fits && action_->task().simple && piece.given == RoundAction::no_item) {
    family = action_->family(piece.block).first;
    fits = !has_family(family);
  }
  if (!fits) {
    charge(round, piece, -piece.length);
    return false;
  }
  placed_.push_back({round, piece.length, piece.given, family});
  blocks_.push_back(piece.block);
  return true;
}

void RoundPlan::go_back(std::size_t rounds, std::size_t placed) {
  for (; placed_.size() > placed; placed_.pop_back()) {
    const Placed& last = placed_.back();
    charge(last.round, {blocks_[placed_.size() - 1], last.length, last.given}, -last.length);
  }
  blocks_.truncate(placed);
  for (; rounds_.size() > rounds; rounds_.pop_back()) {
    wanted_[rounds_.back().kind->hole] += rounds_.back().kind->length;
    rooms_.resize(rounds_.back().first);
  }
}

/// Places some short orbit in the round that covers the item, as its kind numbers them.
bool RoundPlan::cover(std::size_t round, std::uint32_t item, support::Random& random) {
  const RoundAction::Kind& kind = *rounds_[round].kind;
  const auto ways =
      std::span(kind.covering).subspan(kind.starts[item], kind.starts[item + 1] - kind.starts[item]);
  const auto count = static_cast<std::uint32_t>(ways.size());
  work_ += 40;
  // A few at random, and then all in turn.
  for (std::uint32_t tries = 0, place = 0; count > 0 && tries < count + 2; ++tries) {
    place = tries < 3 ? random.below(count) : (place + 1) % count;
    if (this->place(round, kind.shorts[ways[place]])) return true;
  }
  return false;
}

/// Adds a round with a short orbit on `item`, unless that is no_item, and on each of its short orbits of
/// points.
bool RoundPlan::open(const RoundAction::Kind& kind, std::uint32_t item, support::Random& random) {
  constexpr std::size_t most_rounds = 1500;
  if (wanted_[kind.hole] < kind.length || rounds_.size() == most_rounds) return false;
  const std::size_t round = rounds_.size();
  const std::size_t placed = placed_.size();
  const auto first = static_cast<std::uint32_t>(rooms_.size());
  const auto orbits = static_cast<std::uint32_t>(kind.rooms.size());
  wanted_[kind.hole] -= kind.length;
  rounds_.push_back({&kind, first, round});
  rooms_.insert(rooms_.end(), kind.rooms.begin(), kind.rooms.end());
  work_ += 4 * orbits + 30;
  bool fits = item == RoundAction::no_item || cover(round, item, random);
  for (std::uint32_t step = 0, orbit = random.below(orbits); fits && step < orbits; ++step) {
    if (++orbit == orbits) orbit = 0;
    while (fits && rooms_[first + orbit] != 0 && rooms_[first + orbit] != action_->order())
      fits = cover(round, static_cast<std::uint32_t>(action_->rooms().size()) + orbit, random);
  }
  if (!fits) go_back(round, placed);
  return fits;
}

/// Places short orbits that spoil no item, until full ones can share out the round's points, and at times
/// beyond.
bool RoundPlan::divide(std::size_t round, support::Random& random) {
  const auto& [kind, first, whole_round] = rounds_[round];
  const int order = action_->order();
  const auto divides = [&] {
    const int* rooms = &rooms_[rounds_[round].first];
    work_ += rounds_[round].kind->rooms.size();
    return std::accumulate(rooms, rooms + rounds_[round].kind->rooms.size(), 0) / order %
               blocks_.block_size() ==
           0;
  };
  std::optional<std::size_t> good;
  for (std::size_t tries = std::min<std::size_t>(3 * kind->shorts.size(), 40);; --tries) {
    if (good != placed_.size() && divides()) {
      good = placed_.size();
      if (random.below(4) != 0) break;
    }
    if (tries == 0) break;
    const Piece& piece = kind->shorts[random.below(static_cast<std::uint32_t>(kind->shorts.size()))];
    if (!place(round, piece)) continue;
    bool whole = true;
    action_->for_each_item(piece, [&](std::uint32_t item) { whole = whole && rooms_[item] % order == 0; });
    for (const Point x : piece.block) whole = whole && rooms_[first + kind->orbit_of[x]] == 0;
    if (!whole) go_back(rounds_.size(), placed_.size() - 1);
  }
  if (good) go_back(rounds_.size(), *good);
  return good.has_value();
}

/// Opens a round of one of the kinds that have a bit. With no item to cover, it divides the round too.
bool RoundPlan::open_any(std::uint64_t kinds, std::uint32_t item, support::Random& random) {
  std::array<std::uint8_t, 64> all{};
  std::size_t count = 0;
  for (std::uint8_t place = 0; const RoundAction::Kind& kind : action_->kinds()) {
    if ((kinds >> place & 1) != 0 && wanted_[kind.hole] >= kind.length) all[count++] = place;
    ++place;
  }
  random.shuffle(std::span(all).first(count));
  const std::size_t round = rounds_.size();
  const std::size_t placed = placed_.size();
  work_ += 4 * action_->kinds().size();
  return std::ranges::any_of(std::span(all).first(count), [&](std::uint8_t place) {
    if (open(action_->kinds()[place], item, random) &&
        (item != RoundAction::no_item || divide(round, random)))
      return true;
    go_back(round, placed);
    return false;
  });
}

bool RoundPlan::cover_short_items(support::Random& random) {
  const int order = action_->order();
  std::vector<std::uint32_t> items;
  for (std::uint32_t item = 0; item < rooms_.size(); ++item) {
    if (rooms_[item] % order != 0) items.push_back(item);
  }
  random.shuffle(items);
  std::ranges::stable_sort(items, {}, [&](std::uint32_t item) { return rooms_[item] % order; });
  for (const std::uint32_t item : items) {
    while (rooms_[item] % order != 0) {
      const auto count = static_cast<std::uint32_t>(rounds_.size());
      bool done = random.below(4) == 0 && open_any(~std::uint64_t{0}, item, random);
      for (std::uint32_t step = 0, start = random.below(count); !done && step < count; ++step)
        done = cover((start + step) % count, item, random);
      if (!done && !open_any(~std::uint64_t{0}, item, random)) return false;
    }
  }
  for (std::size_t round = 0; round < rounds_.size(); ++round) {
    if (!divide(round, random)) return false;
  }
  return true;
}

bool RoundPlan::open_the_rest(support::Random& random) {
  const auto bit_of = [&](const Round& round) {
    return std::uint64_t{1} << (round.kind - action_->kinds().data());
  };
  std::uint64_t opened = 0;
  for (const Round& round : rounds_) opened |= bit_of(round);
  const auto items = static_cast<std::uint32_t>(action_->rooms().size());
  for (std::uint32_t step = 0, item = random.below(items); step < items; ++step) {
    if (++item == items) item = 0;
    if (rooms_[item] == 0 || (action_->reach()[item] & opened) != 0) continue;
    if (!open_any(action_->reach()[item], RoundAction::no_item, random)) return false;
    opened |= bit_of(rounds_.back());
  }
  while (std::ranges::max(wanted_) > 0) {
    if (!open_any(~std::uint64_t{0}, RoundAction::no_item, random)) return false;
    for (const bool many = random.below(2) == 0;
         many && open_any(bit_of(rounds_.back()), RoundAction::no_item, random);) {
    }
  }
  return true;
}

/// Hall's condition, for the sets of kinds that reach some item: those rounds have pairs enough for the items
/// that only they reach.
bool RoundPlan::roomy() const {
  std::array<std::int64_t, 64> supply{};
  std::uint64_t opened = 0;
  for (const auto& [kind, first, whole] : rounds_) {
    const auto place = kind - action_->kinds().data();
    const int room = std::accumulate(&rooms_[first], &rooms_[first] + kind->rooms.size(), 0);
    supply[place] += std::int64_t{room} * (blocks_.block_size() - 1) / 2;
    if (room > 0) opened |= std::uint64_t{1} << place;
  }
  std::map<std::uint64_t, std::int64_t> demands;
  for (std::size_t item = 0; item < action_->rooms().size(); ++item) {
    if (rooms_[item] % action_->order() != 0) return false;
    if (rooms_[item] > 0) demands[action_->reach()[item] & opened] += rooms_[item];
  }
  return std::ranges::all_of(demands, [&](const auto& set) {
    std::int64_t spare = 0;
    for (std::size_t place = 0; place < action_->kinds().size(); ++place)
      spare += (set.first >> place & 1) != 0 ? supply[place] : 0;
    for (const auto& [kinds, demand] : demands) spare -= (kinds & ~set.first) == 0 ? demand : 0;
    return spare >= 0;
  });
}

/// A fractional cover cannot see that the blocks of a round must fit together, which misleads the search
/// where a round has few. So the orbits of such a round are dealt to its blocks beforehand.
void RoundPlan::split_small_rounds(support::Random& random) {
  const auto size = static_cast<std::size_t>(blocks_.block_size());
  const std::size_t most = size * (1 + random.below(2) + random.below(2));
  for (std::size_t round = 0, end = rounds_.size(); round < end; ++round) {
    const Round whole = rounds_[round];
    std::vector<std::uint32_t> orbits = open_orbits(whole);
    if (orbits.size() > most || std::ranges::count(rounds_, whole.kind, &Round::kind) < 3) continue;
    random.shuffle(orbits);
    for (std::size_t i = size; i < orbits.size(); ++i) {
      if (i % size == 0) {
        rounds_.push_back({whole.kind, static_cast<std::uint32_t>(rooms_.size()), round});
        rooms_.resize(rooms_.size() + whole.kind->rooms.size(), 0);
      }
      std::swap(rooms_[whole.first + orbits[i]], rooms_[rounds_.back().first + orbits[i]]);
    }
  }
}

bool RoundPlan::draw(support::Random& random, std::uint64_t& work) {
  rooms_ = action_->rooms();
  wanted_ = action_->rounds();
  rounds_.clear();
  placed_.clear();
  blocks_.truncate(0);
  work_ = 200 + 10 * rooms_.size();
  const bool drawn = cover_short_items(random) && open_the_rest(random) && roomy();
  if (drawn) split_small_rounds(random);
  work += work_;
  return drawn;
}

std::uint64_t RoundPlan::signature() const {
  std::uint64_t code = support::derive_seed(action_->order(), action_->kinds().size());
  for (const int room : action_->rooms()) code += support::derive_seed(1, room);
  for (const Round& round : rounds_)
    code +=
        support::derive_seed(round.kind->length, round.kind->rooms.size() << 16 | open_orbits(round).size());
  return code;
}

GeneralDesign RoundPlan::develop() const {
  GeneralDesign design{action_->task().question, BlockList(blocks_.block_size())};
  std::vector<std::vector<Point>> bases(rounds_.size());
  std::vector<std::vector<bool>> used(rounds_.size(), std::vector<bool>(design.points(), false));
  for (std::size_t i = 0; i < placed_.size(); ++i) {
    const std::size_t round = rounds_[placed_[i].round].whole;
    for (const int element : rounds_[round].kind->fixers) {
      const auto map = action_->image(element);
      if (used[round][map[blocks_[i][0]]]) continue;
      for (const Point x : blocks_[i]) used[round][bases[round].emplace_back(map[x])] = true;
    }
  }
  for (std::size_t round = 0; round < rounds_.size() && rounds_[round].whole == round; ++round) {
    for (const int element : rounds_[round].kind->cosets) {
      std::vector<Point> points = bases[round];
      for (Point& x : points) x = action_->image(element)[x];
      std::vector<std::uint32_t>& places = design.rounds.emplace_back(points.size() / blocks_.block_size());
      std::iota(places.begin(), places.end(), design.blocks.size());
      design.blocks.append(BlockList(blocks_.block_size(), std::move(points)));
    }
  }
  return design;
}

}  // namespace trigon::finding
