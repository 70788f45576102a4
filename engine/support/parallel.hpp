#pragma once

// All parallel work goes through these functions, which keep TBB in one file. Calls may nest. An exception
// thrown by any part ends the whole and reaches the caller.

#include <cstddef>
#include <functional>
#include <memory>
#include <utility>

#include <trigon/control.hpp>

namespace trigon::support {

/// The number of threads that `control` allows.
int thread_count(const Control& control);

/// Calls body(0) to body(count - 1) in parallel, starting them in that order. Once `control` stops, no more
/// start.
void parallel_for(std::size_t count, const Control& control, const std::function<void(std::size_t)>& body);

/// Hands over one result, and returns false to end the run.
using Delivery = std::function<bool()>;
/// A piece of parallel work.
using Job = std::function<Delivery()>;

/// How many jobs a thread may be ahead: enough that one slow job does not leave the other threads idle.
inline constexpr std::size_t usual_jobs_per_thread = 16;

/// Draws jobs from `next` until it returns an empty one, runs them in parallel, and makes their deliveries
/// one at a time in the order drawn. A bounded number of jobs is under way, so memory stays flat. Once
/// `control` stops, no more are drawn, and those under way are still delivered.
void run_in_order(const Control& control, const std::function<Job()>& next,
                  std::size_t jobs_per_thread = usual_jobs_per_thread);

/// run_in_order() for plain functions: `next` returns an optional input, `work` turns it into a result, and
/// `deliver` takes the result and returns false to end the run.
template <typename Next, typename Work, typename Deliver>
void map_in_order(const Control& control, Next&& next, Work&& work, Deliver&& deliver,
                  std::size_t jobs_per_thread = usual_jobs_per_thread) {
  run_in_order(
      control,
      [&]() -> Job {
        auto input = next();
        if (!input) return {};
        return [&work, &deliver, input = std::move(*input)]() mutable -> Delivery {
          auto result = std::make_shared<decltype(work(std::move(input)))>(work(std::move(input)));
          return [&deliver, result] { return deliver(std::move(*result)); };
        };
      },
      jobs_per_thread);
}

}  // namespace trigon::support
