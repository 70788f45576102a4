#pragma once

#include <optional>
#include <string>

#include <trigon/read_graph.hpp>

#include "cli/invocation.hpp"
#include "cli/parsing/syntax.hpp"

namespace trigon::cli {

/// The options that say what kind of design a command is about. Without them it is a 3-GDD of index 1.
class KindOptions {
 public:
  std::optional<int> block_size;
  std::optional<int> index;
  bool simple = false;
  std::optional<Role> role;
  std::optional<Resolution> resolution;
  Avoided avoid;

  /// Adds --block-size, --index and --simple.
  void declare_blocks(Syntax& syntax);
  /// Adds those, --packing, --covering, --resolvable, --frame, --avoid and --graph.
  void declare(Syntax& syntax);

  /// Whether any of them is given.
  [[nodiscard]] bool any() const {
    return block_size || index || simple || role || resolution || avoid.any() || graph_path_;
  }
  [[nodiscard]] bool has_graph() const { return graph_path_.has_value(); }
  [[nodiscard]] const std::optional<std::string>& graph_path() const { return graph_path_; }
  /// That of --graph, which is read once.
  const std::optional<LabelledGraph>& graph(Invocation& invocation);
  /// Throws Error unless there is either a type or a graph.
  Question question(Invocation& invocation, const std::optional<GroupType>& type);

 private:
  std::optional<std::string> graph_path_;
  GraphOptions graph_options_;
  std::optional<LabelledGraph> graph_;
};

/// As in " with the given blocks", or nothing.
std::string constraints_in_words(const Question& question);

/// What goes after "designs of" or "classes of": "type 1^7" for a 3-GDD, and the whole question for the rest.
std::string subject_in_words(const Question& question);

}  // namespace trigon::cli
