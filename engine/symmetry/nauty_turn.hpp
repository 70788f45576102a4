#pragma once

#include <chrono>
#include <mutex>

#include <trigon/control.hpp>

namespace trigon::labelling {

/// A nauty built without thread-local storage, as it is by default, keeps its state in plain globals. With
/// such a build (HAVE_TLS is 0), hold this lock around every call into it. Throws Stopped while it waits.
[[nodiscard]] inline std::unique_lock<std::timed_mutex> wait_for_nauty(const Control& control) {
  static std::timed_mutex mutex;
  // ThreadSanitizer does not follow a wait on the steady clock.
  while (!mutex.try_lock_until(std::chrono::system_clock::now() + std::chrono::milliseconds(10)))
    control.throw_if_stopped();
  return {mutex, std::adopt_lock};
}

}  // namespace trigon::labelling
