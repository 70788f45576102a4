// Hashes that collide only leave points together, which can lose a proof and never makes one.

#include "search/classify/groups/rigidity.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "symmetry/pair_cycles.hpp"

namespace trigon::general {
namespace {

constexpr int tally_bits = 12;

constexpr std::uint64_t stir(std::uint64_t x) {
  return (x ^ (x >> 32)) * 0xd6e8feb86659fd93;
}

template <typename Ends>
std::uint64_t count_meetings(const Ends& first, const Ends& second, int nowhere) {
  std::uint32_t count = 0;
  for (const Point end : first) {
    if (end == nowhere) continue;
    for (const Point other : second) count += static_cast<std::uint32_t>(end == other);
  }
  return count;
}

/// A step by x goes from a point to another of its blocks with x. For each point, this counts where a step by
/// x meets one by y, and where one by x and then y meets one by y and then x.
template <std::size_t Stride>
std::uint64_t hash_two_steps(const Point* by_x, const Point* by_y, int points) {
  const auto one_step = [](const Point* by, std::size_t from) {
    return std::span<const Point, Stride>(by + from * Stride, Stride);
  };
  const auto two_steps = [&](const Point* first, const Point* second, std::size_t from) {
    std::array<Point, Stride * Stride> ends;
    for (std::size_t i = 0; i < Stride; ++i)
      std::ranges::copy(one_step(second, one_step(first, from)[i]), &ends[i * Stride]);
    return ends;
  };
  std::uint64_t hash = 0;
  for (int z = 0; z < points; ++z) {
    hash += stir(stir(count_meetings(one_step(by_x, z), one_step(by_y, z), points) +
                      (count_meetings(two_steps(by_x, by_y, z), two_steps(by_y, by_x, z), points) << 16)));
  }
  return hash;
}

/// The room for each pair, or 0 if the invariant would cost more than a labelling.
std::size_t stride_for(const Question& question) {
  constexpr std::size_t most_stride = 24;
  const std::size_t blocks = question.host.largest_multiplicity() + (question.role == Role::covering ? 2 : 0);
  const std::size_t stride = blocks * (question.block_size - 2);
  return stride <= most_stride ? stride : 0;
}

}  // namespace

Rigidity::Rigidity(const Space& space, const Control& control)
    : space_(&space),
      points_(space.question().points()),
      width_(labelling::padded_row(points_)),
      stride_(stride_for(space.question())),
      tallies_(1 << tally_bits, 0) {
  Pairs pairs{{points_, space.prescribed.generators(), [](int, int) { return true; }, control}, {}};
  const auto count = static_cast<std::uint32_t>(pairs.orbits.orbits().size());
  for (int x = 0; x < points_; ++x) {
    for (int y = 0; y < points_; ++y) pairs.table.push_back(x == y ? count : pairs.orbits.of(x, y));
  }
  pairs_ = std::make_shared<const Pairs>(std::move(pairs));
  colours_.assign(count + 1, 1);
}

/// `Size` is the block size, or 0. False if a pair has no room.
template <std::size_t Size>
bool Rigidity::enter(std::span<const Point> blocks) {
  const std::size_t size = Size == 0 ? space_->question().block_size : Size;
  const std::size_t stride = Size == 0 ? stride_ : Size - 2;
  const std::size_t width = width_;
  Point* const others = others_.data();
  for (; !blocks.empty(); blocks = blocks.subspan(size)) {
#pragma GCC unroll 4
    for (std::size_t i = 1; i < size; ++i) {
#pragma GCC unroll 4
      for (std::size_t j = 0; j < i; ++j) {
        const std::size_t pair = blocks[i] * width + blocks[j];
        const std::size_t mirror = blocks[j] * width + blocks[i];
        std::size_t used = 0;
        if constexpr (Size == 0) {
          used = std::exchange(sizes_[pair], sizes_[pair] + size - 2);
          if (sizes_[pair] > stride) return false;
        }
#pragma GCC unroll 5
        for (std::size_t k = 0; k < size; ++k) {
          if (k == i || k == j) continue;
          others[pair * stride + used] = others[mirror * stride + used] = blocks[k];
          ++used;
        }
      }
    }
  }
  return true;
}

/// False if a pair has no room.
bool Rigidity::fill_table(std::span<const std::uint32_t> options) {
  const Question& question = space_->question();
  const int size = question.block_size;
  const bool overwrites =
      question.role == Role::decomposition && stride_ + 2 == std::size_t(size) && size <= 4;
  if (!overwrites || others_.empty()) others_.assign(width_ * width_ * stride_, static_cast<Point>(points_));
  if (!overwrites) {
    sizes_.assign(width_ * width_, 0);
    return std::ranges::all_of(options,
                               [&](std::uint32_t option) { return enter<0>(space_->blocks_of(option)); });
  }
  // Neighbouring solutions share most of their options, and the others cover the same pairs, once each.
  for (std::size_t i = 0; i < options.size(); ++i) {
    if (i < entered_.size() && entered_[i] == options[i]) continue;
    size == 3 ? enter<3>(space_->blocks_of(options[i])) : enter<4>(space_->blocks_of(options[i]));
  }
  return true;
}

/// An invariant of the pair, which is the same with x and y exchanged.
Rigidity::Hash Rigidity::hash_pair(int x, int y) {
  if (stride_ == 1) return labelling::count_short_cycles(row(x), row(y), points_);
  if (stride_ == 2) return hash_two_steps<2>(row(x), row(y), points_);
  if (stride_ == 3) return hash_two_steps<3>(row(x), row(y), points_);
  if (stride_ == 4) return hash_two_steps<4>(row(x), row(y), points_);
  Hash hash = 0;
  for (int z = 0; z < points_; ++z) {
    const std::span by_x(row(x) + z * stride_, stride_);
    hash += stir(stir(count_meetings(by_x, std::span(row(y) + z * stride_, stride_), points_)));
  }
  return hash;
}

/// Also gives each point a weight that the whole group of the design keeps.
void Rigidity::colour_pairs() {
  const auto& orbits = pairs_->orbits.orbits();
  for (std::size_t i = 0; i < orbits.size(); ++i) {
    const auto [x, y] = orbits[i].first;
    colours_[i] = stir(stir(hash_pair(x, y) + 1) + static_cast<Hash>(row(x)[y * stride_] == points_));
  }
  weights_.assign(points_ + 1, 0);
  for (const std::vector<Point>& orbit : space_->prescribed.orbits()) {
    Hash sum = 0;
    for (const std::uint32_t pair :
         std::span(pairs_->table).subspan(orbit[0] * std::size_t(points_), points_))
      sum += colours_[pair];
    for (const Point x : orbit) weights_[x] = sum;
  }
}

/// Adds to spare_[y] a hash of the blocks through x and y.
void Rigidity::look_from(int x) {
  const std::size_t points = points_;
  const std::size_t stride = stride_;
  const std::uint32_t* const table = pairs_->table.data();
  const Point* const others = row(x);
  const Hash* const colours = colours_.data();
  const Hash* const weights = weights_.data();
  for (std::size_t y = 0; y < points; ++y) {
    Hash hash = weights[x] + colours[table[x * points + y]];
    for (const Point z : std::span(others + y * stride, stride)) {
      if (z < points)
        hash += stir(weights[z] + colours[table[y * points + z]] + 3 * colours[table[x * points + z]]);
    }
    spare_[y] += stir(hash);
  }
}

/// Takes the weights from spare_, and finds the points that are now alone with theirs.
void Rigidity::collect_fixed() {
  for (int x = 0; x < points_; ++x) weights_[x] = stir(spare_[x]);
  const auto tally = [&](Point x) -> std::uint16_t& { return tallies_[weights_[x] >> (64 - tally_bits)]; };
  for (const Point x : loose_) ++tally(x);
  const std::size_t before = fixed_.size();
  std::size_t fixed = before;
  std::size_t loose = 0;
  fixed_.resize(points_ + 1);
  for (const Point x : loose_) {
    const bool alone = tally(x) == 1;
    fixed_[fixed] = loose_[loose] = x;
    fixed += static_cast<std::size_t>(alone);
    loose += static_cast<std::size_t>(!alone);
  }
  fixed_.resize(fixed);
  loose_.resize(loose);
  for (const Point x : std::span(fixed_).subspan(before)) tally(x) = 0;
  for (const Point x : loose_) tally(x) = 0;
}

/// Fixes a point of the largest cell whose size divides `most`, and returns that size, or 0 if there is none.
std::size_t Rigidity::fix_another(std::size_t most) {
  const auto weight = [&](Point x) { return weights_[x]; };
  if (!std::ranges::is_sorted(loose_, {}, weight)) std::ranges::sort(loose_, {}, weight);
  std::size_t best = 0;
  std::size_t best_size = 0;
  for (std::size_t first = 0, end = 0; first < loose_.size(); first = end) {
    while (end < loose_.size() && weight(loose_[end]) == weight(loose_[first])) ++end;
    if (end - first <= best_size || most % (end - first) != 0) continue;
    best = first;
    best_size = end - first;
  }
  if (best_size == 0) return 0;
  const Point x = loose_[best];
  loose_.erase(loose_.begin() + static_cast<std::ptrdiff_t>(best));
  fixed_.push_back(x);
  weights_[x] = stir(weights_[x] + fixed_.size());
  return best_size;
}

std::span<const std::uint64_t> Rigidity::weigh(std::span<const std::uint32_t> options) {
  if (!weighed_ || !std::ranges::equal(options, entered_)) {
    weighed_ = stride_ != 0 && fill_table(options);
    entered_.assign(options.begin(), options.end());
    if (weighed_) colour_pairs();
  }
  return std::span(weights_).first(weighed_ ? points_ : 0);
}

bool Rigidity::proves(std::span<const std::uint32_t> options) {
  if (weigh(options).empty()) return false;
  weighed_ = false;
  fixed_.clear();
  loose_.resize(points_);
  std::iota(loose_.begin(), loose_.end(), Point{0});
  // The group of the design is at most the product of the cells, and the prescribed one is part of it.
  std::size_t unspent = space_->prescribed.order();
  int wide_looks = 3;
  for (std::size_t looked = 0; !loose_.empty();) {
    if (looked == fixed_.size()) unspent /= std::max<std::size_t>(1, fix_another(unspent));
    spare_ = weights_;
    if (looked < fixed_.size()) {
      look_from(fixed_[looked++]);
    } else if (wide_looks-- > 0) {
      for (int x = 0; x < points_; ++x) look_from(x);
    } else {
      return false;
    }
    collect_fixed();
  }
  return true;
}

}  // namespace trigon::general
