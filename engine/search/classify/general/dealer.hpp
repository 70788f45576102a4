#pragma once

#include <trigon/error.hpp>
#include <trigon/shard.hpp>

#include "search/classify/general/task_source.hpp"
#include "support/parallel.hpp"

namespace trigon::general {

/// Runs the tasks of a shard that come after its first `done`, as support::map_in_order() does. False if
/// `deliver` ended the run. Throws Stopped.
template <typename Work, typename Deliver>
bool run_shard(TaskSource& tasks, Shard shard, std::uint64_t done, Work&& work, Deliver&& deliver,
               const Control& control) {
  std::uint64_t drawn = 0;
  bool drained = false;
  const auto draw = [&] {
    std::optional<Task> task = tasks.next(control);
    while (task && drawn++ % shard.count != shard.index) task = tasks.next(control);
    drained = !task;
    return task;
  };
  for (; done > 0; --done) {
    if (!draw()) throw Error("the saved state is past the end of this classification");
  }
  bool wanted = true;
  support::map_in_order(control, draw, work, [&](auto&& crop) { return wanted = deliver(crop); });
  if (wanted && !drained) throw Stopped();
  return wanted;
}

}  // namespace trigon::general
