#include "search/find/local/mender.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace trigon::finding {

Mender::Mender(const Question& question, Demand demand, const BlockList& blocks, std::uint64_t seed,
               const Control& control)
    : control_(control),
      size_(question.block_size),
      given_(question.containing.size()),
      packing_(question.role == Role::packing),
      simple_(question.simple),
      demand_(std::move(demand)),
      random_(seed),
      blocks_(question.containing.flat().begin(), question.containing.flat().end()),
      through_(demand_.points()),
      suspected_(demand_.points(), demand_.points()) {
  for (std::size_t place = 0; place < blocks_.size(); ++place)
    through_[blocks_[place]].push_back(static_cast<std::uint32_t>(place / size_));
  for (const auto points : blocks) append(points);
  for (int x = 0; x < demand_.points(); ++x) {
    for (int y = 0; y < x; ++y) change(static_cast<Point>(x), static_cast<Point>(y), 0);
  }
}

BlockList Mender::blocks() const {
  return BlockList(static_cast<int>(size_),
                   {blocks_.begin() + static_cast<std::ptrdiff_t>(given_ * size_), blocks_.end()});
}

bool Mender::holds(std::span<const Point> points) {
  spend(4 * through_[points[0]].size());
  return std::ranges::any_of(through_[points[0]], [&](std::uint32_t index) {
    return std::ranges::all_of(block(index), [&](Point x) { return std::ranges::count(points, x) > 0; });
  });
}

void Mender::spend(std::uint64_t work) {
  constexpr std::uint64_t work_between_checks = 1 << 19;
  if ((work_ += work) - checked_ < work_between_checks) return;
  checked_ = work_;
  control_.throw_if_stopped();
}

void Mender::change(Point x, Point y, int blocks) {
  demand_.change(x, y, -blocks);
  if (x > y) std::swap(x, y);
  if (!is_fault(demand_.lack(x, y)) || suspected_.test(x, y)) return;
  suspected_.set(x, y);
  suspects_.push_back({x, y});
}

void Mender::append(std::span<const Point> points) {
  for (std::size_t i = 0; i < size_; ++i) {
    through_[points[i]].push_back(static_cast<std::uint32_t>(blocks_.size() / size_));
    for (const Point x : points.first(i)) change(x, points[i], 1);
  }
  blocks_.insert(blocks_.end(), points.begin(), points.end());
}

void Mender::erase(std::size_t index) {
  const std::size_t last = blocks_.size() / size_ - 1;
  const std::span<Point> points = block(index);
  for (std::size_t i = 0; i < size_; ++i) {
    std::erase(through_[points[i]], index);
    for (const Point x : points.first(i)) change(x, points[i], -1);
  }
  for (std::size_t i = 0; i < size_; ++i) {
    points[i] = block(last)[i];
    std::ranges::replace(through_[points[i]], last, index);
  }
  blocks_.resize(last * size_);
}

/// Adds the candidate with the most open pairs, and goes back on it only at a dead end.
bool Mender::grow(std::vector<Point>& points, std::span<const Candidate> earlier, Growth growth, int& tries) {
  if (points.size() == size_) return !simple_ || !holds(points);
  const Point last = points.back();
  const std::span<const int> lack = demand_.row(last);
  std::vector<Candidate> candidates;
  for (const auto& [z, gain] : earlier) {
    if (lack[z] > 0 || (growth != Growth::open_pairs_only && demand_.usable(last, z)))
      candidates.push_back({z, gain + static_cast<int>(lack[z] > 0)});
  }
  spend(4 * earlier.size() + 100);
  while (points.size() + candidates.size() >= size_ && (growth == Growth::until_found || tries-- > 0)) {
    std::swap(*std::ranges::max_element(candidates, {}, &Candidate::gain), candidates.back());
    points.push_back(candidates.back().point);
    candidates.pop_back();
    if (grow(points, candidates, growth, tries)) return true;
    points.pop_back();
  }
  return false;
}

bool Mender::add_through(Point x, Point y, Growth growth) {
  const int count = demand_.points();
  const std::span<const int> lack = demand_.row(x);
  std::vector<Candidate> candidates;
  // A random start breaks the ties.
  for (int left = size_ > 2 ? count : 0, z = static_cast<int>(random_.below(count)); left > 0; --left) {
    z = z + 1 < count ? z + 1 : 0;
    if (lack[z] > 0 || (growth != Growth::open_pairs_only && demand_.usable(x, z)))
      candidates.push_back({static_cast<Point>(z), static_cast<int>(lack[z] > 0)});
  }
  spend(2 * count);
  std::vector<Point> points{x, y};
  int tries = 8 * static_cast<int>(size_);
  if (!grow(points, candidates, growth, tries)) return false;
  append(points);
  return true;
}

void Mender::pack_greedily() {
  std::vector<Point> order(demand_.points());
  std::iota(order.begin(), order.end(), Point{0});
  random_.shuffle(order);
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (std::size_t j = i + 1; j < order.size(); ++j) {
      while (demand_.lack(order[i], order[j]) > 0 &&
             add_through(order[i], order[j], Growth::open_pairs_only)) {
      }
    }
  }
}

bool Mender::cover_greedily() {
  // Adding blocks makes no new fault, so the list stays as it is.
  random_.shuffle(suspects_);
  for (const auto& [x, y] : suspects_) {
    while (demand_.lack(x, y) > 0) {
      if (!add_through(x, y, Growth::until_found)) return false;
    }
  }
  return true;
}

bool Mender::add_block() {
  const int count = demand_.points();
  for (int tries = 0; tries < 4 * count; ++tries) {
    const auto x = static_cast<Point>(random_.below(count));
    int y = static_cast<int>(random_.below(count));
    for (int left = count; left > 0 && demand_.lack(x, y) <= 0; --left) y = y + 1 < count ? y + 1 : 0;
    spend(count);
    if (demand_.lack(x, y) > 0 && add_through(x, static_cast<Point>(y), Growth::any_pairs)) return true;
  }
  return false;
}

/// For each pair of the last block that is in too many, another block on it, each block once.
std::vector<std::size_t> Mender::clashes_of_last() {
  const std::size_t last = blocks_.size() / size_ - 1;
  const std::span<const Point> points = block(last);
  std::vector<std::size_t> clashes;
  for (std::size_t i = 1; i < size_; ++i) {
    for (const Point x : points.first(i)) {
      if (demand_.lack(x, points[i]) >= 0) continue;
      const std::uint32_t other = block_on(x, points[i]);
      if (std::ranges::count(clashes, other) == 0) clashes.push_back(other);
    }
  }
  return clashes;
}

/// The first block on a pair that is not a given one. There must be one.
std::uint32_t Mender::block_on(Point x, Point y) {
  spend(through_[x].size() * size_);
  return *std::ranges::find_if(through_[x], [&](std::uint32_t index) {
    return index >= given_ && std::ranges::count(block(index), y) > 0;
  });
}

void Mender::drift(std::int64_t blocks, std::uint64_t limit) {
  while (size() < blocks && work_ < limit && add_block()) {
    const std::vector<std::size_t> clashes = clashes_of_last();
    if (clashes.empty()) continue;
    erase(clashes.size() == 1 ? clashes[0] : blocks_.size() / size_ - 1);
    spend(400 + 4 * size_ * size_ * through_[0].size());
  }
}

void Mender::remove_block() {
  std::size_t chosen = given_;
  int fewest = std::numeric_limits<int>::max();
  for (std::size_t index = given_, ties = 0; index * size_ < blocks_.size(); ++index) {
    int needed = 0;
    for (std::size_t i = 1; i < size_; ++i) {
      for (const Point x : block(index).first(i))
        needed += static_cast<int>(demand_.lack(x, block(index)[i]) >= 0);
    }
    if (needed < fewest) ties = 0;
    if (needed <= fewest && random_.below(static_cast<std::uint32_t>(++ties)) == 0) chosen = index;
    fewest = std::min(fewest, needed);
  }
  spend(blocks_.size() * size_);
  erase(chosen);
}

void Mender::consider(const Move& move) {
  if (ties_ > 0 && move.cost > best_.cost) return;
  // Undoing one of the latest moves would go round in circles.
  if (std::ranges::any_of(latest_, [&](const Move& made) {
        return made.block == move.block && made.out == move.in && made.in == move.out;
      }))
    return;
  if (ties_ > 0 && move.cost < best_.cost) ties_ = 0;
  if (random_.below(++ties_) == 0) best_ = move;
}

/// The moves that bring y into a block through x.
void Mender::weigh_covering(Point x, Point y) {
  const int* from_y = demand_.row(y).data();
  for (const std::uint32_t index : through_[x]) {
    if (index < given_) continue;
    const std::span<const Point> points = block(index);
    int gain = 0;
    int strangers = 0;
    for (const Point z : points) {
      gain += static_cast<int>(from_y[z] > 0);
      strangers += z == y ? 2 : static_cast<int>(!demand_.usable(y, z));
    }
    for (const Point out : points) {
      if (out == x || (strangers > 0 && strangers > static_cast<int>(!demand_.usable(y, out)))) continue;
      const int* from_out = demand_.row(out).data();
      // The loop counts `out` itself too.
      int cost = static_cast<int>(from_y[out] > 0) - gain - 1;
      for (const Point z : points) cost += static_cast<int>(from_out[z] >= 0);
      consider({index, out, y, cost});
    }
  }
  spend(through_[x].size() * size_ * (size_ + 2) + 50);
}

/// The moves that take x out of a block through y.
void Mender::weigh_parting(Point x, Point y) {
  const int count = demand_.points();
  std::vector<int> costs;
  for (const std::uint32_t index : through_[x]) {
    const std::span<const Point> points = block(index);
    if (index < given_ || std::ranges::count(points, y) == 0) continue;
    costs.assign(count, 0);
    int gain = 0;
    for (const Point stays : points) {
      if (stays == x) continue;
      const int* lack = demand_.row(stays).data();
      gain += static_cast<int>(lack[x] < 0);
      for (int z = 0; z < count; ++z) costs[z] += static_cast<int>(lack[z] <= 0);
    }
    for (int z = 0; z < count; ++z) {
      if ((ties_ > 0 && costs[z] - gain > best_.cost) || z == x) continue;
      if (std::ranges::all_of(points, [&](Point stays) { return stays == x || demand_.usable(stays, z); }))
        consider({index, x, static_cast<Point>(z), costs[z] - gain});
    }
    spend(count * (size_ + 2));
  }
  spend(through_[x].size() * size_ + 50);
}

void Mender::make(const Move& move) {
  const std::span<Point> points = block(move.block);
  if (simple_) {
    std::vector<Point> changed(points.begin(), points.end());
    std::ranges::replace(changed, move.out, move.in);
    if (holds(changed)) return;
  }
  for (const Point stays : points) {
    if (stays == move.out) continue;
    change(stays, move.out, -1);
    change(stays, move.in, 1);
  }
  std::ranges::replace(points, move.out, move.in);
  std::erase(through_[move.out], move.block);
  through_[move.in].push_back(static_cast<std::uint32_t>(move.block));
  latest_[moves_++ % latest_.size()] = move;
}

bool Mender::mend(std::uint64_t limit) {
  // The best chance for a move that makes one more fault falls as the design grows.
  const auto odds = static_cast<std::uint32_t>(2 + (size() << random_.below(4)) / 4);
  while (!suspects_.empty()) {
    std::swap(suspects_[random_.below(static_cast<std::uint32_t>(suspects_.size()))], suspects_.back());
    const auto [x, y] = suspects_.back();
    if (!is_fault(demand_.lack(x, y))) {
      suspected_.reset(x, y);
      suspects_.pop_back();
      continue;
    }
    if (work_ >= limit || size() == 0) return false;
    ties_ = 0;
    for (const auto& [from, to] : {std::array{x, y}, std::array{y, x}}) {
      if (packing_) {
        weigh_parting(from, to);
      } else {
        weigh_covering(from, to);
      }
    }
    if (ties_ > 0) {
      while (best_.cost > 0 && random_.below(odds) == 0) --best_.cost;
      if (best_.cost <= 0) make(best_);
    } else if (random_.below(odds) == 0 && (packing_ ? add_block() : add_through(x, y, Growth::any_pairs))) {
      // No one point can move, so a whole block does.
      erase(packing_ ? block_on(x, y) : given_ + random_.below(static_cast<std::uint32_t>(size() - 1)));
    }
  }
  return true;
}

}  // namespace trigon::finding
