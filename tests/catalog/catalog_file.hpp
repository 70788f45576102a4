#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <sqlite3.h>
#include <catch2/catch.hpp>

#include <trigon/catalog.hpp>
#include <trigon/general_find.hpp>

#include "support/sandbox.hpp"

namespace trigon::test {

using Access = Catalog::Access;

/// A catalog in a scratch folder.
struct CatalogFile {
  Sandbox sandbox;
  std::filesystem::path path = sandbox.path("deep/catalog.sqlite");

  [[nodiscard]] Catalog open(Access access = Access::write) const { return {path, access}; }

  CatalogTally add(const std::vector<Design>& designs) const {
    CatalogBatch batch{{"test", 7}};
    for (const Design& design : designs) batch.designs.push_back({design});
    return add_batch(batch);
  }
  CatalogTally add_batch(const CatalogBatch& batch) const {
    CatalogTally tally;
    open().add(batch, tally);
    return tally;
  }

  /// The first value that the statements give.
  std::string sql(const std::string& statements) const {
    sqlite3* connection = nullptr;
    std::string first;
    const auto keep = [](void* text, int, char** values, char**) {
      *static_cast<std::string*>(text) = values[0] != nullptr ? values[0] : "NULL";
      return 0;
    };
    sqlite3_open(path.c_str(), &connection);
    const int code = sqlite3_exec(connection, statements.c_str(), keep, &first, nullptr);
    sqlite3_close(connection);
    REQUIRE(code == SQLITE_OK);
    return first;
  }

  CatalogTally add_general(const std::vector<GeneralDesign>& designs) const {
    CatalogBatch batch{{"test", 7}};
    for (const GeneralDesign& design : designs) batch.general_designs.push_back({design});
    return add_batch(batch);
  }

  [[nodiscard]] std::string faults() const {
    std::string all;
    open(Access::read).check([&](const std::string& fault) { all += fault + '\n'; });
    return all;
  }
};

inline GeneralDesign answer_to(const Question& question, std::uint64_t seed = 1) {
  return settle_general({.question = question, .seed = seed}).design.value();
}

}  // namespace trigon::test
