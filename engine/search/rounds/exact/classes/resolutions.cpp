#include "search/rounds/exact/classes/resolutions.hpp"

#include <trigon/error.hpp>

#include "cover/bounded/enumerator.hpp"
#include "search/rounds/exact/parallel_classes.hpp"
#include "search/rounds/exact/round_problem.hpp"
#include "symmetry/group/stabilisers.hpp"

namespace trigon::resolving {
namespace {

/// With no more options than this, symmetry costs more than it saves.
constexpr std::size_t few_round_options = 16;

class ResolutionWalk {
 public:
  ResolutionWalk(RoundProblem& rounds, int points, const BigInt& idle,
                 const std::function<void(std::span<const Round>)>& visit, const Control& control)
      : rounds_(rounds),
        problem_(rounds.problem()),
        points_(points),
        idle_(idle),
        visit_(visit),
        control_(control) {}

  /// Counts the solutions of a part, which the group preserves.
  BigInt count(const cover::Part& part, const AutomorphismGroup& group) {
    control_.throw_if_stopped();
    // A solution takes exactly one option of an item that lacks one. The stabiliser of the item permutes
    // those, and options of one orbit are in equally many solutions.
    std::vector<std::uint32_t> lacking_one;
    for (std::uint32_t item = 0; item < part.covered.size(); ++item) {
      if (problem_.items()[item].lower - part.covered[item] == 1) lacking_one.push_back(item);
    }
    if (group.order <= idle_ || part.options.size() <= few_round_options || lacking_one.empty())
      return enumerate(part);
    const std::vector<std::uint32_t> options = part.tightest(problem_, lacking_one).value();
    if (options.empty()) return 0;
    const auto has_just_those = [&](std::uint32_t item) {
      return part.tightest(problem_, {&item, 1}) == options;
    };
    std::vector<std::int32_t> places(part.covered.size(), -1);
    const AutomorphismGroup fixing = stabilise(
        group, *std::ranges::find_if(lacking_one, has_just_those), places,
        [&](std::uint32_t item, const Permutation& map) { return rounds_.image_of_item(item, map); });
    places.assign(problem_.option_count(), -1);
    BigInt total = 0;
    for (const std::uint32_t option : options) {
      if (places[option] >= 0) continue;
      const AutomorphismGroup below = stabilise(
          fixing, option, places,
          [&](std::uint32_t from, const Permutation& map) { return rounds_.image_of_option(from, map); });
      total += fixing.order / below.order * count(part.after(problem_, {&option, 1}), below);
    }
    return total;
  }

 private:
  using Action = std::function<std::uint32_t(std::uint32_t, const Permutation&)>;

  /// Marks the orbit of `first` in `places`, and returns its stabiliser.
  [[nodiscard]] AutomorphismGroup stabilise(const AutomorphismGroup& group, std::uint32_t first,
                                            std::span<std::int32_t> places, const Action& image) const {
    return symmetry::stabiliser(group, symmetry::trace_orbit(first, group.generators, points_, places, image),
                                [&](const Permutation& map) { return places[image(first, map)]; });
  }

  std::uint64_t enumerate(const cover::Part& part) {
    cover::Enumerator::Visitor pass_on;
    if (visit_) {
      pass_on = [&](std::span<const std::uint32_t> more) {
        std::vector<std::uint32_t> options = part.taken;
        options.insert(options.end(), more.begin(), more.end());
        control_.throw_if_stopped();
        visit_(rounds_.rounds(options));
      };
    }
    return enumerator_.run(problem_, part, {}, pass_on, control_);
  }

  RoundProblem& rounds_;
  const cover::Problem& problem_;
  int points_;
  const BigInt& idle_;
  const std::function<void(std::span<const Round>)>& visit_;
  const Control& control_;
  cover::Enumerator enumerator_;
};

}  // namespace

BigInt visit_resolutions(const BlockTable& table, const DesignSymmetry& symmetry,
                         const std::function<void(std::span<const Round>)>& visit, const Control& control) {
  RoundProblem rounds(table, table.copies, table.question.automorphisms);
  ClassLister lister(table, table.copies, {}, 0);
  std::uint64_t work = std::numeric_limits<std::uint64_t>::max();
  while (const std::optional<Round> round = lister.next(work, control)) {
    rounds.offer(*round);
    if (rounds.full())
      throw Error("a design has too many parallel classes for all its resolutions to be listed");
  }
  const cover::Problem& problem = rounds.problem();
  const cover::Part whole = cover::Part::whole(problem, std::vector<int>(problem.items().size(), 0));
  if (const auto options = whole.tightest(problem, {}); options && options->empty()) return 0;
  const bool pays = symmetry.order > symmetry.idle && whole.options.size() > few_round_options;
  return ResolutionWalk(rounds, table.question.points(), symmetry.idle, visit, control)
      .count(whole, pays ? symmetry.find() : AutomorphismGroup{});
}

}  // namespace trigon::resolving
