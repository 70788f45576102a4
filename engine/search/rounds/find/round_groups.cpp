#include "search/rounds/find/round_groups.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <numeric>

#include <trigon/verify_general.hpp>

#include "search/find/groups/action.hpp"
#include "search/rounds/find/round_filling.hpp"
#include "support/parallel.hpp"
#include "symmetry/general/hyper_labeller.hpp"
#include "symmetry/group/stabilisers.hpp"

namespace trigon::finding {
namespace {

constexpr std::uint64_t first_filling_work = 1 << 17;
constexpr int most_round_group_order = 2000;

/// The orders of an abelian group and of a cyclic one on top of it, or nothing.
std::optional<std::pair<int, int>> draw_orders(const RoundTask& task, const Groups& groups, int least_order,
                                               support::Random& random) {
  const int points = groups.points();
  const int size = task.question.block_size;
  const int group = groups.size_of_group_at(static_cast<int>(random.below(points)));
  // The abelian part is meant to move all the points, or all but a group, a block, one in each group, or a
  // subdesign.
  const std::array fixed{0,
                         0,
                         1,
                         group,
                         group,
                         size,
                         groups.type().group_count(),
                         static_cast<int>(random.below(points / size + 1))};
  const int moved = points - fixed[random.below(fixed.size())];
  std::vector<int> bases;
  for (int base = 2; base <= moved; ++base) {
    if (moved % base == 0) bases.push_back(base);
  }
  if (bases.empty()) return std::nullopt;
  const int base = bases[random.below(static_cast<std::uint32_t>(bases.size()))];
  // The top permutes the orbits, or multiplies: then its order divides q - 1 for a prime power q in the base.
  int top = random.below(3) == 0 ? 1 : 2 + static_cast<int>(random.below(size + 1));
  if (random.below(2) == 0) {
    std::vector<int> tops;
    for (int prime = 2, rest = base; rest > 1; ++prime) {
      for (int power = prime; rest % prime == 0; rest /= prime, power *= prime) {
        for (int divisor = 2; divisor < power; ++divisor) {
          if ((power - 1) % divisor == 0) tops.push_back(divisor);
        }
      }
    }
    if (!tops.empty()) top = tops[random.below(static_cast<std::uint32_t>(tops.size()))];
  }
  const std::int64_t most = std::min<std::int64_t>(most_round_group_order, task.question.host.pairs());
  if (base * top < least_order || base * top > most) return std::nullopt;
  return std::pair(base, top);
}

}  // namespace

RoundGroups::RoundGroups(const Question& question, std::uint64_t seed, const Control& control)
    : task_(question), control_(control), random_(seed), plain_(question.host.simplified()) {
  if (!question.automorphisms.empty()) {
    const symmetry::Elements elements(question.automorphisms, question.points(), most_round_group_order + 1);
    if (elements.size() <= most_round_group_order) prescribed_.emplace(elements, question.automorphisms);
  } else if (plain_.groups() == nullptr || !question.containing.empty()) {
    labelling::Hypergraph frame(plain_);
    frame.add(question.containing, labelling::Hypergraph::given);
    symmetries_ = labelling::thread_hyper_labeller()
                      .label(frame, labelling::HyperLabeller::Effort::whole_design, control)
                      .group.generators;
  }
}

void RoundGroups::draw_group(Job& job) const {
  const Question& question = task_.question;
  support::Random& random = job.random;
  job.work = 5000;
  if (prescribed_) {
    job.work += 2000 * prescribed_->order();
    return draw_plans(job, *prescribed_, prescribed_->subgroups(random), question.automorphisms);
  }
  std::optional<std::pair<int, int>> orders;
  std::vector<Permutation> maps;
  for (int draws = least_order_ <= 1 && random.below(16) == 0 ? 0 : 32; draws > 0 && !orders; --draws) {
    if (!symmetries_) {
      orders = draw_orders(task_, *plain_.groups(), least_order_, random);
    } else if (auto action = draw_cyclic_action(*symmetries_, least_order_, random)) {
      maps = std::move(action->generators);
      break;
    }
  }
  if (!orders) {
    const SmallGroup group(symmetry::Elements(maps, question.points(), 2 * question.points()), maps);
    job.work += 100 * question.points() + 2 * group.order() * group.order();
    if (!maps.empty() || symmetries_ || least_order_ <= 1)
      draw_plans(job, group, group.subgroups(random), maps);
    return;
  }
  const SmallGroup group(orders->first, orders->second, random);
  const std::vector<SmallGroup::Subgroup> subgroups = group.subgroups(random);
  job.work += (orders->second > 1 ? 4000 : 1000) * group.order();
  for (int actions = 0; actions < 8 && !job.design; ++actions) {
    job.work += 100 * (question.points() + group.order());
    draw_plans(job, group, subgroups, draw_generators_on_type(group, subgroups, *plain_.groups(), random));
  }
}

void RoundGroups::draw_plans(Job& job, const SmallGroup& group,
                             const std::vector<SmallGroup::Subgroup>& subgroups,
                             std::vector<Permutation> maps) const {
  const Question& question = task_.question;
  const auto action = std::make_shared<RoundAction>(task_, group, std::move(maps), job.work);
  const int most_fixed =
      std::min(question.points() - 2, (question.points() + question.block_size) / (question.block_size - 1));
  if ((!prescribed_ && action->most_fixed() > most_fixed) ||
      !action->survey(group, subgroups, job.random, job.work, control_))
    return;
  RoundPlan plan(action);
  const std::uint64_t end = job.work + 2 * first_filling_work;
  for (int draws = 0; draws < 32 && (draws < 4 || job.work < end) && !job.design; ++draws) {
    if (!plan.draw(job.random, job.work)) continue;
    // A sort of plan that has failed often is seldom tried again.
    const std::uint64_t signature = plan.signature();
    const auto known = tried_.find(signature);
    const auto times =
        static_cast<std::uint32_t>(4 * std::ranges::count(job.trials, signature, &Trial::signature)) +
        (known == tried_.end() ? 0 : known->second);
    if (job.random.below(times + 1) != 0) continue;
    job.trials.push_back({plan, signature});
    play(job, job.trials.back(), first_filling_work);
  }
}

void RoundGroups::play(Job& job, Trial& trial, std::uint64_t work) const {
  const bool sieve = work > 4 * first_filling_work && !std::exchange(trial.sieved, true);
  RoundFilling filling = fill_rounds(trial.plan, work, sieve, job.random, control_);
  job.work += filling.work;
  trial.open = filling.open;
  trial.promise = filling.promise;
  if (!filling.design) return;
  // Configurations to avoid are only filtered out.
  trial.open = true;
  if (task_.question.avoid.any() && !verify_design(*filling.design).valid()) return;
  job.design = std::move(filling.design);
  job.design->question.automorphisms = trial.plan.action().maps();
  job.design->sort();
}

std::optional<GeneralDesign> RoundGroups::run_all(std::vector<Job>& jobs, std::uint64_t work) const {
  std::atomic<std::size_t> first{jobs.size()};
  support::parallel_for(jobs.size(), control_, [&](std::size_t index) {
    if (index > first) return;
    Job& job = jobs[index];
    if (work == 0) {
      draw_group(job);
    } else {
      play(job, job.trials[0], work);
    }
    for (std::size_t seen = first; job.design && index < seen && !first.compare_exchange_weak(seen, index);) {
    }
  });
  control_.throw_if_stopped();
  return first < jobs.size() ? std::move(jobs[first].design) : std::nullopt;
}

std::optional<GeneralDesign> RoundGroups::run(std::uint64_t work) {
  constexpr std::size_t draws_at_once = 8;
  constexpr std::size_t most_kept = 512;
  if (!task_.question.automorphisms.empty() && !prescribed_) return std::nullopt;
  // Smaller groups leave more orbits to find, and come in as the budget grows.
  const auto most_orbits = 20 * static_cast<std::int64_t>(std::bit_width(work >> 22)) + 60;
  least_order_ = static_cast<int>(std::min<std::int64_t>(
      task_.demand.pairs() / plain_.index() / most_orbits + 1, task_.question.points() / 2));
  std::vector<Trial> open;
  const auto keep_best = [&](std::size_t count) {
    std::ranges::stable_sort(open, std::greater{}, &Trial::promise);
    while (open.size() > count) open.pop_back();
  };
  const auto collect = [&](Job& job) {
    for (Trial& trial : job.trials) {
      if (trial.open) open.push_back(std::move(trial));
    }
  };
  for (std::uint64_t done = 0; done < work;) {
    std::vector<Job> jobs;
    while (jobs.size() < draws_at_once) jobs.push_back({support::Random(random_.next())});
    if (auto design = run_all(jobs, 0)) return design;
    for (Job& job : jobs) {
      done += job.work;
      for (const Trial& trial : job.trials) ++tried_[trial.signature];
      collect(job);
    }
    if (open.size() > 2 * most_kept) keep_best(most_kept);
  }
  for (std::uint64_t each = 8 * first_filling_work; 4 * each <= work && !open.empty(); each *= 4) {
    keep_best(work / 2 / each);
    std::vector<Job> jobs;
    for (Trial& trial : std::exchange(open, {}))
      jobs.push_back({support::Random(random_.next()), {std::move(trial)}});
    if (auto design = run_all(jobs, each)) return design;
    std::ranges::for_each(jobs, collect);
  }
  return std::nullopt;
}

}  // namespace trigon::finding
