#include "cli/monitor.hpp"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include <fmt/core.h>

#include "cli/exit_status.hpp"

namespace trigon::cli {
namespace {

using namespace std::chrono_literals;

std::atomic<int> signals_received{0};
std::atomic<Control*> signalled_control{nullptr};

void stop_on_signal(int /*signal*/) {
  ++signals_received;
  if (Control* control = signalled_control) control->request_stop();
}

void write_to_stderr(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stderr);
}

}  // namespace

Monitor::Hold::Hold(Monitor& monitor) : monitor_(monitor) {
  const std::lock_guard lock(monitor_.mutex_);
  ++monitor_.holds_;
}

Monitor::Hold::~Hold() {
  const std::lock_guard lock(monitor_.mutex_);
  --monitor_.holds_;
  monitor_.last_output_ = Clock::now();
}

Monitor::Monitor(Control& control, bool quiet, std::function<std::string()> abandon)
    : control_(control),
      show_progress_(!quiet && ::isatty(STDERR_FILENO) == 1),
      results_on_terminal_(::isatty(STDOUT_FILENO) == 1),
      abandon_(std::move(abandon)) {
  signalled_control = &control;
  std::signal(SIGINT, stop_on_signal);
  std::signal(SIGTERM, stop_on_signal);
  // A closed pipe and a file size limit then show as failed writes, which leave time to tidy up.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  thread_ = std::thread([this] { watch(); });
}

Monitor::~Monitor() {
  signalled_control = nullptr;
  {
    const std::lock_guard lock(mutex_);
    finished_ = true;
    erase();
  }
  wake_.notify_one();
  thread_.join();
}

bool Monitor::interrupted() {
  return signals_received > 0;
}

void Monitor::message(std::string_view line) {
  const std::lock_guard lock(mutex_);
  erase();
  write_to_stderr(fmt::format("{}\n", line));
}

void Monitor::before_output() {
  const std::lock_guard lock(mutex_);
  if (results_on_terminal_) erase();
  last_output_ = Clock::now();
}

void Monitor::watch() {
  constexpr auto tick = 50ms;
  constexpr auto grace = 800ms;
  constexpr auto calm = 300ms;
  std::unique_lock lock(mutex_);
  Clock::time_point running_until = start_;
  int signals_in_grace = 0;
  while (!wake_.wait_for(lock, tick, [this] { return finished_; })) {
    const Clock::time_point now = Clock::now();
    if (!control_.stopped()) running_until = now;
    if (now - std::max(running_until, last_output_) <= grace) {
      signals_in_grace = signals_received;
    } else if (holds_ == 0 || signals_received > std::max(signals_in_grace, 1)) {
      erase();
      if (const std::string warning = abandon_(); !warning.empty())
        write_to_stderr(fmt::format("trigon: warning: {}\n", warning));
      write_to_stderr(interrupted() ? "trigon: interrupted\n" : "trigon: undecided within the time limit\n");
      std::_Exit(static_cast<int>(interrupted() ? ExitStatus::interrupted : ExitStatus::undecided));
    }
    if (show_progress_ && now - (results_on_terminal_ ? last_output_ : start_) > calm) draw();
  }
}

void Monitor::draw() {
  constexpr std::uint64_t width = 30;
  const auto [unit, done, total] = control_.progress();
  std::string line = "working";
  if (unit != nullptr && total == 0) line = fmt::format("{} {}", done, unit);
  if (unit != nullptr && total != 0) {
    const double share = std::min(1.0, static_cast<double>(done) / static_cast<double>(total));
    const std::string bar(static_cast<std::size_t>(share * width), '#');
    line = fmt::format("[{:<{}}] {}/{} {}", bar, width, done, total, unit);
  }
  const Control::Seconds elapsed = Clock::now() - start_;
  write_to_stderr(fmt::format("\r{}, {:.1f} s\x1b[K", line, elapsed.count()));
  drawn_ = true;
}

void Monitor::erase() {
  if (std::exchange(drawn_, false)) write_to_stderr("\r\x1b[K");
}

}  // namespace trigon::cli
