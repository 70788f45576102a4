#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <optional>

namespace trigon {

/// How far a run has come. `total` is 0 where it is not known, and `unit` is null before work begins.
struct Progress {
  const char* unit = nullptr;
  std::uint64_t done = 0;
  std::uint64_t total = 0;
};

/// The one mechanism for thread counts, time limits, stopping and progress. Every long function takes one.
/// Set it up before the work starts; everything else may be called from any thread.
class Control {
 public:
  using Seconds = std::chrono::duration<double>;

  Control() = default;
  /// The control for a part of a job. It stops when `parent` does, can be stopped alone, starts with the
  /// parent's thread count, and keeps its progress to itself. `parent` may be null.
  explicit Control(const Control* parent)
      : parent_(parent), threads_(parent != nullptr ? parent->threads_ : 0) {}

  /// 0, the default, is every core.
  void set_threads(int threads) { threads_ = threads; }
  [[nodiscard]] int threads() const { return threads_; }

  /// The limit counts from this call.
  void set_timeout(Seconds timeout);
  [[nodiscard]] bool has_timeout() const;

  /// Safe in a signal handler.
  void request_stop() noexcept { stop_.store(true, std::memory_order_relaxed); }
  /// Reads the clock, so a hot loop asks once in some thousands of steps.
  [[nodiscard]] bool stopped() const;
  /// Throws Stopped once stopped() holds.
  void throw_if_stopped() const;

  /// Starts a new count. `unit` is a plural noun that outlives the run, such as a string literal.
  void begin_progress(const char* unit, std::uint64_t total = 0) const;
  void advance(std::uint64_t amount = 1) const { done_.fetch_add(amount, std::memory_order_relaxed); }
  [[nodiscard]] Progress progress() const;

 private:
  const Control* parent_ = nullptr;
  int threads_ = 0;
  std::optional<std::chrono::steady_clock::time_point> deadline_;
  std::atomic<bool> stop_{false};
  mutable std::atomic<const char*> unit_{nullptr};
  mutable std::atomic<std::uint64_t> done_{0};
  mutable std::atomic<std::uint64_t> total_{0};
};

}  // namespace trigon
