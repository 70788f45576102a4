#include "schedule/scheduler.hpp"

#include <algorithm>
#include <numeric>

#include <trigon/error.hpp>
#include <trigon/resolved.hpp>

#include "support/parallel.hpp"

namespace trigon::scheduling {
namespace {

/// About a third of a second.
constexpr std::int64_t steps_a_trial = 15'000'000;

/// Small problems are solved early or not at all, and a move in a large one weighs many swaps.
std::int64_t trial_steps(std::int64_t people) {
  return std::min(std::max(steps_a_trial, 10 * people * people), 1000 * people * people * people);
}

/// Adds the rounds of `inner` within each run of its people, side by side.
void fill_runs(Seating& rows, const Seating& inner, int points) {
  for (const Row& inner_row : inner) {
    Row& row = rows.emplace_back();
    while (std::ssize(row) < points) {
      const std::size_t first = row.size();
      for (const Point person : inner_row) row.push_back(static_cast<Point>(first + person));
    }
  }
}

/// Further people sit out. Or the last point goes, and the rest of its group sits out.
void fit_to_people(Row& row, int people, int size) {
  while (std::ssize(row) < people) row.push_back(static_cast<Point>(row.size()));
  if (std::ssize(row) == people) return;
  const auto group = row.begin() + (std::ranges::find(row, people) - row.begin()) / size * size;
  std::rotate(group, group + size, row.end());
  std::erase(row, people);
}

}  // namespace

RepeatFloor repeat_floor(int people, int size, int rounds) {
  const std::int64_t games = std::int64_t{rounds} * (people - people % size);
  RepeatFloor twice;
  for (int person = 0; person < people; ++person) {
    // At best, a person's meetings are spread evenly over the others.
    const std::int64_t meetings = (games + person) / people * (size - 1);
    const std::int64_t each = meetings / (people - 1);
    twice.repeats += std::max<std::int64_t>(0, meetings - (people - 1));
    twice.clashes += (people - 1) * each * (each - 1) / 2 + meetings % (people - 1) * each;
  }
  return {(twice.repeats + 1) / 2, (twice.clashes + 1) / 2};
}

Scheduler::Scheduler(const ScheduleParameters& parameters, const Control& control)
    : parameters_(parameters),
      control_(control),
      people_(parameters.people),
      size_(parameters.size),
      round_bound_(schedule_round_bound(people_, size_)),
      random_(parameters.seed) {}

Seating Scheduler::design_rows(int points, int g, int index) {
  const Question question{.host = Host(GroupType(std::vector<int>(points / g, g)), index),
                          .block_size = size_,
                          .resolution = Resolution::resolvable};
  Seating rows;
  try {
    const auto [verdict, design] =
        try_resolved(question, parameters_.seed, parameters_.ingredients, control_);
    // With so many rounds, everybody would miss at most one other, and that makes it a design of this type.
    if (verdict.status == Status::none && points == people_ && g <= 2 && g < size_ && index == 1)
      round_bound_ = std::min(round_bound_, (points - g) / (size_ - 1) - 1);
    if (!design) return rows;
    for (const std::vector<std::uint32_t>& round : design->rounds) {
      Row& row = rows.emplace_back();
      for (const std::uint32_t place : round)
        row.insert(row.end(), design->blocks[place].begin(), design->blocks[place].end());
    }
  } catch (const Stopped&) {
    rows.clear();
  }
  return rows;
}

void Scheduler::start_from_design(int points, int wanted, Seating& best) {
  // Each failure may take seconds, and past groups of four a second try seldom does better.
  const int most_failed_designs = size_ <= 4 ? 2 : 1;
  int failures = 0;
  for (int g = 1; g * size_ <= points && !control_.stopped(); ++g) {
    if (points % g != 0 || (points - g) % (size_ - 1) != 0) continue;
    const bool fills = g % size_ == 0;
    const int most = (points - g) / (size_ - 1) + (fills ? schedule_round_bound(g, size_) : 0);
    // A transversal design, the last type, is quick to make or to give up.
    if (std::ssize(best) >= std::min(most, wanted) || (failures >= most_failed_designs && g * size_ < points))
      continue;
    Seating rows = design_rows(points, g, 1);
    if (rows.empty()) {
      ++failures;
      continue;
    }
    if (fills && std::ssize(rows) < wanted) {
      ScheduleParameters inner = parameters_;
      inner.people = g;
      fill_runs(rows, Scheduler(inner, control_).without_repeats(wanted - static_cast<int>(rows.size())),
                points);
    }
    rows.resize(std::min<std::size_t>(rows.size(), wanted));
    for (Row& row : rows) fit_to_people(row, people_, size_);
    rows = settled(std::move(rows));
    if (rows.size() > best.size()) best = std::move(rows);
    return;
  }
}

Seating Scheduler::settled(Seating rows) {
  for (std::size_t drop = 1;; drop *= control_.stopped() ? 8 : 2) {
    Seated seated = reseat(rows, {size_, 1, 0, trial_steps(people_), random_.next()}, control_);
    if (seated.clashes == 0) return std::move(seated.seating);
    rows.resize(rows.size() > drop ? rows.size() - drop : 1);
  }
}

Seating Scheduler::padded(Seating rows, int count) {
  Row row(people_);
  std::iota(row.begin(), row.end(), Point{0});
  while (std::ssize(rows) < count) {
    random_.shuffle(row);
    rows.push_back(row);
  }
  return rows;
}

Seated Scheduler::run_trials(std::vector<Trial> trials, std::int64_t enough, std::int64_t steps) {
  const std::uint64_t seed = random_.next();
  std::optional<Seated> best;
  // The first trial runs even after a stop, which leaves its start, made fair.
  Control trial_control(&control_);
  Control threads;
  threads.set_threads(control_.threads());
  std::size_t next = 0;
  support::map_in_order(
      threads, [&] { return next < trials.size() ? std::optional(next++) : std::nullopt; },
      [&](std::size_t index) {
        auto& [start, period] = trials[index];
        return reseat(std::move(start), {size_, period, enough, steps, support::derive_seed(seed, index)},
                      trial_control);
      },
      [&](Seated&& seated) {
        if (!best || seated.clashes < best->clashes) best = std::move(seated);
        if (best->clashes <= enough || control_.stopped()) trial_control.request_stop();
        return !trial_control.stopped();
      },
      1);
  return std::move(best).value();
}

bool Scheduler::reach(int rounds, std::int64_t steps, Seating& best) {
  constexpr std::size_t most_shifts = 3;
  constexpr int least_period = 3;
  std::vector<Trial> trials;
  for (int period = rounds; period >= least_period && trials.size() < most_shifts; --period) {
    const int fixed = people_ % period;
    const bool may_always_play = fixed == 0 || rounds * (people_ % size_) <= people_ - fixed;
    if (rounds % period == 0 && fixed <= people_ / size_ && may_always_play)
      trials.push_back({padded({}, rounds / period), period});
  }
  trials.push_back({padded(best, rounds)});
  Seated seated = run_trials(std::move(trials), 0, steps);
  if (seated.clashes == 0) best = std::move(seated.seating);
  return seated.clashes == 0;
}

Seating Scheduler::without_repeats(int wanted) {
  const auto target = [&] { return std::min(wanted, round_bound_); };
  const std::int64_t steps = trial_steps(people_);
  Seating best = padded({}, 1);
  const auto lacking = [&] { return control_.stopped() ? 0 : target() - static_cast<int>(best.size()); };
  if (lacking() > 0 && 2 * wanted <= round_bound_) reach(wanted, steps / 4, best);
  const int extra = people_ % size_;
  if (lacking() > 0 && extra == size_ - 1) start_from_design(people_ + 1, target(), best);
  if (lacking() > 0) start_from_design(people_ - extra, target(), best);
  // Strides shrink as they fail. A shift can suit one number of rounds and not a smaller one, so the last
  // few are all tried.
  constexpr int last_strides = 3;
  for (int stride = lacking() / 2; stride > last_strides && lacking() > 0;
       stride = std::min(stride, lacking())) {
    if (!reach(static_cast<int>(best.size()) + stride, steps / 4, best)) stride /= 2;
  }
  for (int stride = 1; stride <= std::min(last_strides, lacking());)
    stride = reach(static_cast<int>(best.size()) + stride, steps, best) ? 1 : stride + 1;
  return best;
}

Seating Scheduler::with_repeats(const Seating& base, int rounds) {
  // Copies of a seating, each on the people in a new order, so that whole groups seldom come back.
  const auto copies = [&](Seating rows) {
    const std::size_t length = rows.size();
    for (Row order; std::ssize(rows) < rounds;) {
      if (rows.size() % length == 0) order = padded({}, 1)[0];
      Row row = rows[rows.size() % length];
      for (Point& person : row) person = order[person];
      rows.push_back(std::move(row));
    }
    rows.resize(rounds);
    return rows;
  };
  std::vector<Trial> trials = {{copies(base)}};
  // At the least index that comes out whole, a design has every pair equally often.
  const int index = (size_ - 1) / std::gcd(size_ - 1, people_ - 1);
  if (people_ % size_ == 0 && index > 1 && (rounds + 1) * (size_ - 1) >= index * (people_ - 1)) {
    if (Seating even = design_rows(people_, 1, index); !even.empty())
      trials.insert(trials.begin(), {copies(std::move(even))});
  }
  constexpr int most_people_afresh = 100;
  constexpr std::size_t small_trials = 4;
  while (people_ <= most_people_afresh && trials.size() < small_trials)
    trials.push_back({padded({}, rounds)});
  const std::int64_t enough =
      std::max<std::int64_t>(repeat_floor(people_, size_, rounds).clashes, rounds > round_bound_ ? 1 : 0);
  return run_trials(std::move(trials), enough, 2 * trial_steps(people_)).seating;
}

}  // namespace trigon::scheduling
