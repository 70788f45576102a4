#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/invocation.hpp"
#include "cli/question/question_options.hpp"

namespace trigon::cli {

/// The option --proof, for a command that prints a verdict.
class ProofFile {
 public:
  void declare(Syntax& syntax);
  [[nodiscard]] bool wanted() const { return path_.has_value(); }

  /// Throws Error now, before any search, if the file may not or cannot be written.
  void open(const Invocation& invocation, const QuestionOptions& options, const Question& question);
  /// The same for a command that reads these files.
  void open(const Invocation& invocation, const std::vector<std::string>& inputs);
  /// Writes the checked proof of a verdict of none, and marks the verdict as checked. If that fails or is
  /// stopped, the file is left as it was, and the invocation winds down; the verdict is still good.
  void write(Invocation& invocation, GeneralVerdict& verdict);

 private:
  std::optional<std::string> path_;
  std::optional<OutputFile> file_;
};

}  // namespace trigon::cli
