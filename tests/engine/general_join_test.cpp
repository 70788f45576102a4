#include <sstream>

#include <catch2/catch.hpp>

#include <trigon/error.hpp>
#include <trigon/general_classify.hpp>
#include <trigon/jobs.hpp>
#include <trigon/join.hpp>
#include <trigon/permutation.hpp>

#include "support/general_oracle.hpp"
#include "support/sandbox.hpp"

namespace trigon::test {
namespace {

std::string classification_shard(const Question& question, Shard shard) {
  std::ostringstream out;
  DesignWriter writer(Format::json, out);
  const auto print = [&](const GeneralDesign& design, const BigInt& order) {
    writer.write(design, {order});
    return true;
  };
  const ClassifyState totals = classify_general({question, shard}, print).totals;
  writer.finish();
  jobs::Identity job{"classify", shard};
  job.set("version", classify_version).set(question);
  const jobs::ClassTotals counted{totals.classes, totals.labelled, totals.expected};
  return out.str() + jobs::to_json({true, counted, job}).to_string() + "\n";
}

std::string census_shard(Shard shard) {
  std::string text;
  GeneralCensusParameters parameters{{}, 4};
  parameters.types.max_points = 13;
  parameters.types.shard = shard;
  const CensusResult result = census_general(parameters, [&](GeneralSettlement&& settlement) {
    text += to_json(settlement.verdict) + "\n";
    return true;
  });
  jobs::Identity job{"census", shard};
  job.set("max_points", 13).set("block_size", 4);
  const jobs::TypeTotals totals{result.admissible, result.exists, result.none, result.unknown};
  return text + jobs::to_json({true, totals, job}).to_string() + "\n";
}

std::vector<std::string> as_shard_files(const Sandbox& sandbox, const std::vector<std::string>& texts) {
  std::vector<std::string> paths;
  for (const std::string& text : texts) {
    const std::string name = std::to_string(paths.size());
    sandbox.write(name, text);
    paths.push_back(sandbox.path(name));
  }
  return paths;
}

std::string with_first_replaced(std::string text, std::string_view from, std::string_view to) {
  return text.replace(text.find(from), from.size(), to);
}

}  // namespace

TEST_CASE("the shards of a general classification join to the whole") {
  Question with_group = ask("1^9", 3, 2);
  with_group.automorphisms = {parse_cycles("(0 1 2)(3 4 5)(6 7 8)", 9)};
  Question with_block = ask("1^7", 3, 1, Role::covering);
  with_block.containing = BlockList(3, {0, 1, 2, 0, 1, 3});
  const Question on_graph{Host(5, {{0, 1, 2}, {0, 2}, {1, 2}, {0, 3}, {1, 3}, {2, 3}, {3, 4}}), 3,
                          Role::packing};
  const Question question = GENERATE_REF(ask("1^7", 3, 3), ask("3^5", 4), ask("1^8", 3, 1, Role::covering),
                                         ask("2^6"), with_group, with_block, on_graph);
  CAPTURE(question.to_string());
  const Sandbox sandbox;
  const auto paths = as_shard_files(
      sandbox, {classification_shard(question, {1, 2}), classification_shard(question, {0, 2})});
  std::uint64_t visited = 0;
  const auto joined =
      std::get<GeneralJoinedClasses>(join_general_shards(paths, [&](const GeneralRecord&) { ++visited; }));
  const auto whole = classify_general({question}, [](const GeneralDesign&, const BigInt&) { return true; });
  CHECK(joined.question == question);
  CHECK(joined.classes == whole.totals.classes);
  CHECK(visited == whole.totals.classes);
  CHECK(joined.labelled == count_general({question}).labelled);
  if (question.is_triple_gdd()) {
    CHECK(std::get<JoinedClasses>(join_shards(paths, {})).classes == visited);
  } else {
    CHECK_THROWS_WITH(join_shards(paths, {}), Catch::Contains("join_general_shards"));
  }
}

TEST_CASE("the shards of a census of 4-GDDs join to the whole") {
  const Sandbox sandbox;
  const auto paths = as_shard_files(sandbox, {census_shard({0, 2}), census_shard({1, 2})});
  const auto joined = std::get<CensusResult>(join_general_shards(paths, {}));
  const auto whole =
      std::get<CensusResult>(join_general_shards(as_shard_files(sandbox, {census_shard({})}), {}));
  CHECK(joined.exists == 4);
  CHECK(joined.none == whole.none);
  CHECK(joined.admissible == whole.admissible);
}

TEST_CASE("join refuses general shards that were tampered with") {
  const std::string twofold = classification_shard(ask("1^7", 3, 2), {});
  const std::string coverings = classification_shard(ask("1^8", 3, 1, Role::covering), {});
  const std::string fano = classification_shard(ask("1^7"), {});
  const auto first_line = [](const std::string& text) { return text.substr(0, text.find('\n') + 1); };
  Question cyclic = ask("1^7", 3, 2);
  cyclic.automorphisms = {parse_cycles("(0 ... 6)", 7)};
  const std::string with_group = classification_shard(cyclic, {});
  const std::string repeated =
      first_line(with_group) + with_first_replaced(with_group, R"("classes":2)", R"("classes":3)");
  const std::vector<std::pair<std::vector<std::string>, const char*>> refusals = {
      {{classification_shard(ask("1^7", 3, 2), {0, 2}), classification_shard(ask("1^7", 3, 3), {1, 2})},
       "mismatched"},
      {{first_line(fano) + twofold}, "another question"},
      {{with_first_replaced(twofold, "[[0,1,2],", "[[0,1,6],")}, "0:1: "},
      {{with_first_replaced(twofold, R"("automorphisms":")", R"("automorphisms":"1)")}, "do not add up"},
      {{with_first_replaced(coverings, R"("bound":11,"optimal":true)", R"("bound":10,"optimal":false)")},
       "does not claim to be optimal"},
      {{with_first_replaced(with_group, "[[1,2,3,4,5,6,0]]", "[[1,0,2,3,4,5,6]]")}, "automorphism"},
      {{repeated}, "repeats the isomorphism class"},
      {{with_first_replaced(census_shard({}), R"("block_size":4)", R"("block_size":5)")},
       "not one that the census asks for"}};
  const Sandbox sandbox;
  for (const auto& [texts, cause] : refusals)
    CHECK_THROWS_WITH(join_general_shards(as_shard_files(sandbox, texts), {}), Catch::Contains(cause));
}

}  // namespace trigon::test
