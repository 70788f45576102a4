#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "cli/invocation.hpp"
#include "cli/parsing/syntax.hpp"

namespace trigon::cli {

/// The headings under which help lists the commands.
enum class Topic : std::uint8_t { search, isomorphs, files, grooming, catalog };

struct CommandInfo {
  /// One word, or two for a command of a family, such as "catalog add".
  std::string_view name;
  Topic topic;
  std::string_view summary;
  /// A command line that works as it stands. The tests run it.
  std::string_view example;
};

/// A command declares its parameters, calls one library function and prints.
class Command {
 public:
  virtual ~Command() = default;

  [[nodiscard]] virtual CommandInfo info() const = 0;
  /// Binds the command's own parameters to its members. Every command also takes the CommonOptions.
  virtual void declare(Syntax& syntax) = 0;
  virtual ExitStatus run(Invocation& invocation) = 0;
};

inline std::vector<std::unique_ptr<Command>>& registered_commands() {
  static std::vector<std::unique_ptr<Command>> commands;
  return commands;
}

/// A command's file defines one of these, which is all that adds it to the program, its help and its man
/// page.
template <typename ConcreteCommand>
struct Registration {
  Registration() { registered_commands().push_back(std::make_unique<ConcreteCommand>()); }
};

}  // namespace trigon::cli
