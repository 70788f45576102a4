// Runs the commands that the README, the docs and the help show.

#include <sstream>

#include <catch2/catch.hpp>

#include "support/sandbox.hpp"

namespace trigon::test {
namespace {

/// The blocks fenced as `sh`, as one script.
std::string shell_blocks(const std::string& markdown) {
  std::string script;
  bool inside = false;
  std::istringstream lines(markdown);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```")) {
      inside = line == "```sh";
    } else if (inside) {
      script += line + '\n';
    }
  }
  return script;
}

void check_script_runs(const std::string& script) {
  const Outcome outcome = Sandbox().run("set -e; trap 'echo \"failed: $BASH_COMMAND\" >&2' ERR\n" + script);
  INFO(outcome.err);
  CHECK(outcome.status == 0);
}

}  // namespace

TEST_CASE("the commands in the README and the docs work", "[slow]") {
  std::vector<std::filesystem::path> pages = {source_path("README.md")};
  for (const auto& entry : std::filesystem::directory_iterator(source_path("docs"))) {
    if (entry.path().extension() == ".md") pages.push_back(entry.path());
  }
  const std::string readme = read_file(pages[0]);
  REQUIRE_FALSE(shell_blocks(readme).empty());
  for (const auto& page : pages) {
    CAPTURE(page);
    check_script_runs(shell_blocks(read_file(page)));
    if (page != pages[0]) CHECK_THAT(readme, Catch::Contains("(docs/" + page.filename().string() + ")"));
  }
}

TEST_CASE("each command's help has an example that works, and the manual lists its options", "[slow]") {
  const Sandbox sandbox;
  const auto commands = sandbox.run(R"(trigon --help | sed -nE 's/^  ([a-z]+( [a-z]+)?)  .*/\1/p')").lines();
  REQUIRE(commands.size() >= 20);
  const std::string manual = read_file(source_path("docs/commands.md"));
  for (const std::string& command : commands) {
    CAPTURE(command);
    const std::string example = sandbox.run("trigon " + command + " --help | sed '1,/^Example:/d'").out;
    CHECK_THAT(example, Catch::Contains("trigon " + command));
    check_script_runs(example);
    CHECK_THAT(manual, Catch::Contains("`" + command));
    for (const std::string& option :
         sandbox.run("trigon " + command + " --help | grep -oE '^  --[a-z-]+' | tr -d ' '").lines()) {
      CHECK_THAT(manual, Catch::Contains("`" + option));
    }
  }
}

}  // namespace trigon::test
