#pragma once

#include <optional>
#include <string>

#include <trigon/bound_proof.hpp>

#include "commands/grooming/grooming_io.hpp"

namespace trigon::cli {

/// The option --proof, for a command that prints a grooming.
class BoundProofFile {
 public:
  void declare(Syntax& syntax);
  [[nodiscard]] bool wanted() const { return path_.has_value(); }

  /// Throws Error now, before any search, if the file may not or cannot be written.
  void open(const Invocation& invocation, const ProblemOptions& problem);
  /// Writes the grooming with a verified proof, claiming only what that shows. If the write fails, the file
  /// is left as it was, and the invocation winds down.
  void write(Invocation& invocation, Grooming grooming, GroomingNotes notes, const BoundProof& proof);

 private:
  std::optional<std::string> path_;
  std::optional<OutputFile> file_;
};

}  // namespace trigon::cli
