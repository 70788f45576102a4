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
  if (!symmetric_) {
    std::uint64_t share = work_for_easy_design;
    RoundAttempt attempt = search_exhaustively(share, control);
    pay(work, work_for_easy_design - share + 100 * table_.blocks.flat().size());
    if (attempt.outcome != cover::Outcome::unknown) return attempt;
    if (std::optional<Certificate> certificate = weigh_points(control))
      return {cover::Outcome::none, {}, std::move(*certificate)};
    symmetric_.emplace(table_, control);
  }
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
  if (!symmetric_) {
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
  if (!descend && !symmetric_->applies()) return {};
  // The tries grow in number and in length alike.
  const std::size_t tries =
      std::size_t{2} << std::bit_width(work / (4000 * table_.copies.size() + work_for_easy_design)) / 2;
  const std::size_t descents = !descend ? 0 : symmetric_->applies() ? (tries + 3) / 4 : tries;
  const std::uint64_t seed = random_.next();
  std::vector<std::optional<RoundList>> results(tries);
  const cover::Attempt first =
      cover::first_decisive(tries, control, [&](std::size_t i, const cover::Overtaken&) {
        const support::Random random(support::derive_seed(seed, i));
        results[i] = i + descents < tries
                         ? symmetric_->attempt(i, classes_, lister_.finished(), random, work / tries, control)
                         : resolve_by_descent(table_, random, work / tries, control);
        return results[i] ? cover::Attempt{cover::Outcome::found, {i}} : cover::Attempt{};
      });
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
  for (Point x = 0; x < table_.question.points(); ++x) {
    if (congruence->weights[x] != 0) certificate.residues.push_back({x, x, congruence->weights[x]});
  }
  return certificate;
}

}  // namespace trigon::resolving
