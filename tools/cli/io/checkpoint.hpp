#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

#include <trigon/jobs.hpp>

#include "cli/invocation.hpp"

namespace trigon::cli {

/// Lets a run go on after a kill. FILE holds a state and a length, and FILE.results holds the output, of
/// which that length belongs to that state. A resumed run prints it again first, so the output of the run
/// that finishes is the whole result, with nothing lost or doubled. Without a path this does nothing.
class Checkpoint {
 public:
  /// Adds --checkpoint.
  static void declare(Syntax& syntax, std::optional<std::string>& path);

  /// A checkpoint of another job is refused. `saving` says that the results also go to the catalog.
  Checkpoint(Invocation& invocation, const std::optional<std::string>& path, const jobs::Identity& job,
             bool saving = false);
  Checkpoint(const Checkpoint&) = delete;
  Checkpoint& operator=(const Checkpoint&) = delete;
  ~Checkpoint();

  [[nodiscard]] bool active() const { return !path_.empty(); }
  /// The state to go on from. Empty for a new run.
  [[nodiscard]] const std::string& state() const { return progress_.state; }

  /// Says that the one line `state` covers exactly what has been printed. It goes to disk once a second.
  void reached(std::string state);
  /// Puts the latest state on disk. Call it when the work has returned.
  void save();

 private:
  /// False if there is no checkpoint yet.
  bool load();
  void require_own_files() const;
  void replay_results();

  Invocation& invocation_;
  std::string path_;
  jobs::Checkpoint progress_;
  int results_ = -1;
  std::chrono::steady_clock::time_point saved_at_;
};

}  // namespace trigon::cli
