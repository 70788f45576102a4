#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace trigon::test {

struct Outcome {
  int status = -1;
  std::string out;
  std::string err;

  /// Standard output, split at line ends.
  [[nodiscard]] std::vector<std::string> lines() const;
};

/// A scratch folder in which a test runs real processes. It is their working and home folder, so the default
/// catalog is in it too, and `trigon` on their PATH is the program under test.
class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  /// Runs a bash script with no standard input. A pipeline fails if any part does.
  [[nodiscard]] Outcome run(std::string_view script) const;

  [[nodiscard]] std::filesystem::path path(std::string_view name) const { return root_ / "home" / name; }
  void write(std::string_view name, std::string_view contents) const;
  [[nodiscard]] std::string read(std::string_view name) const;

 private:
  std::filesystem::path root_;
};

/// The whole of a file. Throws if it cannot be read.
std::string read_file(const std::filesystem::path& path);

/// A file or folder of the project, such as "tests/fixtures/catalog-v1.sqlite".
std::filesystem::path source_path(std::string_view relative);

}  // namespace trigon::test
