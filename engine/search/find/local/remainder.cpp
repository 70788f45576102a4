#include "search/find/local/remainder.hpp"

#include <algorithm>

namespace trigon::finding {
namespace {

/// Joins points that need more edges, along random alternating walks.
class RemainderDraw {
 public:
  /// An edge of the remainder changes the demand by `sign`.
  RemainderDraw(Demand& demand, int sign, support::Random& random)
      : demand_(demand), sign_(sign), random_(random), partners_(demand.points()) {}

  /// `ends` lists each point once for each edge that it is to have. On failure the demand is as it was.
  bool realise(std::vector<Point> ends) {
    random_.shuffle(ends);
    for (std::size_t steps = 20 * ends.size(); !ends.empty() && steps > 0; --steps) {
      std::swap(ends[random_.below(static_cast<std::uint32_t>(ends.size()))], ends.back());
      const Point x = ends.back();
      const auto mate = std::ranges::find_if(ends, [&](Point y) { return has_room(x, y); });
      if (mate == ends.end()) {
        ends.back() = steal_for(x);
        continue;
      }
      join(x, *mate);
      *mate = ends[ends.size() - 2];
      ends.resize(ends.size() - 2);
    }
    if (ends.empty()) return true;
    for (int x = 0; x < demand_.points(); ++x) {
      while (!partners_[x].empty()) part(static_cast<Point>(x), partners_[x].back());
    }
    return false;
  }

 private:
  [[nodiscard]] bool has_room(int x, int y) const {
    return demand_.usable(x, y) && demand_.lack(x, y) + sign_ >= 0;
  }

  /// Takes over one end of an edge. Returns the point that now needs an edge.
  Point steal_for(Point x) {
    std::optional<Point> chosen;
    for (int y = 0, seen = 0; y < demand_.points(); ++y) {
      if (!partners_[y].empty() && has_room(x, y) && random_.below(++seen) == 0)
        chosen = static_cast<Point>(y);
    }
    if (!chosen) return x;
    const std::vector<Point>& others = partners_[*chosen];
    const Point robbed = others[random_.below(static_cast<std::uint32_t>(others.size()))];
    part(*chosen, robbed);
    join(x, *chosen);
    return robbed;
  }

  void join(Point x, Point y) {
    partners_[x].push_back(y);
    partners_[y].push_back(x);
    demand_.change(x, y, sign_);
  }

  void part(Point x, Point y) {
    partners_[x].erase(std::ranges::find(partners_[x], y));
    partners_[y].erase(std::ranges::find(partners_[y], x));
    demand_.change(x, y, -sign_);
  }

  Demand& demand_;
  int sign_;
  support::Random& random_;
  std::vector<std::vector<Point>> partners_;
};

}  // namespace

std::optional<Demand> with_remainder(const Question& question, const Demand& demand, std::int64_t blocks,
                                     support::Random& random) {
  const int sign = question.role == Role::covering ? 1 : -1;
  const std::int64_t step = question.block_size - 1;
  const std::int64_t edges = sign * (blocks * question.pairs_in_block() - demand.pairs());
  std::vector<Point> forced;
  for (int x = 0; x < demand.points(); ++x)
    forced.insert(forced.end(), (step - sign * demand.degree(x) % step) % step, static_cast<Point>(x));
  // With more to spare, the bound has some other cause, which a random remainder would not respect.
  const std::int64_t spare = (2 * edges - std::ssize(forced)) / step;
  if (spare < 0 || spare > 4 * question.block_size) return std::nullopt;
  Demand exact = demand;
  RemainderDraw draw(exact, sign, random);
  const auto random_point = [&] { return static_cast<Point>(random.below(demand.points())); };
  for (std::size_t tries = 4 + 2000 / (1 + forced.size()); tries > 0; --tries) {
    std::vector<Point> ends = forced;
    for (std::int64_t more = 0; more < spare; ++more) ends.insert(ends.end(), step, random_point());
    if (draw.realise(std::move(ends))) return exact;
  }
  return std::nullopt;
}

}  // namespace trigon::finding
