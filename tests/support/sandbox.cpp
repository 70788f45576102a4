#include "support/sandbox.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

#include <fmt/core.h>

namespace trigon::test {

std::vector<std::string> Outcome::lines() const {
  std::vector<std::string> result;
  std::istringstream stream(out);
  for (std::string line; std::getline(stream, line);) result.push_back(line);
  return result;
}

Sandbox::Sandbox() {
  std::string name = (std::filesystem::temp_directory_path() / "trigon-test-XXXXXX").string();
  if (::mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make a scratch folder");
  root_ = name;
  std::filesystem::create_directory(root_ / "home");
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

Outcome Sandbox::run(std::string_view script) const {
  write("../script", script);
  const std::string command = fmt::format(
      "cd '{}/home' && unset TRIGON_CATALOG XDG_DATA_HOME && HOME=\"$PWD\" PATH='{}':\"$PATH\" "
      "bash -o pipefail ../script </dev/null >../out 2>../err",
      root_.string(), std::filesystem::path(TRIGON_PROGRAM).parent_path().string());
  const int status = std::system(command.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read("../out"), read("../err")};
}

void Sandbox::write(std::string_view name, std::string_view contents) const {
  std::ofstream(path(name), std::ios::binary) << contents;
}

std::string Sandbox::read(std::string_view name) const {
  return read_file(path(name));
}

std::string read_file(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream contents;
  contents << file.rdbuf();
  return contents.str();
}

std::filesystem::path source_path(std::string_view relative) {
  return std::filesystem::path(TRIGON_SOURCE_DIR) / relative;
}

}  // namespace trigon::test
