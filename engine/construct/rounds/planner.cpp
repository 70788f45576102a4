#include "construct/rounds/planner.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "construct/transversals.hpp"

namespace trigon::constructing {
namespace {

/// How many more points than k a master's blocks may have, and its groups number if one is cut short.
constexpr int master_spread = 4;
/// Past this, a TD with one group cut short fits nearly every order, and other masters are too large to
/// search.
constexpr int most_points_for_any_frame = 400;
/// For a larger design, ruling out every recipe with no search takes longer than the easiest searches do.
constexpr int most_points_without_search = 600;
/// The most weight in Wilson's construction. More would add next to no orders.
constexpr int most_wilson_weight = 32;

std::vector<int> divisors_of(int number) {
  std::vector<int> divisors;
  for (int divisor = 1; divisor * divisor <= number; ++divisor) {
    if (number % divisor == 0) divisors.push_back(divisor);
  }
  for (std::size_t i = divisors.size(); i-- > 0;) {
    if (divisors[i] * divisors[i] != number) divisors.push_back(number / divisors[i]);
  }
  return divisors;
}

/// These pass the counts but have no known design, and as the smallest of their kinds they would be sought
/// first. Leaving them out of recipes saves that time, and no verdict rests on it.
bool is_fruitless(const Shape& shape) {
  constexpr std::array<Shape, 3> others{
      {{Resolution::resolvable, 3, 2, 6}, {Resolution::resolvable, 4, 2, 10}, {Resolution::none, 5, 2, 11}}};
  if (shape.index > 1 || !shape.is_transversal()) return std::ranges::count(others, shape) > 0;
  const int squares = shape.block_size - (shape.resolution == Resolution::none ? 2 : 1);
  return (shape.size == 6 && squares >= 2) || (shape.size == 10 && squares >= 3);
}

/// Its search has more symmetry to use with one more point, which is then deleted.
bool is_plain_less_a_point(const Shape& shape) {
  return shape.resolution == Resolution::none && shape.size == shape.block_size - 1 && shape.extra == 0;
}

int expected_effort(const Shape& shape) {
  // The most points at each effort, for blocks of up to 3, 4, 5, and more.
  using Reach = std::array<std::array<int, most_effort>, 4>;
  constexpr Reach with_rounds{
      {{24, 48, 90, 130, 190, 260}, {16, 40, 64, 100, 130, 180}, {0, 0, 0, 30, 50, 70}, {0, 0, 0, 0, 0, 70}}};
  constexpr Reach plain{{{200, 1000, 3000, 3000, 3000, 3000},
                         {60, 110, 160, 200, 260, 330},
                         {21, 25, 48, 70, 100, 130},
                         {0, 0, 0, 0, 50, 100}}};
  const auto& reach =
      (shape.resolution == Resolution::none ? plain : with_rounds)[std::clamp(shape.block_size - 3, 0, 3)];
  if (is_fruitless(shape) || is_plain_less_a_point(shape)) return most_effort + 1;
  // Groups of two sizes leave a search less symmetry to use.
  const int kinds = shape.extra > 0 ? 2 : 1;
  return kinds + static_cast<int>(std::ranges::lower_bound(reach, kinds * shape.points()) - reach.begin());
}

}  // namespace

/// Goes through the constructions for one shape at one effort, and stops at the first whose parts have plans.
class Planner::Attempt {
 public:
  Attempt(Planner& planner, const Shape& shape, int effort)
      : planner_(planner), shape_(shape), k_(shape.block_size), effort_(effort) {}

  std::optional<Step> run() {
    if (shape_.all_groups() == 1) return Step{&no_blocks};
    // Lesser efforts have failed, so any recipe would have a search as hard as this one.
    if (planner_.search_effort(shape_) <= effort_) return step_;
    const bool made = shape_.resolution == Resolution::none    ? plain()
                      : shape_.resolution == Resolution::frame ? frame()
                                                               : resolvable();
    return made ? std::optional(std::move(step_)) : std::nullopt;
  }

 private:
  bool within_reach(const Shape& part) { return planner_.plan(part, effort_) != nullptr; }

  bool take(const Construction& construction, std::initializer_list<Shape> parts) {
    if (!std::ranges::all_of(parts, &Shape::plausible)) return false;
    // Small parts are the likeliest to be missing, and they come last.
    if (!std::all_of(std::rbegin(parts), std::rend(parts),
                     [&](const Shape& part) { return within_reach(part); }))
      return false;
    step_ = {&construction, parts, effort_};
    return true;
  }

  bool ring(int groups) {
    return groups <= Transversals::most_groups(shape_.size) &&
           take(shape_.size == 1 ? one_block : transversals_of_ring, {});
  }

  bool plain() {
    if (!shape_.is_transversal()) {
      if (is_plain_less_a_point(shape_))
        return take(point_deleted, {shape_.with_type(1, shape_.points() + 1)});
      return take(without_rounds, {shape_.with_resolution(Resolution::frame)}) ||
             take(without_rounds, {shape_.with_resolution(Resolution::resolvable)}) || inflate();
    }
    const int order = shape_.size;
    if (ring(k_) || inflate()) return true;
    for (int weight = k_ - 1; weight <= most_wilson_weight; ++weight) {
      for (int master = (order - 1) / weight; master >= k_ && master * (weight + 1) >= order; --master) {
        if (take(wilson_transversals,
                 {Shape::transversal(k_ + 1, master), Shape::transversal(k_, weight),
                  Shape::transversal(k_, weight + 1), Shape::transversal(k_, order - weight * master)}))
          return true;
      }
    }
    return false;
  }

  bool resolvable() {
    const int points = shape_.points();
    if (shape_.index == 1) {
      if (shape_.is_transversal())
        return ring(k_ + 1) || take(group_as_rounds, {Shape::transversal(k_ + 1, shape_.size)});
      // These two types are one design, so only one of them may lean on the other.
      if (shape_.size == k_) return take(round_as_groups, {shape_.with_type(1, points)});
      if (shape_.size == 1 && points_alone()) return true;
    }
    if (copy() || inflate() || spread()) return true;
    for (const int count : divisors_of(shape_.groups)) {
      const int size = count * shape_.size;
      if (count == 1 || size == points || (shape_.index == 1 && size == k_)) continue;
      if (take(groups_filled, {shape_.with_type(size, points / size), shape_.with_type(shape_.size, count)}))
        return true;
    }
    // A frame has k + 1 holes or more, and each takes k - 1 groups as large as the set of new points.
    for (int added = shape_.size; added <= points / k_ / k_; added += shape_.size) {
      const Shape inner = shape_.with_type(shape_.size, added / shape_.size);
      const auto fill = [&](const Shape& frame, const Shape& last) {
        return take(holes_filled, {frame, shape_.with_type(added, frame.size / added + 1), inner, last});
      };
      if (within_reach(inner) && any_frame(added, added, fill)) return true;
    }
    return false;
  }

  /// For resolvable 1^v at index 1.
  bool points_alone() {
    const int points = shape_.points();
    if (k_ == 2) return take(round_robin, {});
    if (k_ == 4 && Transversals::is_field(points / 3)) return take(fours_of_field, {});
    return take(inflation_with_groups_as_round, {shape_.with_type(1, points / k_), shape_.with_type(k_, k_)});
  }

  bool spread() {
    const int half = shape_.size / 2;
    return shape_ == Shape{Resolution::resolvable, 3, 2 * half, 6} && half > 11 && std::gcd(half, 30) == 1 &&
           take(spreading, {{Resolution::none, 3, 1, 13}});
  }

  bool frame() {
    if (shape_.index == 1 && shape_.size == k_ - 1 && shape_.extra == 0) {
      return take(point_deleted,
                  {shape_.with_type(1, shape_.points() + 1).with_resolution(Resolution::resolvable)});
    }
    if (shape_.index == k_ - 1 && shape_.points() == shape_.groups && Transversals::is_field(shape_.groups))
      return take(cosets_of_field, {});
    if (copy() || inflate() || weight()) return true;
    if (shape_.extra > 0) return false;
    return std::ranges::any_of(std::array{shape_.size, 0}, [&](int added) {
      return any_frame(added, shape_.size, [&](const Shape& frame, const Shape& last) {
        return frame.size > shape_.size &&
               take(holes_framed,
                    {frame, shape_.with_type(shape_.size, (frame.size + added) / shape_.size), last});
      });
    });
  }

  /// Offers the frames that leave `added` points over and have holes in multiples of `unit`, but for the
  /// last. With each goes the shape that fills that last hole.
  template <typename Fill>
  bool any_frame(int added, int unit, const Fill& fill) {
    const int points = shape_.points() - added;
    const auto offer = [&](int size, int holes) {
      const Shape frame =
          shape_.with_type(size, holes, points - size * holes).with_resolution(Resolution::frame);
      // At index 1, holes of k - 1 points would themselves come from the design that is wanted.
      if (frame.extra == size || (shape_.index == 1 && size == k_ - 1)) return false;
      const int last = frame.size_of(frame.all_groups() - 1) + added;
      return within_reach(frame) && fill(frame, shape_.with_type(shape_.size, last / shape_.size));
    };
    for (const int size : divisors_of(points)) {
      if (size % unit == 0 && size < points && offer(size, points / size)) return true;
    }
    for (int size = points / (k_ + 1) / unit * unit; size * (k_ + master_spread) > points; size -= unit) {
      if (offer(size, points / size)) return true;
    }
    for (int size = unit; points <= most_points_for_any_frame && size * k_ < points; size += unit) {
      for (int holes = points / size; holes > k_; --holes) {
        if (offer(size, holes)) return true;
      }
    }
    return false;
  }

  bool weight() {
    const int groups = shape_.all_groups();
    for (const int weight : divisors_of(std::gcd(shape_.size, shape_.extra))) {
      for (int size = k_ + 1; size <= std::min(groups, k_ + master_spread); ++size) {
        const Shape master{Resolution::none, size, shape_.size / weight, shape_.groups,
                           shape_.extra / weight};
        const Shape small = shape_.with_type(weight, size);
        if (small == shape_) continue;
        if (shape_.extra > 0 && shape_.extra < shape_.size &&
            take(weighting,
                 {master.with_type(master.size, groups), small, shape_.with_type(weight, size - 1)}))
          return true;
        if (take(weighting, {master, small})) return true;
      }
    }
    return false;
  }

  bool inflate() {
    const Shape kind = shape_.with_resolution(shape_.resolution == Resolution::none ? Resolution::none
                                                                                    : Resolution::resolvable);
    for (const int weight : divisors_of(std::gcd(shape_.size, shape_.extra))) {
      const Shape master = shape_.with_type(shape_.size / weight, shape_.groups, shape_.extra / weight);
      const Shape small = kind.with_type(weight, k_);
      if (weight == 1 || small == shape_) continue;
      if (take(inflation, {master, small.with_index(1)})) return true;
      if (shape_.index > 1 && take(inflation, {master.with_index(1), small})) return true;
    }
    return false;
  }

  bool copy() {
    return !shape_.simple && std::ranges::any_of(divisors_of(shape_.index), [&](int index) {
      return index < shape_.index && take(copies, {shape_.with_index(index)});
    });
  }

  Planner& planner_;
  const Shape& shape_;
  int k_;
  int effort_;
  Step step_{.effort = effort_};
};

const Step* Planner::plan(const Shape& shape, int effort) {
  constexpr std::uint64_t attempts_between_looks = 256;
  if (!shape.plausible()) return nullptr;
  Entry& entry = entries_[shape];
  if (shape.points() > most_points_without_search) entry.untried = std::max(entry.untried, 1);
  while (!entry.step && entry.untried <= effort) {
    if (++attempts_ % attempts_between_looks == 0) control_.throw_if_stopped();
    entry.step = Attempt(*this, shape, entry.untried++).run();
  }
  return entry.step && entry.step->effort <= effort ? &*entry.step : nullptr;
}

int Planner::search_effort(const Shape& shape) const {
  const auto found = postponed_.find(shape);
  return found != postponed_.end() ? found->second : expected_effort(shape);
}

void Planner::postpone(const Shape& shape, int effort) {
  postponed_[shape] = effort;
  // What had no plan still has none.
  std::erase_if(entries_, [](const auto& item) { return item.second.step && item.second.step->effort > 0; });
}

}  // namespace trigon::constructing
