#pragma once

#include <memory>

#include "search/rounds/exact/resolver.hpp"

namespace trigon::resolving {

/// Whether the given blocks and their images leave no pair open.
bool is_whole_design(const Question& question);

/// Goes through the designs that answer a question but for its rounds, and resolves each. Small searches take
/// one design from each orbit of the host's group.
class CompleteSearch {
 public:
  /// The question is well formed, and asks for a decomposition in rounds. No work is done yet.
  CompleteSearch(const Question& question, std::uint64_t seed);
  CompleteSearch(const CompleteSearch&) = delete;
  CompleteSearch& operator=(const CompleteSearch&) = delete;
  ~CompleteSearch();

  /// Goes on for about `work` nanoseconds' worth of steps. It must not be called once it has decided. Throws
  /// Stopped.
  RoundAttempt run(std::uint64_t work, const Control& control);

 private:
  struct State;

  std::unique_ptr<State> state_;
};

}  // namespace trigon::resolving
