#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <string_view>
#include <thread>

#include <trigon/control.hpp>

namespace trigon::cli {

/// Watches a run from a thread of its own. It turns SIGINT and SIGTERM into a stop, draws progress on a
/// terminal, and ends the process if stopped work does not return, as when it waits on a silent pipe.
class Monitor {
 public:
  /// While one of these lives, a result is in hand that a forced exit would lose. Only a further signal then
  /// forces one.
  class Hold {
   public:
    explicit Hold(Monitor& monitor);
    Hold(const Hold&) = delete;
    Hold& operator=(const Hold&) = delete;
    ~Hold();

   private:
    Monitor& monitor_;
  };

  /// `abandon` runs just before such a forced exit, and returns a warning or nothing.
  Monitor(Control& control, bool quiet, std::function<std::string()> abandon);
  Monitor(const Monitor&) = delete;
  Monitor& operator=(const Monitor&) = delete;
  ~Monitor();

  /// Writes a line to standard error without garbling the progress line.
  void message(std::string_view line);
  /// Call before writing a result. It clears the progress line from the terminal for a moment, and puts off a
  /// forced exit, since what was finished is still being handed over.
  void before_output();

  static bool interrupted();

 private:
  using Clock = std::chrono::steady_clock;

  void watch();
  void draw();
  void erase();

  Control& control_;
  bool show_progress_;
  bool results_on_terminal_;
  std::function<std::string()> abandon_;
  Clock::time_point start_ = Clock::now();
  std::mutex mutex_;
  std::condition_variable wake_;
  Clock::time_point last_output_ = start_;
  int holds_ = 0;
  bool drawn_ = false;
  bool finished_ = false;
  std::thread thread_;
};

}  // namespace trigon::cli
