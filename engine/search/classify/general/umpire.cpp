#include "search/classify/general/umpire.hpp"

#include <algorithm>

#include "symmetry/group/block_orbits.hpp"

namespace trigon::general {

using labelling::scramble;

std::optional<BigInt> Umpire::index_if_kept(const Trail& trail, std::span<const std::uint32_t> options,
                                            Rigidity* rigidity, const Control& control) {
  constexpr int rounds = 2;
  ties_.clear();
  for (std::uint32_t flag = 0; flag < trail.flags.size(); ++flag) {
    for (const Point rival : trail.flags[flag].rivals) ties_.push_back({flag, rival});
  }
  if (ties_.empty()) return 1;
  const Root& root = *trail.root;
  if (rigidity != nullptr && !survives(trail, rigidity->weigh(options))) return std::nullopt;
  if (ties_.empty()) return 1;
  weights_ = root.colours;
  copies_.resize(root.problem.option_count());
  for (const std::uint32_t option : options) ++copies_[option];
  bool beaten = false;
  for (int round = 0; round < rounds && !beaten && !ties_.empty(); ++round) {
    hash_once_more(root, options, round);
    beaten = !survives(trail, weights_);
  }
  for (const std::uint32_t option : options) copies_[option] = 0;
  if (beaten || (!ties_.empty() && !survives_surroundings(trail, options))) return std::nullopt;
  return settle_ties(trail, options, control);
}

/// Whether no rival scores more than its flag. Drops those that score less. There may be no scores.
bool Umpire::survives(const Trail& trail, std::span<const std::uint64_t> scores) {
  if (scores.empty()) return true;
  bool beaten = false;
  std::size_t kept = 0;
  for (const Tie tie : ties_) {
    const std::uint64_t own = scores[trail.flags[tie.flag].point];
    beaten |= scores[tie.rival] > own;
    ties_[kept] = tie;
    kept += static_cast<std::size_t>(scores[tie.rival] == own);
  }
  ties_.resize(kept);
  return !beaten;
}

/// One round of colour refinement, in which a block also counts by its number of copies.
void Umpire::hash_once_more(const Root& root, std::span<const std::uint32_t> options, int round) {
  sums_ = weights_;
  std::uint64_t* const sums = sums_.data();
  const std::uint64_t* const weights = weights_.data();
  const auto spread = [&](std::span<const Point> set, std::uint64_t sum) {
    for (const Point point : set) sum += weights[point];
    sum = scramble(sum);
    for (const Point point : set) sums[point] += sum;
  };
  const std::size_t size = root.space.question().block_size;
  for (const std::uint32_t option : options) {
    for (auto rest = root.space.blocks_of(option); !rest.empty(); rest = rest.subspan(size))
      spread(rest.first(size), std::uint64_t{copies_[option]} << 32);
  }
  // The frame tells nothing apart in the first round, since the colours are its orbits.
  for (std::size_t index = 0; round > 0 && index < root.frame.size(); ++index)
    spread(root.frame[index], root.frame.tag(index));
  for (std::size_t x = 0; x < sums_.size(); ++x) weights_[x] = scramble(sums[x]);
}

/// Compares the points that still tie by an invariant that looks at three points at a time.
bool Umpire::survives_surroundings(const Trail& trail, std::span<const std::uint32_t> options) {
  if (!graph_) graph_ = trail.root->frame;
  trail.build(*graph_, options, 0);
  surroundings_.prepare(*graph_);
  const auto score = [&](Point point) {
    std::ranges::fill(sums_, 0);
    surroundings_.look_from(point, weights_, sums_);
    std::uint64_t hash = 0;
    for (std::size_t x = 0; x < sums_.size(); ++x) hash += scramble(sums_[x] + weights_[x]);
    return hash;
  };
  std::size_t kept = 0;
  for (auto tie = ties_.begin(); tie != ties_.end();) {
    const std::uint32_t flag = tie->flag;
    const std::uint64_t own = score(trail.flags[flag].point);
    for (; tie != ties_.end() && tie->flag == flag; ++tie) {
      const std::uint64_t other = score(tie->rival);
      if (other > own) return false;
      if (other == own) ties_[kept++] = *tie;
    }
  }
  ties_.resize(kept);
  return true;
}

std::optional<BigInt> Umpire::settle_ties(const Trail& trail, std::span<const std::uint32_t> options,
                                          const Control& control) {
  BigInt index = 1;
  for (auto tie = ties_.begin(); tie != ties_.end();) {
    const std::uint32_t flag = tie->flag;
    trail.build(*graph_, options, flag);
    const labelling::Labelling& found = labelling::thread_hyper_labeller().label(
        *graph_, labelling::HyperLabeller::Effort::whole_design, control);
    const Point point = trail.flags[flag].point;
    const symmetry::Prescribed& prescribed = trail.root->space.prescribed;
    const auto least_label = [&](Point x) {
      Point label = found.labels[x];
      for (const Point y : prescribed.orbit_of(x)) label = std::min(label, found.labels[y]);
      return label;
    };
    Point least = point;
    for (; tie != ties_.end() && tie->flag == flag; ++tie) {
      if (least_label(tie->rival) < least_label(least)) least = tie->rival;
    }
    const std::vector<Point> leaders = symmetry::point_orbits(found.group.generators, graph_->points());
    if (leaders[least] != leaders[point]) return std::nullopt;
    index *= std::ranges::count(leaders, leaders[point]) / std::ssize(prescribed.orbit_of(point));
  }
  return index;
}

}  // namespace trigon::general
