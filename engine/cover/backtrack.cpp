#include "cover/backtrack.hpp"

#include <algorithm>
#include <limits>

#include "cover/first_decisive.hpp"

namespace trigon::cover {

Backtracker::Backtracker(TreeMaker make_tree, std::uint64_t seed)
    : make_tree_(std::move(make_tree)), random_(seed) {
  walkers_.emplace_back(make_tree_(), Walker::Path{}, random_.next());
}

Attempt Backtracker::run(std::uint64_t work, const Control& control) {
  constexpr std::uint64_t work_per_turn = 1 << 19;
  constexpr std::size_t max_walkers = 128;
  for (std::uint64_t done = 0; done < work;) {
    // The team grows by one a round, so a small search never pays for setting up a large one.
    share_out(std::min(++rounds_, max_walkers));
    std::vector<Walker::Event> events(walkers_.size(), Walker::Event::paused);
    Attempt attempt = first_decisive(walkers_.size(), control, [&](std::size_t index, const Overtaken&) {
      events[index] = walkers_[index].walk(work_per_turn, control);
      return events[index] == Walker::Event::solution ? Attempt{Outcome::found, walkers_[index].path()}
                                                      : Attempt{};
    });
    if (attempt.outcome == Outcome::found) return attempt;
    done += work_per_turn * walkers_.size();
    std::erase_if(walkers_, [&](const Walker& walker) {
      return events[&walker - walkers_.data()] == Walker::Event::exhausted;
    });
    if (walkers_.empty()) return {Outcome::none};
  }
  return {};
}

void Backtracker::share_out(std::size_t walkers) {
  while (walkers_.size() < walkers) {
    // The highest untried branch is likely to hold the most work.
    const auto donor = std::ranges::min_element(walkers_, {}, [](const Walker& walker) {
      return walker.spare_depth().value_or(std::numeric_limits<std::size_t>::max());
    });
    if (!donor->spare_depth()) return;
    Walker::Path path = donor->give_away();
    walkers_.emplace_back(make_tree_(), std::move(path), random_.next());
  }
}

Attempt backtrack_with_restarts(const TreeMaker& make_tree, std::uint64_t seed, std::uint64_t work,
                                std::uint64_t work_per_walk, const Control& control) {
  return first_decisive(std::max<std::uint64_t>(1, work / work_per_walk), control,
                        [&](std::size_t index, const Overtaken&) -> Attempt {
                          Walker walker(make_tree(), {}, support::derive_seed(seed, index));
                          const Walker::Event event = walker.walk(work_per_walk, control);
                          if (event == Walker::Event::solution) return {Outcome::found, walker.path()};
                          return {event == Walker::Event::exhausted ? Outcome::none : Outcome::unknown};
                        });
}

}  // namespace trigon::cover
