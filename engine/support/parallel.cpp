#include "support/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <optional>

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

namespace trigon {
namespace {

/// Whether this thread is running a part of a parallel job.
thread_local bool inside_job = false;

class InsideJob {
 public:
  InsideJob() : outer_(std::exchange(inside_job, true)) {}
  InsideJob(const InsideJob&) = delete;
  InsideJob& operator=(const InsideJob&) = delete;
  ~InsideJob() { inside_job = outer_; }

 private:
  bool outer_;
};

void run_on_threads(int threads, const std::function<void()>& body) {
  if (inside_job) {
    // A nested job shares the outer one's threads. Isolation keeps a waiting thread from picking up outer
    // work, which would delay this job and re-enter code that keeps per-thread state, as nauty does.
    tbb::this_task_arena::isolate(body);
    return;
  }
  std::optional<tbb::global_control> oversubscribe;
  if (threads > tbb::info::default_concurrency()) {
    oversubscribe.emplace(tbb::global_control::max_allowed_parallelism, threads);
  }
  tbb::task_arena(threads).execute(body);
}

}  // namespace

int thread_count(const Control& control) {
  return control.threads() > 0 ? control.threads() : tbb::info::default_concurrency();
}

void parallel_for(std::size_t count, const Control& control, const std::function<void(std::size_t)>& body) {
  std::atomic<std::size_t> next{0};
  const auto drain = [&] {
    try {
      for (std::size_t index = next++; index < count && !control.stopped(); index = next++) body(index);
    } catch (...) {
      next = count;
      throw;
    }
  };
  const int threads = count > 1 ? thread_count(control) : 1;
  if (threads == 1) {
    drain();
    return;
  }
  run_on_threads(threads, [&] {
    tbb::parallel_for(0, threads, [&](int) {
      const InsideJob scope;
      drain();
    });
  });
}

void run_in_order(const Control& control, const std::function<Job()>& next) {
  const int threads = thread_count(control);
  if (threads == 1) {
    while (!control.stopped()) {
      const Job job = next();
      if (!job || !job()()) return;
    }
    return;
  }
  // Enough slack that one slow job does not leave the other threads idle.
  constexpr std::size_t jobs_per_thread = 16;
  std::atomic<bool> ended{false};
  const auto draw = [&](tbb::flow_control& flow) {
    Job job = ended || control.stopped() ? Job{} : next();
    if (!job) flow.stop();
    return job;
  };
  const auto work = [&](const Job& job) {
    const InsideJob scope;
    return ended ? Delivery{} : job();
  };
  const auto deliver = [&](const Delivery& delivery) {
    const InsideJob scope;
    if (!ended && !delivery()) ended = true;
  };
  run_on_threads(threads, [&] {
    tbb::parallel_pipeline(jobs_per_thread * threads,
                           tbb::make_filter<void, Job>(tbb::filter_mode::serial_in_order, draw) &
                               tbb::make_filter<Job, Delivery>(tbb::filter_mode::parallel, work) &
                               tbb::make_filter<Delivery, void>(tbb::filter_mode::serial_in_order, deliver));
  });
}

}  // namespace trigon
