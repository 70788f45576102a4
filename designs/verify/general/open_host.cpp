#include "verify/general/open_host.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <utility>

namespace trigon::verifying {

OpenHost::OpenHost(const Question& question, const Control& control, std::optional<std::uint64_t> budget)
    : question_(question),
      control_(control),
      points_(question.points()),
      lack_(static_cast<std::size_t>(points_) * points_),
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
  return !(repeats && question_.simple) && (excess_ == 0 || question_.role == Role::covering);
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
    if (++listed[block] > times_[block] && !add(orbit_of(block))) return false;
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
      : question_(question), points_(question.points()), slack_(slack), open_(open) {}

  /// Valid when no further blocks make a design. `left` pairs have been given up.
  Validity search(int depth, std::int64_t left) {
    constexpr int most_depth = 2000;
    if (left + open_.excess() > slack_) return Validity::valid;
    const std::optional<Pair> pair = tightest_pair();
    if (depth > most_depth || open_.spent()) return Validity::undecided;
    if (!pair) return Validity::invalid;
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
      if (open_.add(orbit)) result = search(depth + 1, left);
      open_.remove(orbit);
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
