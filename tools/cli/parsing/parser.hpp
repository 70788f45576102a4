#pragma once

#include <span>
#include <string>

#include "cli/command.hpp"

namespace trigon::cli {

/// Fills in `options` and the command that `arguments` name, and returns that command. Returns null after
/// printing help or the version. Throws Error for bad usage.
Command* parse_command_line(std::span<const std::string> arguments, CommonOptions& options);

}  // namespace trigon::cli
