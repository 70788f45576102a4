#pragma once

#include <optional>
#include <string>
#include <vector>

#include <trigon/read_requests.hpp>
#include <trigon/write_grooming.hpp>

#include "cli/invocation.hpp"
#include "cli/parsing/syntax.hpp"

namespace trigon::cli {

struct NamedProblem {
  GroomingProblem problem;
  std::vector<std::string> node_names;
};

/// The parameters that state a grooming problem.
class ProblemOptions {
 public:
  void declare(Syntax& syntax);
  /// Reads the requests, if there are any.
  [[nodiscard]] NamedProblem load(Invocation& invocation) const;
  /// The files that load() reads.
  [[nodiscard]] std::vector<std::string> files() const {
    return requests_ ? std::vector{*requests_} : std::vector<std::string>{};
  }

 private:
  std::optional<int> nodes_;
  int factor_ = 2;
  bool ring_ = false;
  std::optional<std::string> requests_;
  std::optional<std::string> names_;
  std::optional<std::string> unit_;
  std::optional<BothWays> both_ways_;
};

/// Prints a verified grooming in the chosen format. Under none that is its summary, and beside csv the
/// summary is a note.
void print_grooming(Invocation& invocation, const Grooming& grooming, const GroomingNotes& notes = {});

}  // namespace trigon::cli
