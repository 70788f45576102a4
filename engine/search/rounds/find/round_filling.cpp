#include "search/rounds/find/round_filling.hpp"

#include <algorithm>

#include <array>
#include <map>

#include "cover/beam/beam.hpp"
#include "cover/residues.hpp"
#include "cover/short/climb.hpp"

namespace trigon::finding {
namespace {

/// The exact cover of what a plan lacks by full orbits, or by a sample of them where they are too many.
class FullOrbits {
 public:
  FullOrbits(const RoundPlan& plan, support::Random& random, const Control& control)
      : plan_(plan),
        action_(plan.action()),
        random_(random),
        control_(control),
        size_(action_.task().question.block_size),
        numbers_(plan.rooms().size()),
        blocks_(static_cast<int>(size_)),
        candidates_(size_ + 1) {
    for (std::uint32_t item = 0; item < action_.rooms().size(); ++item) {
      lack_.push_back(plan.rooms()[item] / action_.order());
      if (lack_[item] > 0) numbers_[item] = problem_.add_item({lack_[item], lack_[item]});
    }
    // Rounds that each lack one block on the same orbits are alike, and share one item.
    std::map<std::pair<const RoundAction::Kind*, std::vector<std::uint32_t>>, std::size_t> alike;
    for (std::size_t round = 0; round < plan.rounds().size(); ++round) {
      std::vector<std::uint32_t> orbits = plan.open_orbits(plan.rounds()[round]);
      steps_ += orbits.size() / size_;
      if (orbits.empty()) continue;
      const std::size_t place =
          orbits.size() > size_
              ? gaps_.size()
              : alike.try_emplace({plan.rounds()[round].kind, orbits}, gaps_.size()).first->second;
      if (place == gaps_.size()) gaps_.push_back({{}, std::move(orbits)});
      gaps_[place].rounds.push_back(round);
    }
    for (const Gap& gap : gaps_) {
      const auto count = static_cast<int>(gap.rounds.size());
      for (std::uint32_t number = 0; const std::uint32_t orbit : gap.orbits) {
        if (orbit == gap.orbits[0] || gap.orbits.size() > size_) number = problem_.add_item({count, count});
        numbers_[plan.rounds()[gap.rounds[0]].first + orbit] = number;
      }
    }
  }

  /// Lists about so many options at most. Call it once.
  void list(std::size_t most_options) {
    // Large blocks can be few, and their beginnings very many.
    most_work_ = 4000 * most_options + 200 * gaps_.size() * size_ * action_.task().question.points();
    for (; gap_ < gaps_.size(); ++gap_) {
      const Gap& gap = gaps_[gap_];
      list_in(gap, most_options * gap.rounds.size() * gap.orbits.size() / size_ / steps_);
    }
  }

  [[nodiscard]] const cover::Problem& problem() const { return problem_; }
  [[nodiscard]] std::span<const std::uint64_t> families() const { return families_; }
  [[nodiscard]] bool sampled() const { return sampled_; }
  /// The orbits that are lacking.
  [[nodiscard]] std::size_t steps() const { return steps_; }
  [[nodiscard]] std::uint64_t work() const { return work_; }

  void place(std::uint32_t option, RoundPlan& plan) const {
    for (const std::size_t round : gaps_[sources_[option].first].rounds) {
      if (plan.place(round, {blocks_[option], action_.order(), sources_[option].second})) return;
    }
  }

 private:
  struct Gap {
    std::vector<std::size_t> rounds;
    std::vector<std::uint32_t> orbits;
  };

  void list_in(const Gap& gap, std::size_t share) {
    constexpr int probes = 48;
    round_ = plan_.rounds()[gap.rounds[0]];
    const RoundAction::Kind& kind = *round_.kind;
    for (const RoundPlan::Piece& piece : kind.givens) {
      const auto open = [&](Point x) { return plan_.rooms()[round_.first + kind.orbit_of[x]] > 0; };
      if (lack_[piece.given] > 0 && std::ranges::all_of(piece.block, open)) add(piece);
    }
    points_.clear();
    for (const std::uint32_t orbit : gap.orbits)
      points_.insert(points_.end(), kind.members[orbit].begin(), kind.members[orbit].end());
    // Knuth's estimate, of the blocks in each order of their points and with each of their images.
    double likely = 0;
    for (int probe = 0; probe < probes; ++probe) likely += draw(false) / probes;
    for (std::size_t i = 2; i <= size_; ++i) likely /= static_cast<double>(i);
    if (likely > 1.5 * static_cast<double>(share * kind.fixers.size())) {
      sampled_ = true;
      const std::size_t end = problem_.option_count() + share;
      for (std::size_t draws = 0; draws < 20 * share && work_ < most_work_ && problem_.option_count() < end;
           ++draws)
        draw(true);
      return;
    }
    // The block's first point is the first of its orbit.
    for (std::size_t first = 0; first < points_.size(); first += kind.fixers.size())
      extend(points_[first], std::span(points_).subspan(first + kind.fixers.size()));
  }

  [[nodiscard]] bool joins(Point x, Point y) const {
    return lack_[action_.item(x, y)] > 0 && round_.kind->orbit_of[x] != round_.kind->orbit_of[y];
  }

  /// False if the block now covers some item too often.
  bool push(Point z) {
    int least = 0;
    for (const Point x : block_) least = std::min(least, --lack_[action_.item(z, x)]);
    block_.push_back(z);
    return least == 0;
  }

  void pop() {
    const Point z = block_.back();
    block_.pop_back();
    for (const Point x : block_) ++lack_[action_.item(z, x)];
  }

  /// Those of `points` that can follow the block's last.
  std::span<const Point> narrow(std::span<const Point> points) {
    std::vector<Point>& next = candidates_[block_.size()];
    if (next.size() < points.size()) next.resize(points.size());
    std::size_t count = 0;
    for (const Point y : points) {
      next[count] = y;
      count += static_cast<std::size_t>(joins(block_.back(), y));
    }
    if ((work_ += 2 * points.size() + 20) > checked_) {
      control_.throw_if_stopped();
      checked_ = work_ + (1 << 20);
    }
    return std::span(next).first(count);
  }

  void extend(Point z, std::span<const Point> later) {
    work_ += 10;
    if (push(z)) {
      if (block_.size() == size_) {
        add({block_});
      } else {
        const std::span<const Point> next = narrow(later);
        for (std::size_t i = 0; i < next.size() && work_ < most_work_; ++i)
          extend(next[i], next.subspan(i + 1));
      }
    }
    pop();
  }

  /// Draws a block but for its last point, and returns 1 over the chance of a block with that start. With
  /// `keep`, a few such blocks become options.
  double draw(bool keep) {
    const auto any = [&](std::span<const Point> points) {
      return points[random_.below(static_cast<std::uint32_t>(points.size()))];
    };
    std::span<const Point> points = points_;
    auto ways = static_cast<double>(points.size());
    while (!points.empty() && block_.size() + 1 < size_) {
      points = push(any(points)) ? narrow(points) : std::span<const Point>{};
      ways *= static_cast<double>(points.size());
    }
    for (std::size_t more = keep ? std::min<std::size_t>(4, (points.size() + 3) / 4) : 0; more > 0; --more)
      extend(any(points), {});
    while (!block_.empty()) pop();
    return ways;
  }

  void add(const RoundPlan::Piece& piece) {
    if (action_.task().simple) {
      const auto [family, fixing] = action_.family(piece.block);
      work_ += 4 * size_ * action_.order();
      if (piece.given == RoundAction::no_item && (fixing > 1 || plan_.has_family(family))) return;
      families_.push_back(family);
    }
    entries_.clear();
    action_.for_each_item(piece, [&](std::uint32_t item) {
      const auto entry = std::ranges::find(entries_, numbers_[item], &cover::Problem::Entry::item);
      ++(entry == entries_.end() ? entries_.emplace_back(cover::Problem::Entry{numbers_[item], 0}) : *entry)
            .amount;
    });
    for (const Point x : piece.block.first(gaps_[gap_].orbits.size() > size_ ? size_ : 1))
      entries_.push_back({numbers_[round_.first + round_.kind->orbit_of[x]]});
    problem_.add_option(entries_, true);
    blocks_.push_back(piece.block);
    sources_.emplace_back(gap_, piece.given);
    work_ += 8 * size_ * size_;
  }

  const RoundPlan& plan_;
  const RoundAction& action_;
  support::Random& random_;
  const Control& control_;
  std::size_t size_;
  /// By the plan's items: the full orbits that a shared one lacks, and their numbers in the problem.
  std::vector<int> lack_;
  std::vector<std::uint32_t> numbers_;
  std::vector<Gap> gaps_;
  std::size_t steps_ = 0;
  cover::Problem problem_;
  /// By option: a block, its gap and the item of a given block, and for a simple design its family.
  BlockList blocks_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> sources_;
  std::vector<std::uint64_t> families_;
  bool sampled_ = false;

  std::uint32_t gap_ = 0;
  RoundPlan::Round round_{};
  std::vector<Point> points_;
  std::vector<Point> block_;
  std::vector<std::vector<Point>> candidates_;
  std::vector<cover::Problem::Entry> entries_;
  std::uint64_t work_ = 2000;
  std::uint64_t most_work_ = 0;
  std::uint64_t checked_ = 0;
};

bool sieved_out(const cover::Problem& problem, Sieve sieve, std::uint64_t& work, const Control& control) {
  constexpr std::size_t most_items = 600;
  const std::size_t items = problem.items().size();
  if (sieve == Sieve::none || items > most_items) return false;
  const std::uint64_t each = 5 * items * items + 40 * problem.option_count();
  if (sieve == Sieve::powers) {
    work += 5 * each;
    return cover::find_congruence(problem, 20 * each, control).has_value();
  }
  return std::ranges::any_of(std::array{2, 3}, [&](int prime) {
    work += each;
    return !cover::solvable_modulo(problem, prime);
  });
}

/// Blocks of two points make options of three items, on which a climb seldom stalls.
void climb_pairs(const RoundPlan& plan, const FillingBudget& budget, support::Random& random,
                 RoundFilling& filling, const Control& control) {
  constexpr std::uint64_t work_per_option = 200;
  FullOrbits orbits(plan, random, control);
  const cover::Problem& problem = orbits.problem();
  if (std::ranges::any_of(problem.items(), [](const auto& item) { return item.lower > 1; })) return;
  orbits.list(std::min<std::uint64_t>(budget.most / work_per_option, 1 << 22));
  cover::ShortCover cover;
  for (std::uint32_t option = 0; option < problem.option_count(); ++option) {
    const auto entries = problem.option(option);
    cover.options.push_back({{entries[0].item, entries[1].item, entries.back().item}});
  }
  cover.index_options(problem.items().size());
  const std::uint64_t work = std::max(budget.work, work_per_option * problem.option_count());
  const cover::Attempt attempt = cover::climb(cover, random.next(), work / 4, control);
  filling.work += orbits.work() + work;
  filling.open = attempt.outcome == cover::Outcome::unknown;
  if (attempt.outcome != cover::Outcome::found) return;
  RoundPlan filled = plan;
  for (const cover::Choice option : attempt.choices) orbits.place(static_cast<std::uint32_t>(option), filled);
  filling.design = filled.develop();
}

}  // namespace

RoundFilling fill_rounds(RoundPlan plan, const FillingBudget& budget, Sieve sieve, support::Random& random,
                         const Control& control) {
  using End = cover::BeamResult::End;
  const std::uint64_t work = budget.work;
  const std::size_t size = plan.action().task().question.block_size;
  RoundFilling filling;
  if (size == 2 && !plan.action().task().simple) climb_pairs(plan, budget, random, filling, control);
  for (bool first = true; !filling.design; first = false) {
    FullOrbits orbits(plan, random, control);
    const cover::Problem& problem = orbits.problem();
    const std::size_t items = problem.items().size();
    // Even one descent may cost too much, or pass the beam's limit.
    if (60 * items * orbits.steps() > budget.most || items * size * size > 60'000) break;
    orbits.list(std::max(24 * items, std::clamp<std::size_t>(work >> 11, 3000, 1 << 17)));
    filling.work += orbits.work();
    filling.open = false;
    if (first && sieved_out(problem, sieve, filling.work, control)) break;
    filling.sampled = filling.sampled || orbits.sampled();
    // A sample serves until most of its options are gone.
    const cover::BeamParameters parameters =
        orbits.sampled()
            ? cover::BeamParameters{work / 16, 1 + orbits.steps() / (size + 1), orbits.families()}
            : cover::BeamParameters{.work = work, .families = orbits.families()};
    const cover::BeamResult result = cover::beam_search(problem, parameters, random, control);
    filling.work += result.work;
    for (const std::uint32_t option : result.options) orbits.place(option, plan);
    if (result.end == End::started) continue;
    if (result.end == End::solved) filling.design = plan.develop();
    filling.open = result.end == End::died && !orbits.sampled();
    filling.promise = result.promise;
    break;
  }
  return filling;
}

}  // namespace trigon::finding
