#include "verify/exhaustion.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "verify/general/open_host.hpp"

namespace trigon::verifying {
namespace {

class PlainSearch {
 public:
  PlainSearch(const GroupType& type, const std::vector<Permutation>& automorphisms, std::uint64_t budget,
              const Control& control)
      : points_(type.points()),
        automorphisms_(automorphisms),
        budget_(budget),
        control_(control),
        open_(static_cast<std::size_t>(points_) * points_) {
    const Groups groups(type);
    for (int x = 0; x < points_; ++x) {
      for (int y = 0; y < points_; ++y) open_[index(x, y)] = groups.group_of(x) != groups.group_of(y);
    }
  }

  /// Adds the block and its images. False if two blocks then share a pair, or one meets a group twice.
  bool place_orbit(const Block& block) {
    const std::size_t first = placed_.size();
    if (!place(block)) return std::ranges::find(placed_, block) != placed_.end();
    for (std::size_t next = first; next < placed_.size(); ++next) {
      for (const Permutation& map : automorphisms_) {
        const Block image = make_block(map[placed_[next][0]], map[placed_[next][1]], map[placed_[next][2]]);
        if (!place(image) && std::ranges::find(placed_, image) == placed_.end()) return false;
      }
    }
    return true;
  }

  /// Valid when no choice of further blocks covers the open pairs.
  Validity search(int depth) {
    if (depth > max_depth) return Validity::undecided;
    const std::optional<Pair> pair = tightest_pair();
    if (spent()) return Validity::undecided;
    if (!pair) return Validity::invalid;
    const auto [x, y] = *pair;
    for (int z = 0; z < points_; ++z) {
      if (!open_[index(x, z)] || !open_[index(y, z)]) continue;
      const std::size_t before = placed_.size();
      work_ += before;
      const Validity below = place_orbit(make_block(x, y, z)) ? search(depth + 1) : Validity::valid;
      if (below != Validity::valid) return below;
      for (; placed_.size() > before; placed_.pop_back()) set_open(placed_.back(), true);
    }
    return Validity::valid;
  }

  /// Checks that no open triple weighs less than 0, while the open pairs together do.
  [[nodiscard]] CertificateCheck check_counting(const Certificate& certificate) const {
    constexpr int max_classes = 256;
    const std::vector<int>& classes = certificate.point_classes;
    const auto is_class = [](int label) { return label >= 0 && label < max_classes; };
    if (static_cast<int>(classes.size()) != points_ || !std::ranges::all_of(classes, is_class)) {
      return {Validity::invalid, "it does not give each point a class from 0 to 255"};
    }
    std::vector<std::int64_t> table(std::size_t{max_classes} * max_classes, 0);
    for (const auto& [first, second, weight] : certificate.weights) {
      if (is_class(first) && is_class(second))
        table[first * max_classes + second] = table[second * max_classes + first] = weight;
    }
    const auto weight = [&](int x, int y) -> __int128 {
      return table[classes[x] * max_classes + classes[y]];
    };
    std::vector<std::vector<int>> members(max_classes);
    for (int x = 0; x < points_; ++x) members[classes[x]].push_back(x);
    std::erase_if(members, [](const std::vector<int>& points) { return points.empty(); });
    __int128 total = 0;
    for (int x = 0; x < points_; ++x) {
      for (int y = x + 1; y < points_; ++y) {
        if (!open_[index(x, y)]) continue;
        if (control_.stopped()) return check_unfinished();
        total += weight(x, y);
        const auto completes = [&](int z) { return open_[index(x, z)] && open_[index(y, z)]; };
        for (const std::vector<int>& alike : members) {
          if (weight(x, y) + weight(x, alike[0]) + weight(y, alike[0]) < 0 &&
              std::any_of(std::ranges::upper_bound(alike, y), alike.end(), completes)) {
            return {Validity::invalid, "a possible block weighs less than 0"};
          }
        }
      }
    }
    return total < 0 ? CertificateCheck{Validity::valid}
                     : CertificateCheck{Validity::invalid, "the open pairs do not weigh less than 0"};
  }

 private:
  static constexpr int max_depth = 5000;

  [[nodiscard]] bool spent() const { return work_ > budget_ || control_.stopped(); }
  [[nodiscard]] std::size_t index(int x, int y) const { return static_cast<std::size_t>(x) * points_ + y; }

  void set_open(const Block& block, bool open) {
    for (const Point x : block) {
      for (const Point y : block) open_[index(x, y)] = open && x != y;
    }
  }

  bool place(const Block& block) {
    const auto [x, y, z] = block;
    if (!open_[index(x, y)] || !open_[index(x, z)] || !open_[index(y, z)]) return false;
    set_open(block, false);
    placed_.push_back(block);
    return true;
  }

  /// The open pair with the fewest third points.
  std::optional<Pair> tightest_pair() {
    work_ += open_.size();
    std::optional<Pair> best;
    int fewest = std::numeric_limits<int>::max();
    for (int x = 0; x < points_ && fewest > 0 && !spent(); ++x) {
      for (int y = x + 1; y < points_; ++y) {
        if (!open_[index(x, y)]) continue;
        work_ += points_;
        int thirds = 0;
        for (int z = 0; z < points_; ++z)
          thirds += static_cast<int>(open_[index(x, z)] && open_[index(y, z)]);
        if (thirds < fewest) {
          fewest = thirds;
          best = {static_cast<Point>(x), static_cast<Point>(y)};
        }
      }
    }
    return best;
  }

  int points_;
  const std::vector<Permutation>& automorphisms_;
  std::uint64_t budget_;
  const Control& control_;
  std::vector<bool> open_;
  std::vector<Block> placed_;
  std::uint64_t work_ = 0;
};

bool is_permutation_of(Permutation map, int points) {
  Permutation identity(points);
  std::iota(identity.begin(), identity.end(), Point{0});
  std::ranges::sort(map);
  return map == identity;
}

}  // namespace

CertificateCheck check_exhaustion(const Verdict& verdict, std::uint64_t budget, const Control& control) {
  const GroupType& type = verdict.type;
  const Constraints& constraints = verdict.constraints;
  for (const Permutation& map : constraints.automorphisms) {
    if (!is_permutation_of(map, type.points())) {
      return {Validity::invalid, "an automorphism is not a permutation of the points"};
    }
  }
  PlainSearch search(type, constraints.automorphisms, budget, control);
  for (const Block& given : constraints.containing) {
    const Block block = make_block(given[0], given[1], given[2]);
    if (block[2] >= type.points()) return {Validity::invalid, "a given block has a point out of range"};
    if (control.stopped()) return check_unfinished();
    if (!search.place_orbit(block)) return {Validity::valid};
  }
  if (!verdict.certificate->point_classes.empty()) return search.check_counting(*verdict.certificate);
  switch (search.search(0)) {
    case Validity::valid:
      return {Validity::valid};
    case Validity::invalid:
      return {Validity::invalid, "the verifier's own search found such a design"};
    case Validity::undecided:
      break;
  }
  return check_unfinished();
}

}  // namespace trigon::verifying
