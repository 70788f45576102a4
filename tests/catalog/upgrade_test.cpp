// From format version 1, as the first release wrote it, to version 2.

#include <thread>

#include <catch2/catch.hpp>

#include <trigon/error.hpp>

#include "catalog/catalog_file.hpp"
#include "support/general_oracle.hpp"
#include "support/reading.hpp"

namespace trigon::test {
namespace {

struct FirstReleaseFile : CatalogFile {
  FirstReleaseFile() {
    std::filesystem::create_directories(path.parent_path());
    std::filesystem::copy_file(source_path("tests/fixtures/catalog-v1.sqlite"), path);
  }

  [[nodiscard]] std::string format() const { return sql("PRAGMA user_version"); }
  [[nodiscard]] std::string old_rows() const {
    const Outcome dump = sandbox.run(
        "sqlite3 deep/catalog.sqlite '.dump meta types designs certificates classifications arrangements'");
    REQUIRE(dump.status == 0);
    return dump.out;
  }
};

}  // namespace

TEST_CASE("version 1 is upgraded by the first item that it cannot hold, and keeps every row") {
  const FirstReleaseFile file;
  const Question question = ask("1^7", 3, 2);
  CHECK(file.add_general({to_general(found("1^15"))}).designs == 1);
  CHECK(file.format() == "1");
  const std::string rows = file.old_rows();
  const Catalog reader = file.open(Access::read);
  Catalog writer = file.open();
  CHECK_FALSE(reader.general_design(question));

  CHECK(file.add_general({answer_to(question)}).designs == 1);
  CHECK(file.format() == "2");
  CHECK((file.old_rows() == rows));
  CHECK(file.faults().empty());
  // Those that had it open go on.
  CHECK(reader.general_design(question).has_value());
  CatalogTally tally;
  writer.add({.origin = {"test"}, .general_designs = {{answer_to(ask("1^6", 3, 2))}}}, tally);
  CHECK(tally.designs == 1);
  file.sql("PRAGMA user_version = 3");
  CHECK_THROWS_WITH(reader.general_design(question), Catch::Contains("newer"));
}

TEST_CASE("a catalog of version 2 opens whole, and its keys still name their classes") {
  const Sandbox sandbox;
  std::filesystem::copy_file(source_path("tests/fixtures/catalog-v2.sqlite"), sandbox.path("old.sqlite"));
  sandbox.write("kite", "0 1\n0 2\n1 2\n1 3\n2 3\n");
  const auto run = [&](const std::string& command) {
    return sandbox.run("trigon " + command + " --catalog old.sqlite");
  };
  CHECK(run("catalog check").status == 0);
  CHECK(run("catalog list --json").lines().size() == 6);
  CHECK(run("catalog get 2^4 --block-size 4").status == 1);
  for (const std::string question :
       {"1^7", "1^7 --index 2", "1^13 --block-size 4", "1^8 --covering", "--graph kite --packing"}) {
    CAPTURE(question);
    CHECK(run("catalog get " + question).status == 0);
    CHECK_THAT(run("find " + question + " --seed 5 --save").err, Catch::Contains("Saved nothing new"));
  }
}

TEST_CASE("an upgraded catalog has the schema of a new one, all on the first page") {
  const FirstReleaseFile upgraded;
  const CatalogFile fresh;
  for (const CatalogFile* file : {static_cast<const CatalogFile*>(&upgraded), &fresh})
    file->add_general({answer_to(ask("1^6", 3, 2))});
  const std::string schema = "SELECT group_concat(sql) FROM (SELECT sql FROM sqlite_schema ORDER BY name)";
  CHECK(upgraded.sql(schema) == fresh.sql(schema));
  constexpr char leaf_page = 13;
  CHECK(read_file(fresh.path).at(100) == leaf_page);
}

TEST_CASE("a read-only catalog of version 1 is read and merged from, and stays as it is") {
  const FirstReleaseFile file;
  const std::string bytes = read_file(file.path);
  std::filesystem::permissions(file.path, std::filesystem::perms::owner_read);
  const Catalog old = file.open(Access::read);
  CHECK(old.general_design(ask("1^13")).has_value());
  CHECK(old.general_certificate(ask("1^4 9")).has_value());
  CHECK_FALSE(old.general_entry(ask("1^13", 4)));
  CHECK_FALSE(old.general_entry({Host(3, {{0, 1}, {1, 2}})}));
  old.general_entries([](GeneralCatalogEntry&&) { FAIL_CHECK("it has no general entry"); });
  const CatalogCheck held = old.check([](const std::string& fault) { FAIL_CHECK(fault); });
  const CatalogFile target;
  CatalogTally tally;
  target.open().merge(old, tally);
  CHECK(std::tuple(tally.designs, tally.certificates, tally.arrangements) ==
        std::tuple(held.designs, held.certificates, held.arrangements));
  CHECK(target.open().entry(GroupType::parse("1^13")).value().complete);
  CHECK((read_file(file.path) == bytes));
}

TEST_CASE("an upgrade that fails half way is undone") {
  const FirstReleaseFile file;
  // The last table to be made.
  file.sql("CREATE TABLE surveys (x)");
  const std::string bytes = read_file(file.path);
  CHECK_THROWS_AS(file.add_general({answer_to(ask("1^6", 3, 2))}), Error);
  CHECK((read_file(file.path) == bytes));
  file.sql("DROP TABLE surveys");
  CHECK(file.add_general({answer_to(ask("1^6", 3, 2))}).designs == 1);
}

TEST_CASE("a kill at any write of an upgrade leaves a whole catalog of one version or the other", "[slow]") {
  const FirstReleaseFile file;
  const CatalogFile source;
  source.add_general({answer_to(ask("1^6", 3, 2))});
  std::filesystem::copy_file(source.path, file.sandbox.path("source"));
  std::filesystem::copy_file(source_path("tests/fixtures/kill_at_write.c"), file.sandbox.path("kill.c"));
  const Outcome outcome = file.sandbox.run(R"(set -e
    cc -shared -fPIC kill.c -o kill.so -ldl
    export TRIGON_CATALOG=c
    before=$(trigon catalog list --catalog deep/catalog.sqlite)
    for ((write = 1; ; write += 5)); do
      rm -f c-journal; cp deep/catalog.sqlite c
      LD_PRELOAD=$PWD/kill.so KILL_AT_WRITE=$write trigon catalog merge source >&2 && break
      (($? == 137))
      cmp -s c deep/catalog.sqlite || echo torn
      [[ $(trigon catalog list) == "$before" ]]
      cmp c deep/catalog.sqlite
      trigon catalog merge source >&2
    done
    trigon catalog check >&2
    sqlite3 c 'PRAGMA user_version')");
  CAPTURE(outcome.err);
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, Catch::EndsWith("torn\n2\n"));
}

TEST_CASE("writers that upgrade at once store one graph and one design") {
  const FirstReleaseFile file;
  std::vector<CatalogTally> tallies(4);
  std::vector<std::thread> writers;
  writers.reserve(tallies.size());
  for (std::size_t i = 0; i < tallies.size(); ++i) {
    const auto last = static_cast<Point>(3 + i);
    const Question question{Host(7, {{0, 1}, {0, last}, {1, last}})};
    writers.emplace_back([&, i, design = GeneralDesign{question, BlockList(3, {0, 1, last})}] {
      tallies[i] = file.add_general({design});
    });
  }
  for (std::thread& writer : writers) writer.join();
  CHECK(tallies[0].designs + tallies[1].designs + tallies[2].designs + tallies[3].designs == 1);
  CHECK(file.sql("SELECT count(*) FROM graphs") == "1");
  CHECK(file.faults().empty());
}

}  // namespace trigon::test
