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
  const int order = base * top;
  if (order < least_order ||
      order > std::min<std::int64_t>(most_round_group_order, task.question.host.pairs()))
    return std::nullopt;
  // A large group costs more to look at, and seldom fits.
  const double chance = std::max(2.0 * points, 3.0 * least_order) / order;
  if (random.unit() > chance * chance) return std::nullopt;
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
    job.work += question.points() * (symmetries_ && !symmetries_->empty() ? 40 + 4 * symmetries_->size() : 3);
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
  job.work += (orders->second > 1 ? 1500 : 300) * group.order();
  // Elements that fix many points have many short orbits to list, and are seldom needed.
  const int size = question.block_size;
  const int few = std::max(size * size, std::ranges::max(plain_.groups()->type().sizes()));
  const int most_fixed = std::min(
      {question.points() - 2, (question.points() + size) / (size - 1), random.below(8) == 0 ? 3 * few : few});
  for (auto& action : draw_actions_of(group, subgroups, *plain_.groups(), most_fixed, random, job.work)) {
    if (!job.design) draw_plans(job, group, subgroups, std::move(action));
  }
}

void RoundGroups::draw_plans(Job& job, const SmallGroup& group,
                             const std::vector<SmallGroup::Subgroup>& subgroups,
                             std::vector<Permutation> maps) const {
  const auto action = std::make_shared<RoundAction>(task_, group, std::move(maps), job.work);
  if (!action->survey(group, subgroups, job.random, job.work, control_)) return;
  RoundPlan plan(action);
  const std::uint64_t end = job.work + 2 * first_filling_work;
  for (int draws = 0; draws < 32 && (draws < 4 || job.work < end) && !job.design; ++draws) {
    if (!plan.draw(job.random, job.work)) continue;
    // Where there is a choice of groups, a plan with much left to find seldom gets a try.
    const auto items = std::ranges::count_if(std::span(plan.rooms()).first(action->rooms().size()),
                                             [](int room) { return room > 0; });
    const double ease = usual_items_ / static_cast<double>(items + 1);
    if (!prescribed_ && !symmetries_ && job.random.unit() > ease * ease * ease * ease) return;
    // A sort of plan that has failed often is seldom tried again.
    const std::uint64_t signature = plan.signature();
    const auto known = history_.find(signature);
    const auto times =
        static_cast<std::uint32_t>(4 * std::ranges::count(job.trials, signature, &Trial::signature)) +
        (known == history_.end() ? 0 : known->second.tries);
    if (job.random.below(times + 1) != 0) continue;
    job.trials.push_back({plan, signature});
    play(job, job.trials.back(), first_filling_work);
  }
}

void RoundGroups::play(Job& job, Trial& trial, std::uint64_t work) const {
  const bool first = work == first_filling_work;
  const bool long_search = work >= 64 * first_filling_work;
  const Sieve sieve = first                                               ? Sieve::primes
                      : long_search && !std::exchange(trial.sieved, true) ? Sieve::powers
                                                                          : Sieve::none;
  RoundFilling filling = fill_rounds(trial.plan, {work, turn_work_}, sieve, job.random, control_);
  trial.work = filling.work;
  job.work += filling.work;
  // A plan that had a chance keeps some, whatever a bad start comes to.
  trial.open = filling.open || (!first && filling.sampled);
  trial.promise = first          ? filling.promise
                  : filling.open ? std::max(filling.promise, trial.promise - 3)
                                 : trial.promise - 3;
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

void RoundGroups::rank() {
  constexpr std::size_t most_kept = 256;
  std::erase_if(open_, [](const Trial& trial) { return !trial.open; });
  // A sort of plan may be impossible for a reason that its promise does not show.
  std::ranges::stable_sort(open_, std::greater{}, [&](const Trial& trial) {
    return trial.promise - static_cast<double>(std::bit_width(history_[trial.signature].work >> 23));
  });
  while (open_.size() > most_kept) open_.pop_back();
}

std::optional<GeneralDesign> RoundGroups::explore() {
  constexpr std::size_t draws_at_once = 8;
  // A small host has few plans, and the draws end once they bring no new one.
  for (std::uint64_t done = 0, last_new = 0;
       done < turn_work_ && (open_.empty() || done - last_new < turn_work_ / 3);) {
    std::vector<Job> jobs;
    while (jobs.size() < draws_at_once) jobs.push_back({support::Random(random_.next())});
    if (auto design = run_all(jobs, 0)) return design;
    for (Job& job : jobs) {
      done += job.work;
      for (Trial& trial : job.trials) {
        std::uint32_t& tries = history_[trial.signature].tries;
        if (tries == 0) last_new = done;
        tries +=
            static_cast<std::uint32_t>(std::min<std::uint64_t>(1 + trial.work / first_filling_work / 2, 8));
        if (trial.open) open_.push_back(std::move(trial));
      }
    }
    if (open_.size() > 512) rank();
  }
  return std::nullopt;
}

std::optional<GeneralDesign> RoundGroups::narrow() {
  // A wider beam would take too much memory, so beyond this there are only more of them.
  constexpr std::uint64_t longest = std::uint64_t{1} << 31;
  for (std::uint64_t each = 16 * first_filling_work; 4 * each <= turn_work_ && each <= longest; each *= 4) {
    rank();
    // Where plans are few, each starts several times in the last stage.
    const std::size_t count =
        std::min(turn_work_ / 2 / each, open_.size() * (16 * each > turn_work_ ? 4 : 1));
    std::vector<Job> jobs;
    while (jobs.size() < count)
      jobs.push_back({support::Random(random_.next()), {open_[jobs.size() % open_.size()]}});
    if (auto design = run_all(jobs, each)) return design;
    for (std::size_t place = 0; place < count; ++place) {
      history_[jobs[place].trials[0].signature].work += jobs[place].work;
      open_[place % open_.size()] = std::move(jobs[place].trials[0]);
    }
  }
  return std::nullopt;
}

std::optional<GeneralDesign> RoundGroups::run(std::uint64_t work) {
  turn_work_ = work;
  if (!task_.question.automorphisms.empty() && !prescribed_) return std::nullopt;
  // Smaller groups leave more orbits to find, and come in as the budget grows.
  const int points = task_.question.points();
  usual_items_ = std::max(60 + 8 * static_cast<int>(std::bit_width(work >> 22)), points * 3 / 4) * 3.0 /
                 task_.question.block_size;
  least_order_ = static_cast<int>(std::min(
      static_cast<double>(task_.demand.pairs()) / plain_.index() / (1.5 * usual_items_) + 1, points / 2.0));
  std::optional<GeneralDesign> design = explore();
  return design ? design : narrow();
}

}  // namespace trigon::finding
