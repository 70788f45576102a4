#include "search/rounds/exact/resolver.hpp"

#include <bit>
#include <utility>

#include "cover/first_decisive.hpp"
#include "cover/residues.hpp"

namespace trigon::resolving {
namespace {

/// A design that this much work settles gets no shortcut and no threads.
constexpr std::uint64_t work_for_easy_design = 1 << 20;

}  // namespace

Resolver::Resolver(const Question& question, BlockList blocks, std::uint64_t seed)
    : table_(question, std::move(blocks)),
      random_(seed),
      lister_(table_, table_.copies, {}, random_.next()) {}

RoundAttempt Resolver::run(std::uint64_t& work, const Control& control) {
  if (table_.blocks.empty()) return found({});
  if (!hard_) {
    std::uint64_t share = work_for_easy_design;
    RoundAttempt attempt = search_exhaustively(share, control);
    pay(work, work_for_easy_design - share + 100 * table_.blocks.flat().size());
    if (attempt.outcome != cover::Outcome::unknown) return attempt;
    if (std::optional<Certificate> certificate = weigh_points(control))
      return {cover::Outcome::none, {}, std::move(*certificate)};
    hard_ = true;
  }
  // A graph may have the whole symmetric group, which costs a further power of the points.
  const std::uint64_t points = table_.question.points();
  if (!symmetric_ && work >= points * points * points * (table_.question.block_size == 2 ? points : 1))
    symmetric_.emplace(table_, control);
  std::uint64_t share = std::exchange(work, 0);
  RoundAttempt attempt = try_shortcuts(share, control);
  return attempt.outcome == cover::Outcome::found ? attempt : search_exhaustively(share, control);
}

RoundAttempt Resolver::search_exhaustively(std::uint64_t& work, const Control& control) {
  while (!lister_.finished()) {
    if (work == 0 || entries_ > RoundProblem::most_entries) return {};
    if (std::optional<Round> round = lister_.next(work, control)) {
      entries_ += round->size();
      classes_.push_back(std::move(*round));
    }
  }
  if (classes_.empty()) return {cover::Outcome::none};
  if (!rounds_) {
    rounds_.emplace(table_, table_.copies, table_.question.automorphisms);
    for (std::size_t i = 0; i < classes_.size(); ++i) {
      if (i % 1024 == 0) control.throw_if_stopped();
      pay(work, rounds_->offer(classes_[i]));
    }
    walk_.emplace(rounds_->problem(), random_.next());
  }
  if (!hard_) {
    const PaidWalk::Event event = walk_->next(work, control);
    if (event == PaidWalk::Event::solution) return found(rounds_->rounds(walk_->options()));
    return {event == PaidWalk::Event::exhausted ? cover::Outcome::none : cover::Outcome::unknown};
  }
  if (!backtracker_) backtracker_.emplace([this] { return walk_->make_tree(); }, random_.next());
  const cover::Attempt attempt = backtracker_->run(work, control);
  if (attempt.outcome != cover::Outcome::found) return {attempt.outcome};
  return found(rounds_->rounds(cover::options_on(attempt.choices)));
}

RoundAttempt Resolver::try_shortcuts(std::uint64_t work, const Control& control) {
  // With the classes in hand, the exhaustive search is a descent too.
  const bool descend = !lister_.finished() && table_.question.automorphisms.empty();
  struct Try {
    /// Its place among the symmetric tries of one length. None for a descent.
    std::optional<std::size_t> index;
    std::uint64_t work;
  };
  std::vector<Try> tries;
  const std::uint64_t shortest = work_for_easy_design + 2000 * table_.copies.size();
  if (work < shortest) return {};
  // At most so many lengths, which keeps the memory of a try small.
  constexpr int most_lengths = 6;
  const int lengths = std::min(most_lengths, 1 + static_cast<int>(std::bit_width(work / shortest / 8)) / 2);
  // A good group is often quick, but hard to draw. So each length gets an equal share of the work.
  for (int length = 0; length < lengths && symmetric_ && symmetric_->applies(); ++length) {
    const std::uint64_t each = shortest << 2 * length;
    for (std::size_t index = 0; index < 2 + work / lengths / each; ++index) tries.push_back({index, each});
  }
  const std::uint64_t for_descent = shortest << 2 * (lengths - 1);
  if (descend)
    tries.resize(tries.size() + 1 + work / for_descent / (tries.empty() ? 1 : 2), {{}, for_descent});
  const std::uint64_t seed = random_.next();
  std::vector<std::optional<RoundList>> results(tries.size());
  const auto attempt = [&](std::size_t i, const cover::Overtaken&) {
    const support::Random random(support::derive_seed(seed, i));
    const auto [index, each] = tries[i];
    results[i] = index ? symmetric_->attempt(*index, classes_, lister_.finished(), random, each, control)
                       : resolve_by_descent(table_, random, each, control);
    return results[i] ? cover::Attempt{cover::Outcome::found, {i}} : cover::Attempt{};
  };
  const cover::Attempt first = cover::first_decisive(tries.size(), control, attempt);
  return first.outcome == cover::Outcome::found ? found(*results[first.choices[0]]) : RoundAttempt{};
}

/// Weights modulo m under which every block weighs 0, and the points together do not, leave no parallel
/// class. That is why the table of a cyclic group of even order has no transversal.
std::optional<Certificate> Resolver::weigh_points(const Control& control) const {
  if (!table_.holes.empty() || !classes_.empty()) return std::nullopt;
  const std::uint64_t work = 40'000'000 + 4000 * table_.copies.size();
  const std::optional<cover::Congruence> congruence =
      cover::find_congruence(lister_.problem(), work, control);
  if (!congruence) return std::nullopt;
  Certificate certificate{.rule = Rule::congruence, .modulus = congruence->modulus};
  const auto points = static_cast<Point>(table_.question.points());
  for (Point x = 0; x < points; ++x) {
    if (congruence->weights[x] != 0) certificate.residues.push_back({x, x, congruence->weights[x]});
  }
  return certificate;
}

}  // namespace trigon::resolving
