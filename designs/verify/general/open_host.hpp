#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <vector>

#include <trigon/verify_general.hpp>

namespace trigon::verifying {

/// What a set of blocks leaves open of a host, kept in the plainest way. It repeats ideas of the engine,
/// since a check must share no code with the search that it checks.
class OpenHost {
 public:
  using PointSet = std::vector<Point>;
  /// Its table has an entry for each ordered pair.
  static constexpr int most_points = 5000;

  /// The question must be well formed. Without `budget`, it has some seconds' worth of steps, or all that a
  /// time limit on the control allows.
  OpenHost(const Question& question, const Control& control,
           std::optional<std::uint64_t> budget = std::nullopt);

  /// The images of a sorted block under the prescribed group, itself first.
  [[nodiscard]] std::vector<PointSet> orbit_of(const PointSet& block) const;
  /// Adds the blocks, and says whether the question allows all that are now there, rounds apart.
  bool add(const std::vector<PointSet>& blocks);
  void remove(const std::vector<PointSet>& blocks);
  /// Adds the given blocks and their images, and says the same.
  bool add_given();

  /// Whether the sorted block is there.
  [[nodiscard]] bool holds(const PointSet& block) const { return times_.contains(block); }
  /// The blocks that are there, and how often.
  [[nodiscard]] const std::map<PointSet, int>& blocks() const { return times_; }
  /// How many of them hold the point.
  [[nodiscard]] int blocks_at(int x) const { return blocks_at_[x]; }
  /// How many more blocks the pair asks for. Below 0 if it has too many.
  [[nodiscard]] int lack(int x, int y) const { return lack_[static_cast<std::size_t>(x) * points_ + y]; }
  /// Whether one more block may hold the pair.
  [[nodiscard]] bool usable(int x, int y) const {
    return lack(x, y) > 0 || (question_.role == Role::covering && question_.host.multiplicity(x, y) > 0);
  }
  /// How many blocks too many there are, summed over the pairs.
  [[nodiscard]] std::int64_t excess() const { return excess_; }

  /// Visits each way to fill `block` up with points from `next` on, by usable pairs. The new points come
  /// last. False if `visit` returned false, or the budget ran out.
  bool each_block(PointSet& block, int next, const std::function<bool(const PointSet&)>& visit);
  /// Counts steps towards the budget.
  void spend(std::uint64_t steps);
  [[nodiscard]] bool spent() const { return spent_; }

 private:
  void change(const PointSet& block, int blocks);
  /// The third point of the triple on a pair, or -1. Any of the points may be -1.
  [[nodiscard]] int third(int x, int y) const {
    return x < 0 || y < 0 || x == y || lack(x, y) > 0 ? -1
                                                      : thirds_[static_cast<std::size_t>(x) * points_ + y];
  }
  [[nodiscard]] bool in_avoided(const PointSet& block) const;

  const Question& question_;
  const Control& control_;
  int points_;
  std::vector<int> lack_;
  std::map<PointSet, int> times_;
  std::vector<int> blocks_at_;
  /// Only with something to avoid. An entry is stale while its pair is open.
  std::vector<int> thirds_;
  std::int64_t excess_ = 0;
  std::uint64_t budget_;
  std::uint64_t work_ = 0;
  std::uint64_t checked_ = 0;
  bool spent_ = false;
};

/// Searches for a design that answers the question and leaves at most `slack` pairs open, or covers at most
/// so many too often. Valid if there is none.
CertificateCheck search_plainly(const Question& question, std::int64_t slack, const Control& control,
                                std::optional<std::uint64_t> budget = std::nullopt);

/// The steps for a check that was given no budget.
std::uint64_t usual_budget(const Control& control);

/// Where no pair is asked for twice, a block that is given twice is given once.
Question without_idle_repeats(Question question);

/// The result of a check that ran out of time or room.
CertificateCheck check_unfinished();

}  // namespace trigon::verifying
