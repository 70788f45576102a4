#include <algorithm>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include <catch2/catch.hpp>

namespace trigon::test {
namespace {

struct IncludeLine {
  /// The folder of the library that the file is in.
  std::string room;
  std::string file;
  /// With its opening quote or bracket.
  std::string target;
};

std::vector<IncludeLine> includes_under(const std::string& library) {
  const std::filesystem::path root = std::filesystem::path(TRIGON_SOURCE_DIR) / library;
  std::vector<IncludeLine> lines;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(root)) {
    if (entry.path().extension() != ".hpp" && entry.path().extension() != ".cpp") continue;
    const std::filesystem::path file = entry.path().lexically_relative(root);
    std::ifstream in(entry.path());
    for (std::string line; std::getline(in, line);) {
      if (line.starts_with("#include "))
        lines.push_back({*file.begin(), file, line.substr(9, line.find_first_of("\">", 10) - 9)});
    }
  }
  REQUIRE(lines.size() > 100);
  return lines;
}

void check_one_way(const std::string& library, const std::vector<std::string>& rooms) {
  for (const auto& [room, file, target] : includes_under(library)) {
    if (target[0] != '"') continue;
    CAPTURE(file, target);
    const auto from = std::ranges::find(rooms, room);
    REQUIRE(from != rooms.end());
    CHECK(std::ranges::find(rooms, target.substr(1, target.find('/') - 1)) <= from);
  }
}

}  // namespace

TEST_CASE("each room includes only the rooms before it") {
  check_one_way("engine",
                {"support", "symmetry", "cover", "triples", "search", "construct", "schedule", "grooming"});
  check_one_way("designs", {"model", "verify", "formats"});
}

TEST_CASE("exact cover knows no design") {
  for (const auto& [room, file, target] : includes_under("engine")) {
    if (room != "cover" && room != "support") continue;
    CAPTURE(file, target);
    CHECK_FALSE(target.starts_with("\"symmetry/"));
    if (!target.starts_with("<trigon/")) continue;
    CHECK((target == "<trigon/control.hpp" || target == "<trigon/error.hpp" ||
           target == "<trigon/big_int.hpp" || target == "<trigon/instructions.hpp"));
  }
}

TEST_CASE("CaDiCaL and Clp each have one wrapper") {
  for (const auto& [room, file, target] : includes_under("engine")) {
    CAPTURE(target);
    if (target.starts_with("<cadical")) CHECK(file == "support/sat_solver.cpp");
    if (target.starts_with("<Clp")) CHECK(file == "support/simplex.cpp");
  }
}

}  // namespace trigon::test
