#include "cli/parsing/manual.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trigon/version.hpp>

namespace trigon::cli {
namespace {

constexpr std::string_view purpose = "find, count and classify 3-GDDs, and groom traffic with them";
constexpr std::string_view about_types =
    "A TYPE is one argument that lists the group sizes, such as \"3^2 5^1 3^2\". A FILE of - is standard "
    "input.";
constexpr std::string_view about_status =
    "0 done, 1 a definite no, 2 bad usage or input, 3 undecided in the time allowed, 130 interrupted.";
constexpr std::string_view about_cpu =
    "baseline, avx2 or avx512: caps the instructions that the kernels use. No result depends on it.";

std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char letter : text) {
    switch (letter) {
      case '\\':
        escaped += "\\e";
        break;
      case '-':
        escaped += "\\-";
        break;
      case '^':
        escaped += "\\(ha";
        break;
      case '"':
        escaped += "\\(dq";
        break;
      case '\'':
        escaped += "\\(aq";
        break;
      default:
        escaped += letter;
    }
  }
  return escaped;
}

std::string roff_parameters(const Syntax& syntax) {
  std::string text;
  for (const Parameter& parameter : syntax.parameters()) {
    text += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff(parameter.name), roff(parameter.value_name),
                        roff(full_help(parameter)));
  }
  return text;
}

}  // namespace

std::vector<Command*> commands_by_topic() {
  std::vector<Command*> commands;
  for (const auto& command : registered_commands()) commands.push_back(command.get());
  std::ranges::sort(commands, {}, [](const Command* command) {
    return std::pair(command->info().topic, command->info().name);
  });
  return commands;
}

std::string full_help(const Parameter& parameter) {
  if (parameter.choices.empty()) return parameter.help;
  return fmt::format("{} ({})", parameter.help, fmt::join(parameter.choices, ", "));
}

std::string overview() {
  constexpr std::array<std::string_view, 5> headings = {"Existence", "Isomorphs", "Files", "Grooming",
                                                        "Catalog"};
  std::string text = fmt::format("trigon: {}\n\nUsage: trigon COMMAND [ARGUMENTS] [OPTIONS]\n", purpose);
  std::optional<Topic> topic;
  for (const Command* command : commands_by_topic()) {
    const CommandInfo info = command->info();
    if (std::exchange(topic, info.topic) != info.topic) {
      text += fmt::format("\n{}:\n", headings[static_cast<std::size_t>(info.topic)]);
    }
    text += fmt::format("  {:<15}{}\n", info.name, info.summary);
  }
  return text + fmt::format(
                    "\n{}\nExit status: {}\n\"trigon COMMAND --help\" gives a command's options.\n\n"
                    "Example:\n  trigon find \"3^2 5^1 3^2\"\n",
                    about_types, about_status);
}

std::string man_page() {
  std::string text = fmt::format(
      ".TH TRIGON 1 \"\" \"trigon {}\"\n.SH NAME\ntrigon \\- {}\n.SH SYNOPSIS\n.B trigon\n"
      "\\fICOMMAND\\fR [\\fIARGUMENTS\\fR] [\\fIOPTIONS\\fR]\n.SH DESCRIPTION\n{}\n.SH COMMANDS\n",
      version(), purpose, roff(about_types));
  for (Command* command : commands_by_topic()) {
    const CommandInfo info = command->info();
    Syntax syntax;
    command->declare(syntax);
    text += fmt::format(".SS {}\n{}.\n{}.PP\n.EX\n{}\n.EE\n", info.name, roff(info.summary),
                        roff_parameters(syntax), roff(info.example));
  }
  CommonOptions options;
  Syntax common;
  options.declare(common);
  return text +
         fmt::format(".SH COMMON OPTIONS\n{}.SH ENVIRONMENT\n.TP\n.B TRIGON_CPU\n{}\n.SH EXIT STATUS\n{}\n",
                     roff_parameters(common), about_cpu, about_status);
}

std::string bash_completion() {
  // What may follow each run of command words, and each option that has choices.
  std::map<std::string, std::set<std::string>> after_command;
  std::map<std::string, std::set<std::string>> after_option;
  for (Command* command : commands_by_topic()) {
    const std::string name(command->info().name);
    const std::size_t space = name.find(' ');
    after_command[""].insert(name.substr(0, space));
    if (space != std::string::npos) after_command[name.substr(0, space)].insert(name.substr(space + 1));
    CommonOptions options;
    Syntax syntax;
    command->declare(syntax);
    options.declare(syntax);
    for (const Parameter& parameter : syntax.parameters()) {
      if (!parameter.positional()) after_command[name + "*"].insert(parameter.name);
      for (const std::string& choice : parameter.choices) after_option[parameter.name].insert(choice);
    }
  }
  std::string text =
      "_trigon() {\n  local words current=${COMP_WORDS[COMP_CWORD]}\n  case "
      "\"${COMP_WORDS[*]:1:COMP_CWORD-1}\" in\n";
  for (const auto& [option, choices] : after_option) {
    text += fmt::format("    *' {}') words='{}' ;;\n", option, fmt::join(choices, " "));
  }
  for (const auto& [command, words] : after_command) {
    // Options are offered only after a dash, so that file names complete otherwise.
    text += command.ends_with('*')
                ? fmt::format("    '{}'*) [[ $current == -* ]] && ", command.substr(0, command.size() - 1))
                : fmt::format("    '{}') ", command);
    text += fmt::format("words='{}' ;;\n", fmt::join(words, " "));
  }
  return text +
         "  esac\n  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")\n}\n"
         "complete -o default -F _trigon trigon\n";
}

}  // namespace trigon::cli
