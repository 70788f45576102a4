#include <catch2/catch.hpp>

#include <trigon/catalog.hpp>
#include <trigon/error.hpp>
#include <trigon/find.hpp>
#include <trigon/grow.hpp>
#include <trigon/isomorphism.hpp>
#include <trigon/verify.hpp>

#include "catalog/catalog_file.hpp"
#include "support/constructions.hpp"
#include "support/reading.hpp"
#include "support/sandbox.hpp"

namespace trigon::test {
namespace {

/// Three nodes on one wavelength, as a block. Or with each request on its own, which only one group allows.
Grooming triangle_arrangement(bool merged, std::string_view type = "1^3") {
  return {{Topology::path, 3, 2},
          {{{0, 1}, {1, 2}, {0, 2}},
           merged ? std::vector<std::uint32_t>{3} : std::vector<std::uint32_t>{1, 2, 3}},
          {},
          {},
          true,
          GroupType::parse(type)};
}

}  // namespace

TEST_CASE("the catalog keeps one design of each class") {
  const CatalogFile file;
  std::vector<Design> designs;
  for (std::uint64_t seed = 0; seed < 60; ++seed) designs.push_back(shuffled(found("1^13", seed), seed));
  const CatalogTally tally = file.add(designs);
  CHECK(tally.designs == 2);
  CHECK(tally.known == 58);
  CHECK(file.add(designs).designs == 0);
  CHECK(file.sql("SELECT group_concat(automorphisms) FROM (SELECT * FROM designs ORDER BY automorphisms)") ==
        "39,6");
  CHECK(file.sql("SELECT method || seed || version FROM origins") == "test7" + std::string(version()));
  CHECK(file.faults().empty());
}

TEST_CASE("a design is stored as its third points, with no canonical form until a collision") {
  const CatalogFile file;
  const Design large = found("1^259");
  file.add({large, large, found("1^255"), found("5^1")});
  CHECK(file.sql("SELECT group_concat(length(blocks)) FROM designs") ==
        std::to_string(259 * 258 / 3) + "," + std::to_string(255 * 254 / 6) + ",0");
  CHECK(file.sql("SELECT count(key) FROM designs") == "0");
  CHECK(file.open().design(large.type()).value().design == large);
  CHECK(file.open().design(GroupType({5})).value().design.blocks.empty());
}

TEST_CASE("the catalog gives a design with its groups in the order asked for") {
  const CatalogFile file;
  const Design design = shuffled(found("5 3^4"), 3);
  file.add({design});
  const GroupType order = GroupType::parse("3^2 5 3^2");
  const Design back = file.open(Access::read).design(order).value().design;
  CHECK(back.groups == Groups(order));
  CHECK(find_isomorphism(design, back).has_value());
}

TEST_CASE("the catalog refuses what does not verify") {
  const CatalogFile file;
  Design broken = found("1^9");
  broken.blocks.pop_back();
  CHECK_THROWS_AS(file.add({found("1^7"), broken}), Error);
  CHECK_THROWS_AS(
      file.add_batch({.origin = {"test"},
                      .certificates = {{GroupType::parse("1^7"), Status::none, Certificate{Rule::parity}}}}),
      Error);
  Grooming overloaded = triangle_arrangement(true);
  overloaded.problem.factor = 1;
  CHECK_THROWS_AS(file.add_batch({.origin = {"test"}, .arrangements = {overloaded}}), Error);
  CHECK_THROWS_WITH(file.add_batch({.origin = {"test"}, .arrangements = {triangle_arrangement(false)}}),
                    Catch::Contains("not an arrangement of type 1^3"));
  CHECK(file.sql("SELECT count(*) FROM types") == "0");
}

TEST_CASE("arrangements are kept beside designs, and their claims are made afresh") {
  const CatalogFile file;
  file.add({found("3^1")});
  const CatalogTally tally =
      file.add_batch({.origin = {"test"},
                      .arrangements = {triangle_arrangement(false, "3"), triangle_arrangement(true, "3"),
                                       triangle_arrangement(true, "3")}});
  CHECK(tally.arrangements == 2);
  std::vector<bool> optimal;
  file.open().arrangements(GroupType::parse("3"), [&](Grooming&& grooming) {
    optimal.push_back(grooming.optimal);
    return true;
  });
  CHECK(optimal == std::vector{true, false});
}

TEST_CASE("shards merge into a complete classification, and merging twice changes nothing") {
  const GroupType type = GroupType::parse("4^3");
  const std::array<Design, 2> classes = {cyclic_square(4), read_designs("0123 1032 2301 3210").at(0).design};
  const std::array<CatalogFile, 2> shards;
  const CatalogFile whole;
  CatalogTally tally;
  for (std::uint32_t i = 0; i < 2; ++i) {
    shards[i].add_batch({{"classify"},
                         {{classes[i]}},
                         {settle(GroupType::parse("1^4 9")).verdict},
                         {triangle_arrangement(true)},
                         {{type, 1, {i, 2}}}});
    CHECK_FALSE(shards[i].open().entry(type).value().complete);
    whole.open().merge(shards[i].open(Access::read), tally);
  }
  CHECK(std::tuple(tally.designs, tally.certificates, tally.arrangements) == std::tuple(2U, 1U, 1U));
  CHECK(whole.open().entry(type).value().complete);
  CHECK(whole.open().certificate(GroupType::parse("1^2 9 1^2")).has_value());
  for (const CatalogFile* other : {&shards.front(), &shards.back(), &whole})
    whole.open().merge(other->open(Access::read), tally);
  CHECK(tally.designs == 2);
  CHECK(whole.faults().empty());
  const std::string merged = read_file(whole.path);
  whole.open().merge(shards[0].open(Access::read), tally);
  CHECK((read_file(whole.path) == merged));
}

TEST_CASE("check finds each kind of tampering") {
  const auto [statement, fault] = GENERATE(table<std::string, std::string>(
      {{"UPDATE designs SET blocks = x'02040605060606'", "not a 3-GDD"},
       {"UPDATE designs SET fingerprint = 1", "fingerprint"},
       {"UPDATE designs SET key = '1:0'", "key"},
       {"UPDATE designs SET automorphisms = '167'", "group order"},
       {"INSERT INTO designs SELECT NULL, type_id, origin_id, fingerprint, NULL, NULL, blocks FROM designs",
        "isomorph"},
       {"DELETE FROM designs", "classified into 1"},
       {"UPDATE types SET designs = 5", "count"},
       {"DELETE FROM origins", "missing row"},
       {"UPDATE certificates SET verdict = replace(verdict, 'parity', 'weights')", "does not hold"},
       {"UPDATE arrangements SET grooming = replace(grooming, '[0,2]', '[0,1]')", "not a valid grooming"}}));
  const CatalogFile file;
  file.add_batch({{"test"},
                  {{found("1^7")}},
                  {settle(GroupType::parse("1^8")).verdict},
                  {triangle_arrangement(true)},
                  {{GroupType::parse("1^7"), 1}}});
  file.sql(statement);
  CHECK_THAT(file.faults(), Catch::Contains(fault));
  if (fault == "not a 3-GDD")
    CHECK_THROWS_WITH(file.open().design(GroupType::parse("1^7")), Catch::Contains("damaged"));
}

TEST_CASE("a damaged, foreign or newer file is refused and left as it is") {
  const CatalogFile file;
  file.add({found("1^7"), found("1^99")});
  std::string bytes = read_file(file.path);
  std::string cause = "damaged";
  const auto replace_with = [&](std::string_view contents) {
    file.sandbox.write("deep/catalog.sqlite", contents);
  };
  SECTION("cut short") {
    replace_with(bytes.substr(0, bytes.size() / 2));
  }
  SECTION("overwritten inside") {
    replace_with(bytes.replace(bytes.size() / 2 / 4096 * 4096, 4096, 4096, 'x'));
  }
  SECTION("text") {
    replace_with("some notes\n");
  }
  SECTION("one byte") {
    replace_with("\n");
  }
  SECTION("foreign") {
    replace_with("");
    file.sql("PRAGMA journal_mode = WAL; CREATE TABLE designs (x)");
    cause = "not a trigon catalog";
  }
  SECTION("newer") {
    file.sql("PRAGMA user_version = 3");
    cause = "newer";
  }
  SECTION("newer keys") {
    file.sql("UPDATE meta SET value = value + 1");
    cause = "newer";
  }
  bytes = read_file(file.path);
  for (const Access access : {Access::read, Access::write})
    CHECK_THROWS_WITH(file.open(access), Catch::Contains(cause));
  CHECK((read_file(file.path) == bytes));
  CHECK(std::distance(std::filesystem::directory_iterator(file.path.parent_path()), {}) == 1);
}

TEST_CASE("reading creates no file") {
  const CatalogFile file;
  const Catalog catalog = file.open(Access::read);
  CHECK_FALSE(catalog.design(GroupType::parse("1^7")));
  CHECK_FALSE(catalog.certificate(GroupType::parse("1^8")));
  CHECK_FALSE(catalog.entry(GroupType::parse("1^7")));
  CHECK(std::filesystem::is_empty(file.sandbox.path("")));
}

TEST_CASE("grow settles what is not settled") {
  const CatalogFile file;
  Catalog catalog = file.open();
  const CensusResult expected = census({.max_points = 20}, [](Settlement&&) { return true; });
  CatalogTally tally;
  grow(catalog, {.max_points = 20, .shard = {1, 3}}, tally);
  CHECK(tally.designs < expected.exists);
  for (int run = 0; run < 2; ++run) {
    const CensusResult result = grow(catalog, {.max_points = 20}, tally);
    CHECK(result.complete);
    CHECK(std::tuple(result.admissible, result.exists, result.none) ==
          std::tuple(expected.admissible, expected.exists, expected.none));
    CHECK(std::tuple(tally.designs, tally.certificates, tally.known) ==
          std::tuple(expected.exists, expected.none, 0U));
  }

  const GrowParameters three{.min_points = 13, .max_points = 15, .seed = 5, .per_type = 3};
  CHECK(grow(catalog, three, tally).complete);
  CHECK(catalog.entry(GroupType::parse("1^15")).value().designs == 3);
  CHECK(catalog.entry(GroupType::parse("1^13")).value().designs == 2);
  CHECK(catalog.entry(GroupType::parse("1^13")).value().complete);
  CatalogTally again;
  CHECK(grow(catalog, three, again).complete);
  CHECK(again.designs + again.known == 0);
  CHECK(file.faults().empty());
}

TEST_CASE("a catalog of format version 1 is still read") {
  const CatalogFile file;
  std::filesystem::create_directories(file.path.parent_path());
  std::filesystem::copy_file(source_path("tests/fixtures/catalog-v1.sqlite"), file.path);
  CHECK(file.faults().empty());
  const Catalog catalog = file.open(Access::read);
  CHECK(catalog.design(GroupType::parse("1^7")).value().automorphisms == BigInt(168));
  CHECK(catalog.entry(GroupType::parse("1^13")).value().complete);
  CHECK(catalog.entry(GroupType::parse("1^3")).value().arrangements == 1);
  CHECK(catalog.certificate(GroupType::parse("9 1^4")).has_value());
  CHECK(file.add({shuffled(found("1^13"), 1), shuffled(found("3^3"), 2)}).known == 2);
}

}  // namespace trigon::test
