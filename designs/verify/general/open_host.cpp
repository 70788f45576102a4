#include "verify/general/open_host.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <utility>

#include "verify/general/plain_rounds.hpp"

namespace trigon::verifying {

OpenHost::OpenHost(const Question& question, const Control& control, std::optional<std::uint64_t> budget)
    : question_(question),
      control_(control),
      points_(question.points()),
      lack_(static_cast<std::size_t>(points_) * points_),
      blocks_at_(points_, 0),
      thirds_(question.avoid.any() ? lack_.size() : 0, -1),
      budget_(budget.value_or(usual_budget(control))) {
  for (int x = 0; x < points_; ++x)
    question.host.fill_row(x, std::span(lack_).subspan(static_cast<std::size_t>(x) * points_, points_));
}

std::vector<OpenHost::PointSet> OpenHost::orbit_of(const PointSet& block) const {
  std::vector<PointSet> orbit{block};
  std::set<PointSet> seen{block};
  for (std::size_t next = 0; next < orbit.size(); ++next) {
    for (const Permutation& map : question_.automorphisms) {
      PointSet image = orbit[next];
      for (Point& point : image) point = map[point];
      std::ranges::sort(image);
      if (seen.insert(image).second) orbit.push_back(std::move(image));
    }
  }
  return orbit;
}

void OpenHost::change(const PointSet& block, int blocks) {
  for (const Point x : block) {
    blocks_at_[x] += blocks;
    for (const Point y : block) {
      if (x == y) continue;
      int& entry = lack_[static_cast<std::size_t>(x) * points_ + y];
      if (x < y) excess_ += std::max(0, blocks - entry) - std::max(0, -entry);
      entry -= blocks;
    }
  }
}

bool OpenHost::add(const std::vector<PointSet>& blocks) {
  spend(200 * blocks.size());
  bool repeats = false;
  for (const PointSet& block : blocks) {
    change(block, 1);
    repeats |= ++times_[block] > 1;
  }
  if ((repeats && question_.simple) || (excess_ > 0 && question_.role != Role::covering)) return false;
  if (thirds_.empty()) return true;
  spend(20 * blocks.size() * points_);
  for (const PointSet& block : blocks) {
    for (const Point x : block) {
      for (const Point y : block)
        thirds_[static_cast<std::size_t>(x) * points_ + y] = block[0] + block[1] + block[2] - x - y;
    }
  }
  return std::ranges::none_of(blocks, [&](const PointSet& block) { return in_avoided(block); });
}

/// With the letters of Avoided, the block is abc, or else bdf of a mitre.
bool OpenHost::in_avoided(const PointSet& block) const {
  for (int turn = 0; turn < 3; ++turn) {
    const int a = block[turn];
    const int b = block[(turn + 1) % 3];
    const int c = block[(turn + 2) % 3];
    for (int d = 0; d < points_; ++d) {
      const int f = third(b, d);
      const int g = third(c, third(a, d));
      if (d == b || d == c || f < 0 || g < 0) continue;
      if (f == g ? question_.avoid.pasch : question_.avoid.mitre && third(a, f) == g) return true;
    }
  }
  for (int a = 0; a < points_ && question_.avoid.mitre; ++a) {
    const int g = third(a, block[2]);
    if (g >= 0 && third(third(a, block[0]), third(a, block[1])) == g) return true;
  }
  return false;
}

void OpenHost::remove(const std::vector<PointSet>& blocks) {
  for (const PointSet& block : blocks) {
    change(block, -1);
    if (--times_[block] == 0) times_.erase(block);
  }
}

bool OpenHost::add_given() {
  std::map<PointSet, int> listed;
  for (const auto given : question_.containing) {
    PointSet block(given.begin(), given.end());
    std::ranges::sort(block);
    const auto there = times_.find(block);
    if (++listed[block] > (there == times_.end() ? 0 : there->second) && !add(orbit_of(block))) return false;
  }
  return true;
}

bool OpenHost::each_block(PointSet& block, int next, const std::function<bool(const PointSet&)>& visit) {
  if (std::ssize(block) == question_.block_size) return visit(block);
  spend(points_);
  for (int z = next; z < points_ && !spent_; ++z) {
    if (!std::ranges::all_of(block, [&](Point x) { return usable(x, z); })) continue;
    block.push_back(static_cast<Point>(z));
    const bool go_on = each_block(block, z + 1, visit);
    block.pop_back();
    if (!go_on) return false;
  }
  return !spent_;
}

void OpenHost::spend(std::uint64_t steps) {
  constexpr std::uint64_t work_between_checks = 1 << 16;
  work_ += steps;
  if (work_ - checked_ < work_between_checks) return;
  checked_ = work_;
  spent_ = spent_ || control_.stopped() || work_ > budget_;
}

namespace {

class PlainGeneralSearch {
 public:
  PlainGeneralSearch(const Question& question, std::int64_t slack, OpenHost& open)
      : question_(question), points_(question.points()), slack_(slack), open_(open) {
    // Rounds and configurations show late, so these searches would not end without the host's symmetry.
    if ((question.has_rounds() || question.avoid.any()) && question.automorphisms.empty() &&
        question.host.groups() != nullptr)
      groups_ = question.host.groups()->lists();
  }

  /// Valid when no further blocks make a design. `left` pairs have been given up.
  Validity search(int depth, std::int64_t left) {
    constexpr int most_depth = 2000;
    if (left + open_.excess() > slack_) return Validity::valid;
    const std::optional<Pair> pair = tightest_pair();
    if (depth > most_depth || open_.spent()) return Validity::undecided;
    if (!pair) return judge_blocks();
    // A design has another block through the pair, or is a packing that gives the pair up. Once a block has
    // been tried, every design with one more copy of it has been met, so it is barred from the later
    // branches.
    std::vector<OpenHost::PointSet> barred_here;
    Validity result = Validity::valid;
    OpenHost::PointSet start(pair->begin(), pair->end());
    open_.each_block(start, 0, [&](OpenHost::PointSet block) {
      std::ranges::sort(block);
      if (barred_.contains(block)) return true;
      const std::vector<OpenHost::PointSet> orbit = open_.orbit_of(block);
      if (!has_earlier_twin(block, *pair)) {
        if (open_.add(orbit)) result = search(depth + 1, left);
        open_.remove(orbit);
      }
      barred_.insert(orbit.begin(), orbit.end());
      barred_here.insert(barred_here.end(), orbit.begin(), orbit.end());
      return result == Validity::valid;
    });
    if (result == Validity::valid && open_.spent()) return Validity::undecided;
    if (result == Validity::valid && question_.role == Role::packing) {
      given_up_.insert(*pair);
      result = search(depth + 1, left + open_.lack((*pair)[0], (*pair)[1]));
      given_up_.erase(*pair);
    }
    for (const OpenHost::PointSet& block : barred_here) barred_.erase(block);
    return result;
  }

 private:
  /// No pair asks for another block.
  Validity judge_blocks() {
    if (!question_.has_rounds()) return Validity::invalid;
    const Validity validity = refute_rounds(question_, open_);
    // A covering may take further blocks to fill its rounds.
    return validity == Validity::valid && question_.role == Role::covering ? Validity::undecided : validity;
  }

  /// Whether a point of the block, other than those of the pair, could give way to a lesser one, by a swap of
  /// two points or two groups that no other block meets. A design with this block would then give one with an
  /// earlier block.
  [[nodiscard]] bool has_earlier_twin(std::span<const Point> block, Pair pair) const {
    if (groups_.empty()) return false;
    const auto is_unused = [&](Point x) { return open_.blocks_at(x) == 0; };
    const auto is_free = [&](Point x) { return is_unused(x) && std::ranges::find(block, x) == block.end(); };
    return std::ranges::any_of(block, [&](Point z) {
      if (z == pair[0] || z == pair[1] || !is_unused(z)) return false;
      const std::vector<Point>& own = groups_[question_.host.groups()->group_of(z)];
      if (std::ranges::any_of(own, [&](Point x) { return x < z && is_free(x); })) return true;
      return std::ranges::all_of(own, is_unused) && std::ranges::any_of(groups_, [&](const auto& other) {
               return other[0] < z && other.size() == own.size() && std::ranges::all_of(other, is_free);
             });
    });
  }

  /// Of the pairs that lack a block, the one with the fewest third points.
  std::optional<Pair> tightest_pair() {
    std::optional<Pair> best;
    int fewest = std::numeric_limits<int>::max();
    for (int x = 0; x < points_ && fewest > 0 && !open_.spent(); ++x) {
      open_.spend(points_);
      for (int y = x + 1; y < points_; ++y) {
        const Pair pair{static_cast<Point>(x), static_cast<Point>(y)};
        if (open_.lack(x, y) <= 0 || given_up_.contains(pair)) continue;
        open_.spend(points_);
        int thirds = 0;
        for (int z = 0; z < points_; ++z)
          thirds += static_cast<int>(open_.usable(x, z) && open_.usable(y, z));
        for (Point z = 0; z < points_ && !groups_.empty(); ++z) {
          if (open_.blocks_at(z) > 0 || !open_.usable(x, z) || !open_.usable(y, z)) continue;
          open_.spend(points_);
          thirds -= static_cast<int>(has_earlier_twin(std::array{pair[0], pair[1], z}, pair));
        }
        if (thirds >= fewest) continue;
        fewest = thirds;
        best = pair;
      }
    }
    return best;
  }

  const Question& question_;
  int points_;
  std::int64_t slack_;
  OpenHost& open_;
  std::set<OpenHost::PointSet> barred_;
  std::set<Pair> given_up_;
  /// Empty unless symmetry is used.
  std::vector<std::vector<Point>> groups_;
};

}  // namespace

std::uint64_t usual_budget(const Control& control) {
  return control.has_timeout() ? std::numeric_limits<std::uint64_t>::max() : 5'000'000'000;
}

Question without_idle_repeats(Question question) {
  if (question.role != Role::decomposition || question.host.largest_multiplicity() > 1) return question;
  BlockList given = std::exchange(question.containing, BlockList(question.containing.block_size()));
  given.sort();
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (i == 0 || !std::ranges::equal(given[i], given[i - 1])) question.containing.push_back(given[i]);
  }
  return question;
}

CertificateCheck check_unfinished() {
  return {Validity::undecided,
          "the verifier's own exhaustive search did not finish; a time limit sets its effort"};
}

CertificateCheck search_plainly(const Question& question, std::int64_t slack, const Control& control,
                                std::optional<std::uint64_t> budget) {
  if (question.points() > OpenHost::most_points) return check_unfinished();
  OpenHost open(question, control, budget);
  if (!open.add_given()) return {Validity::valid};
  const Validity validity = PlainGeneralSearch(question, slack, open).search(0, 0);
  if (validity == Validity::undecided) return check_unfinished();
  return {validity, validity == Validity::valid ? "" : "the verifier's own search found such a design"};
}

}  // namespace trigon::verifying
