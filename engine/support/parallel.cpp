#include "support/parallel.hpp"

#include <atomic>
#include <exception>
#include <optional>
#include <vector>

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#ifdef TRIGON_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>
#endif

namespace trigon::support {
namespace {

/// An order between threads that TBB keeps. ThreadSanitizer cannot see into that library, so it is told here,
/// and this file is left out of its instrumentation. In any other build this does nothing.
struct Handover {
#ifdef TRIGON_THREAD_SANITIZER
  void give() {
    __tsan_release(this);
  }
  void take() {
    __tsan_acquire(this);
  }
#else
  void give() {}
  void take() {}
#endif
};

struct JobBounds {
  Handover start;
  Handover end;
};

/// Whether this thread is running a part of a parallel job.
thread_local bool inside_job = false;

/// The time that a thread spends on a part of a job. Parts that share a `turn` run one after another.
class InsideJob {
 public:
  InsideJob(JobBounds& bounds, Handover& turn)
      : bounds_(bounds), turn_(turn), outer_(std::exchange(inside_job, true)) {
    bounds_.start.take();
    turn_.take();
  }
  InsideJob(const InsideJob&) = delete;
  InsideJob& operator=(const InsideJob&) = delete;
  ~InsideJob() {
    turn_.give();
    bounds_.end.give();
    inside_job = outer_;
  }

 private:
  JobBounds& bounds_;
  Handover& turn_;
  bool outer_;
};

void run_in_arena(int threads, const std::function<void()>& body) {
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

void run_on_threads(int threads, JobBounds& bounds, const std::function<void()>& body) {
  bounds.start.give();
  try {
    run_in_arena(threads, body);
  } catch (...) {
    bounds.end.take();
    throw;
  }
  bounds.end.take();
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
  JobBounds bounds;
  run_on_threads(threads, bounds, [&] {
    tbb::parallel_for(0, threads, [&](int) {
      Handover alone;
      const InsideJob scope(bounds, alone);
      drain();
    });
  });
}

void run_in_order(const Control& control, const std::function<Job()>& next, std::size_t jobs_per_thread) {
  const int threads = thread_count(control);
  if (threads == 1) {
    while (!control.stopped()) {
      const Job job = next();
      if (!job || !job()()) return;
    }
    return;
  }
  struct Slot {
    Job job;
    Delivery delivery;
    /// An exception waits for its turn too, so one from past the end of the run is never seen.
    std::exception_ptr failure;
    Handover stage;
  };
  // Jobs are drawn and delivered in order, so a slot is free again by the time that its turn comes round.
  std::vector<Slot> slots(jobs_per_thread * threads);
  std::size_t drawn = 0;
  bool drawing_failed = false;
  std::atomic<bool> ended{false};
  JobBounds bounds;
  Handover drawing;
  Handover delivering;
  const auto draw = [&](tbb::flow_control& flow) {
    const InsideJob scope(bounds, drawing);
    Slot* slot = &slots[drawn++ % slots.size()];
    const InsideJob filling(bounds, slot->stage);
    try {
      if (!ended && !drawing_failed && !control.stopped()) slot->job = next();
    } catch (...) {
      slot->failure = std::current_exception();
      drawing_failed = true;
      return slot;
    }
    if (!slot->job) flow.stop();
    return slot;
  };
  const auto work = [&](Slot* slot) {
    const InsideJob scope(bounds, slot->stage);
    try {
      if (const Job job = std::exchange(slot->job, nullptr); job && !ended) slot->delivery = job();
    } catch (...) {
      slot->failure = std::current_exception();
    }
    return slot;
  };
  const auto deliver = [&](Slot* slot) {
    const InsideJob scope(bounds, delivering);
    const InsideJob emptying(bounds, slot->stage);
    if (slot->failure && !ended) std::rethrow_exception(slot->failure);
    if (const Delivery delivery = std::exchange(slot->delivery, nullptr); !ended && !delivery()) ended = true;
  };
  run_on_threads(threads, bounds, [&] {
    tbb::parallel_pipeline(slots.size(),
                           tbb::make_filter<void, Slot*>(tbb::filter_mode::serial_in_order, draw) &
                               tbb::make_filter<Slot*, Slot*>(tbb::filter_mode::parallel, work) &
                               tbb::make_filter<Slot*, void>(tbb::filter_mode::serial_in_order, deliver));
  });
}

}  // namespace trigon::support
