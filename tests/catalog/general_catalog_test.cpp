#include <algorithm>
#include <numeric>
#include <set>

#include <catch2/catch.hpp>

#include <trigon/error.hpp>
#include <trigon/general_classify.hpp>
#include <trigon/general_isomorphism.hpp>
#include <trigon/grow.hpp>
#include <trigon/verify_general.hpp>

#include "catalog/catalog_file.hpp"
#include "support/general_oracle.hpp"
#include "support/reading.hpp"

namespace trigon::test {
namespace {

Permutation any_relabelling(int points, std::uint64_t seed) {
  Permutation map(points);
  std::iota(map.begin(), map.end(), Point{0});
  support::Random(seed).shuffle(map);
  return map;
}

/// Cycles of triangles {2i, 2i + 1, 2i + 2}, with so many in each.
GeneralDesign necklaces(const std::vector<int>& lengths, int multiplicity = 1, int index = 1) {
  std::vector<Host::Edge> edges;
  BlockList blocks(3);
  int start = 0;
  for (const int length : lengths) {
    for (int i = 0; i < 2 * length; i += 2) {
      const auto at = [&](int step) { return static_cast<Point>(start + (i + step) % (2 * length)); };
      for (int copy = 0; copy < multiplicity * index; ++copy) blocks.push_back({at(0), at(1), at(2)});
      for (int side = 0; side < 3; ++side) edges.push_back({at(side), at((side + 1) % 3), multiplicity});
    }
    start += 2 * length;
  }
  blocks.sort();
  return {{Host(start, edges, index)}, blocks};
}

Question only_simple(Question question) {
  question.simple = true;
  return question;
}

std::vector<GeneralDesign> stored_answers(const Catalog& catalog, const Question& question) {
  std::vector<GeneralDesign> all;
  catalog.general_designs(question, [&](GeneralCatalogDesign&& stored) {
    all.push_back(std::move(stored.design));
    return true;
  });
  return all;
}

CatalogBatch classified(const Question& question, Shard shard = {}) {
  CatalogBatch batch{{"classify"}};
  const GeneralClassifyResult result =
      classify_general({question, shard}, [&](const GeneralDesign& design, const BigInt& order) {
        batch.general_designs.push_back({design, order});
        return true;
      });
  batch.general_classifications.push_back({question, result.totals.classes, shard, result.optimum});
  return batch;
}

/// A graph on which a packing has at most three blocks, which counting does not show.
Question loosely_bounded() {
  std::vector<Host::Edge> edges = {{1, 2}, {1, 3}, {1, 4}, {1, 5}, {2, 4}, {2, 5}, {3, 6}, {4, 5}};
  for (Point x = 1; x <= 6; ++x) edges.push_back({0, x});
  return {Host(7, edges), 3, Role::packing};
}

/// One row or more in each table of the general model.
void fill_with_every_kind(const CatalogFile& file) {
  file.add_batch(classified(ask("1^7", 3, 2)));
  file.add_general({necklaces({5}), answer_to(ask("1^6", 3, 1, Role::packing))});
  file.add_batch({.origin = {"test"},
                  .general_certificates = {settle_general({ask("1^6", 4)}).verdict},
                  .bounds = {{loosely_bounded(), 3}}});
}

}  // namespace

TEST_CASE("the catalog agrees with brute force on random questions, under any labels", "[slow]") {
  support::Random random(12);
  for (std::uint64_t round = 0; round < 60; ++round) {
    Question question = random_question(random);
    question.containing = {};
    question.automorphisms.clear();
    CAPTURE(spell_out(question));
    const std::vector<BlockList> answers = all_answers(question);
    const CatalogFile file;
    CatalogBatch batch{{"test"}};
    std::set<std::string> keys;
    for (std::size_t i = 0; i < answers.size(); i += 1 + answers.size() / 20) {
      GeneralDesign design{question, answers[i]};
      if (question.role != Role::decomposition) design.bound = answers[i].size();
      keys.insert(general_canonical_form(design).key);
      batch.general_designs.push_back({design.relabelled(any_relabelling(question.points(), i % 3))});
    }
    if (answers.empty()) batch.general_certificates.push_back(settle_general({question}).verdict);
    CHECK(file.add_batch(batch).designs == keys.size());

    const CatalogFile merged;
    Catalog catalog = merged.open();
    CatalogTally tally;
    catalog.merge(file.open(Access::read), tally);
    const Question asked = question.relabelled(any_relabelling(question.points(), 100 + round));
    std::set<std::string> found;
    for (const GeneralDesign& design : stored_answers(catalog, asked)) {
      CHECK(design.question == asked);
      CHECK(design.optimal() == (question.role != Role::decomposition));
      found.insert(general_canonical_form(design).key);
    }
    CHECK(found == keys);
    CHECK(catalog.general_entry(asked).value().designs == keys.size());
    const std::optional<GeneralVerdict> verdict = catalog.general_certificate(asked);
    REQUIRE(verdict.has_value() == answers.empty());
    if (verdict) CHECK(verify_verdict(*verdict).validity == Validity::valid);
    CHECK((file.faults() + merged.faults()).empty());
  }
}

TEST_CASE("triples at index 1 go to their own tables, however they were asked for") {
  const CatalogFile file;
  GeneralDesign packing = to_general(found("1^7"));
  packing.question.role = Role::packing;
  std::vector<Host::Edge> edges;
  for (Point x = 0; x < 7; ++x) {
    for (Point y = 0; y < x; ++y) edges.push_back({x, y});
  }
  const CatalogTally tally = file.add_general({packing, {{Host(7, edges)}, packing.blocks}});
  CHECK(std::pair(tally.designs, tally.known) == std::pair<std::uint64_t, std::uint64_t>(1, 1));
  CHECK(file.sql("SELECT count(*) FROM questions") == "0");
  CHECK(file.open().design(GroupType::parse("1^7")).has_value());
  CHECK(file.open().general_design(ask("1^7", 3, 1, Role::covering)).value().design.optimal());
  CHECK(file.open().general_entry({Host(7, edges)}).value().designs == 1);
}

TEST_CASE("a graph is found under other labels, and told from one with the same fingerprint") {
  const int length = GENERATE(4, 70);
  const CatalogFile file;
  const GeneralDesign one = necklaces({2 * length});
  const GeneralDesign two = necklaces({length, length});
  const Permutation map = any_relabelling(4 * length, 1);
  CHECK(file.add_general({one}).designs == 1);
  CHECK_FALSE(file.open().general_design(two.question));
  CHECK(file.add_general({one.relabelled(map), two.relabelled(map), two}).designs == 1);
  for (const GeneralDesign& design : {one, two, one.relabelled(map), two.relabelled(map)})
    CHECK(file.open().general_design(design.question).value().design == design);
  CHECK(file.add_general({necklaces({2 * length}, 2), necklaces({2 * length}, 1, 2)}).designs == 1);
  CHECK(file.sql("SELECT count(*) FROM graphs") == "2");
  CHECK(file.faults().empty());
}

TEST_CASE("the best packing or covering comes first, with the best bound") {
  const CatalogFile file;
  const GeneralDesign packing = answer_to(ask("1^8", 3, 1, Role::packing));
  const GeneralDesign covering = answer_to(ask("1^8", 3, 1, Role::covering));
  GeneralDesign short_packing = packing;
  short_packing.blocks.truncate(5);
  GeneralDesign long_covering = covering;
  long_covering.blocks.push_back({0, 1, 2});
  file.add_general({short_packing, long_covering});
  CHECK(file.open().general_design(packing.question).value().design == short_packing);
  file.add_general({packing, covering});
  for (const GeneralDesign& best : {packing, covering}) {
    CHECK(stored_answers(file.open(), best.question).size() == 2);
    CHECK(file.open().general_design(best.question).value().design == best);
    CHECK(file.open().general_entry(best.question).value().best == best.bound);
  }

  const Question question = loosely_bounded();
  REQUIRE(block_bound(question) > 3);
  const BlockList blocks(3, {0, 1, 5, 0, 3, 6, 1, 2, 4});
  file.add_general({{question, blocks}});
  CHECK_FALSE(file.open().general_design(question).value().design.optimal());
  CHECK(file.add_general({{question, blocks, 3}}).bounds == 1);
  CHECK(file.add_general({{question, blocks, 3}}).bounds == 0);
  CHECK(file.open().general_design(question).value().design.optimal());
  CHECK_THROWS_WITH(file.add_general({{question, BlockList(3, {0, 1, 2}), 1}}),
                    Catch::Contains("a bound for"));
  CHECK(file.faults().empty());
}

TEST_CASE("what rests on given blocks, a group or simplicity is not stored as unconditional") {
  const CatalogFile file;
  // These blocks leave no triangle of K6 open, yet a packing can have four.
  Question extension = ask("1^6", 3, 1, Role::packing);
  extension.containing = BlockList(3, {0, 1, 2, 3, 4, 5});
  file.add_general({{extension, extension.containing, 2}});
  CHECK(file.open().general_design(ask("1^6", 3, 1, Role::packing)).value().design.bound == 4);
  CHECK_THROWS_AS(file.open().general_design(extension), Error);
  Question swapped = ask("1^7", 3, 2);
  swapped.automorphisms = {{1, 0, 2, 3, 4, 5, 6}};
  CHECK_THROWS_WITH(
      file.add_batch({.origin = {"test"}, .general_certificates = {{swapped, Status::none, Certificate{}}}}),
      Catch::Contains("only under constraints"));

  const Question doubled = ask("1^3", 3, 2);
  const Question packed = ask("1^4", 3, 3, Role::packing);
  const Question odd = ask("1^4", 3, 3);
  file.add_batch({.origin = {"test"},
                  .general_designs = {{answer_to(doubled)}, {answer_to(only_simple(packed))}},
                  .general_certificates = {{only_simple(doubled), Status::none, Certificate{}},
                                           {only_simple(odd), Status::none, Certificate{Rule::parity}}}});
  const Catalog catalog = file.open(Access::read);
  CHECK(catalog.general_certificate(only_simple(doubled)).has_value());
  CHECK_FALSE(catalog.general_certificate(doubled));
  CHECK_FALSE(catalog.general_design(only_simple(doubled)));
  CHECK(catalog.general_certificate(odd).has_value());
  CHECK(catalog.general_design(only_simple(packed)).value().design.optimal());
  CHECK(catalog.general_design(packed).value().design.bound == block_bound(packed));
  std::vector<bool> refuted;
  catalog.general_entries([&](GeneralCatalogEntry&& entry) {
    if (entry.question.points() == 3) refuted.push_back(entry.refuted);
  });
  CHECK(refuted == std::vector{false, true});
  CHECK(file.faults().empty());
}

TEST_CASE("an invalid general item keeps its whole batch out") {
  const CatalogFile file;
  const GeneralDesign good = necklaces({4});
  GeneralDesign broken = good;
  broken.blocks.truncate(3);
  CHECK_THROWS_AS(file.add_general({good, to_general(found("1^7")), broken}), Error);
  CHECK_THROWS_AS(file.add_batch({.origin = {"test"},
                                  .general_designs = {{good}},
                                  .general_certificates = {{good.question, Status::none, Certificate{}}}}),
                  Error);
  CHECK(file.sql("SELECT (SELECT count(*) FROM graphs) + (SELECT count(*) FROM types)") == "0");
}

TEST_CASE("general shards merge into a complete classification") {
  const Question question = ask("1^7", 3, 2);
  const CatalogFile whole;
  CatalogTally tally;
  for (std::uint32_t i = 0; i < 2; ++i) {
    const CatalogFile shard;
    shard.add_batch(classified(question, {i, 2}));
    whole.open().merge(shard.open(Access::read), tally);
    const std::optional<GeneralCatalogEntry> entry = whole.open().general_entry(question);
    CHECK((entry && entry->complete) == (i == 1));
  }
  CHECK(tally.designs == 4);
  const GeneralCatalogEntry simple = whole.open().general_entry(only_simple(question)).value();
  CHECK((simple.complete && simple.designs == 1));
  const std::string before = read_file(whole.path);
  whole.open().merge(whole.open(Access::read), tally);
  CHECK((read_file(whole.path) == before));

  const CatalogFile other;
  other.add_batch(classified(only_simple(question)));
  CHECK(other.open().general_entry(only_simple(question)).value().complete);
  CHECK_FALSE(other.open().general_entry(question).value().complete);
  other.add_batch(classified(ask("1^6", 3, 1, Role::packing)));
  CHECK(other.open().general_entry(ask("1^6", 3, 1, Role::packing)).value().complete);
  CHECK((whole.faults() + other.faults()).empty());
}

TEST_CASE("check finds each kind of tampering with the general tables") {
  const auto [statement, fault] = GENERATE(table<std::string, std::string>(
      {{"UPDATE answers SET blocks = x'000102' WHERE id = 1", "answer 1 is not a 3-GDD"},
       {"UPDATE answers SET simple = 1", "repeated blocks"},
       {"UPDATE answers SET size = 3 WHERE id = 6", "count of blocks"},
       {"UPDATE answers SET key = 'g1:0' WHERE id = 1", "wrong key"},
       {"UPDATE answers SET key = NULL WHERE id = 1", "isomorph"},
       {"UPDATE answers SET automorphisms = '5' WHERE id = 1", "group order"},
       {"DELETE FROM answers WHERE id = 2", "classified into 4"},
       {"DELETE FROM questions WHERE id = 1", "missing row"},
       {"UPDATE questions SET block_size = 0", "cannot be read"},
       {"UPDATE graphs SET fingerprint = 1", "lookup"},
       {"UPDATE graphs SET edges = x'000000000100'", "cannot be read"},
       {"UPDATE proofs SET bound = 1 WHERE bound = 3", "the bound for"},
       {"UPDATE proofs SET certificate = '{}' WHERE bound IS NULL", "the certificate for"},
       {"UPDATE proofs SET question_id = 1 WHERE bound IS NULL", "both a design and a certificate"}}));
  const CatalogFile file;
  fill_with_every_kind(file);
  file.sql(statement);
  CHECK_THAT(file.faults(), Catch::Contains(fault));
  if (fault == "answer 1 is not a 3-GDD")
    CHECK_THROWS_WITH(file.open().general_design(ask("1^7", 3, 2)), Catch::Contains("damaged"));
  const CatalogFile repaired;
  CatalogTally tally;
  repaired.open().merge(file.open(Access::salvage), tally, [](const std::string&) {});
  CHECK(repaired.faults().empty());
}

TEST_CASE("merge takes the general items that a lost page leaves", "[slow]") {
  constexpr std::size_t page = 4096;
  const CatalogFile file;
  fill_with_every_kind(file);
  std::vector<GeneralDesign> designs;
  for (std::uint64_t seed = 0; seed < 60; ++seed) designs.push_back(answer_to(ask("1^13", 3, 2), seed));
  file.add_general(designs);
  const CatalogCheck stored = file.open().check([](const std::string& fault) { FAIL_CHECK(fault); });
  const std::string whole = read_file(file.path);
  int costly = 0;
  for (std::size_t start = page; start < whole.size(); start += page) {
    file.sandbox.write("damaged", std::string(whole).replace(start, page, page, '\0'));
    const CatalogFile target;
    CatalogTally tally;
    std::string reports;
    target.open().merge(Catalog(file.sandbox.path("damaged"), Access::salvage), tally,
                        [&](const std::string& line) { reports += line + '\n'; });
    CAPTURE(start, reports);
    const std::uint64_t lost =
        stored.designs + stored.certificates - tally.designs - tally.certificates - tally.bounds;
    CHECK(lost < stored.designs + stored.certificates);
    CHECK((tally.left > 0) == (lost > 0));
    CHECK(target.faults().empty());
    if (tally.designs < stored.designs / 2) ++costly;
  }
  // Only the page that lists the other pages of `answers`.
  CHECK(costly == 1);
}

TEST_CASE("grow settles the types of any block size and index") {
  const CatalogFile file;
  Catalog catalog = file.open();
  const CensusResult expected =
      census_general({{.max_points = 7}, 3, 2}, [](GeneralSettlement&&) { return true; });
  REQUIRE(expected.none > 0);
  CatalogTally tally;
  for (int run = 0; run < 2; ++run) {
    const CensusResult result = grow_general(catalog, {{.max_points = 7}, 3, 2}, tally);
    CHECK(std::tuple(result.complete, result.admissible, result.exists, result.none) ==
          std::tuple(true, expected.admissible, expected.exists, expected.none));
    CHECK(std::tuple(tally.designs, tally.certificates, tally.known) ==
          std::tuple(expected.exists, expected.none, 0U));
  }
  CHECK(grow_general(catalog, {{.min_points = 7, .max_points = 7, .per_type = 5}, 3, 2}, tally).complete);
  const GeneralCatalogEntry entry = catalog.general_entry(ask("1^7", 3, 2)).value();
  CHECK((entry.complete && entry.designs == 4));
  CHECK(file.faults().empty());
}

}  // namespace trigon::test
