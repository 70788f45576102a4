#include <trigon/control.hpp>

#include <algorithm>
#include <cmath>

#include <trigon/error.hpp>

namespace trigon {

void Control::set_timeout(Seconds timeout) {
  if (std::isnan(timeout.count())) throw Error("the time limit is not a number");
  // Beyond some 290 years the clock's count of nanoseconds would overflow.
  const Seconds century = std::chrono::years{100};
  deadline_ =
      std::chrono::steady_clock::now() + std::chrono::duration_cast<std::chrono::steady_clock::duration>(
                                             std::clamp(timeout, Seconds{0}, century));
}

bool Control::has_timeout() const {
  return deadline_ || (parent_ != nullptr && parent_->has_timeout());
}

bool Control::stopped() const {
  return stop_.load(std::memory_order_relaxed) ||
         (deadline_ && std::chrono::steady_clock::now() >= *deadline_) ||
         (parent_ != nullptr && parent_->stopped());
}

void Control::throw_if_stopped() const {
  if (stopped()) throw Stopped();
}

void Control::begin_progress(const char* unit, std::uint64_t total) const {
  done_ = 0;
  total_ = total;
  unit_ = unit;
}

Progress Control::progress() const {
  return {unit_, done_, total_};
}

}  // namespace trigon
