#include "cover/first_decisive.hpp"

#include <atomic>
#include <mutex>

#include "support/parallel.hpp"

namespace trigon::cover {

Attempt first_decisive(std::size_t count, const Control& control,
                       const std::function<Attempt(std::size_t, const Overtaken&)>& attempt) {
  std::mutex mutex;
  std::atomic<std::size_t> first{count};
  Attempt result;
  support::parallel_for(count, control, [&](std::size_t index) {
    if (index > first) return;
    Attempt made = attempt(index, [&] { return index > first; });
    if (made.outcome == Outcome::unknown) return;
    const std::lock_guard lock(mutex);
    if (index > first) return;
    first = index;
    result = std::move(made);
  });
  control.throw_if_stopped();
  return result;
}

}  // namespace trigon::cover
