#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/io/input.hpp"

namespace trigon::cli {

/// What a search is for, and how its results are to be labelled.
struct Asked {
  Question question;
  /// The labels of the input files, as far as they are kept.
  DesignNotes notes{};
  /// --symmetry auto.
  bool groups_first = false;
};

/// The parameters that make the question of a search.
class QuestionOptions {
 public:
  /// Adds TYPE, the KindOptions, --containing, --automorphism and --symmetry.
  void declare(Syntax& syntax);
  /// For a command that prints designs.
  void declare_keep_labels(Syntax& syntax) { input_.declare_keep_labels(syntax); }

  /// Reads the files. Throws Error for --symmetry auto, unless the command is content with any one design.
  Asked load(Invocation& invocation, bool any_design_will_do);
  /// Those that it reads.
  [[nodiscard]] std::vector<std::string> files() const;

 private:
  enum class Symmetry : std::uint8_t { cyclic, rotational, automatic };

  std::optional<GroupType> type_;
  InputOptions input_;
  std::optional<std::string> containing_;
  std::vector<std::string> automorphisms_;
  std::optional<Symmetry> symmetry_;
};

}  // namespace trigon::cli
