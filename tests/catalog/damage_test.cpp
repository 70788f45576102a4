// Catalogs that have lost bytes, and arrangements in their packed form.

#include <algorithm>

#include <fmt/core.h>
#include <catch2/catch.hpp>

#include <trigon/arrange.hpp>
#include <trigon/catalog.hpp>
#include <trigon/error.hpp>
#include <trigon/grow.hpp>

#include "support/reading.hpp"
#include "support/sandbox.hpp"

namespace trigon::test {
namespace {

CatalogCheck check_without_faults(const Catalog& catalog) {
  return catalog.check([](const std::string& fault) { FAIL_CHECK(fault); });
}

}  // namespace

TEST_CASE("a damaged catalog is not written to, and merge takes what is intact") {
  constexpr std::size_t page = 4096;
  const Sandbox sandbox;
  CatalogTally stored;
  {
    Catalog catalog(sandbox.path("whole"), Catalog::Access::write);
    grow(catalog, {.max_points = 22}, stored);
    CatalogBatch batch{.origin = {"test"}, .arrangements = {*arrange(GroupType::parse("1^7")).grooming}};
    for (std::uint64_t seed = 0; seed < 200; ++seed) batch.designs.push_back({found("1^27", seed)});
    catalog.add(std::move(batch), stored);
  }
  const std::string whole = sandbox.read("whole");
  const std::uint64_t items = stored.designs + stored.certificates + stored.arrangements;
  // The damaged file, and the most items that the damage can cost.
  std::vector<std::pair<std::string, std::uint64_t>> cases = {
      {whole.substr(0, whole.size() - 1), 1},
      {whole.substr(0, whole.size() - 100), 2},
      {whole.substr(0, whole.size() - page), 40},
      {whole.substr(0, whole.size() - 2 * page - 9), 80}};
  for (std::size_t start = page; start < whole.size(); start += page)
    cases.emplace_back(std::string(whole).replace(start, page, page, '\0'), items - 1);
  for (const auto& [bytes, most_lost] : cases) {
    CAPTURE(bytes.size(), std::ranges::mismatch(bytes, whole).in1 - bytes.begin());
    sandbox.write("damaged", bytes);
    CHECK_THROWS_WITH(Catalog(sandbox.path("damaged"), Catalog::Access::write),
                      Catch::Contains("is damaged"));
    std::filesystem::remove(sandbox.path("new"));
    Catalog target(sandbox.path("new"), Catalog::Access::write);
    CatalogTally tally;
    std::string reports;
    target.merge(Catalog(sandbox.path("damaged"), Catalog::Access::salvage), tally,
                 [&](const std::string& line) { reports += line + '\n'; });
    CAPTURE(reports);
    const CatalogCheck rescued = check_without_faults(target);
    const std::uint64_t lost = items - rescued.designs - rescued.certificates - rescued.arrangements;
    CHECK(lost <= most_lost);
    CHECK((tally.left > 0) == (lost > 0));
    CHECK_THAT(reports, Catch::Contains("is damaged"));
    CHECK((sandbox.read("damaged") == bytes));
  }
}

TEST_CASE("a classification that has lost a design is not complete after a merge") {
  const Sandbox sandbox;
  const Outcome outcome = sandbox.run(R"(trigon classify 1^15 --save --format none --catalog old >&2
      trigon classify 1^13 --save --format none --catalog old >&2
      sqlite3 old "UPDATE designs SET blocks = x'00' WHERE id = 5"
      trigon catalog merge old >&2; echo $?; trigon catalog list; trigon catalog check >&2)");
  CHECK(outcome.status == 0);
  CHECK(outcome.out == "1\n1^13: 2 designs, completely classified\n1^15: 79 designs\n");
  CHECK_THAT(outcome.err, Catch::Contains("design 5 is not a 3-GDD"));
}

TEST_CASE("packed wavelengths are read as the manual describes them") {
  const Sandbox sandbox;
  const GroupType type = GroupType::parse("1^259");
  const Grooming made = arrange(type).grooming.value();
  Catalog catalog(sandbox.path("c"), Catalog::Access::write);
  CatalogTally tally;
  catalog.add({.origin = {"test"}, .arrangements = {made}}, tally);
  std::string hex;
  for (const char letter : std::string_view("packed wavelengths 1\n"))
    hex += fmt::format("{:02x}", int{letter});
  for (std::size_t index = 0; index < made.wavelengths.size(); ++index) {
    for (const Request& request : made.wavelengths[index]) {
      hex +=
          fmt::format("{:02x}{:02x}{:02x}{:02x}", request.left % 256, request.left / 256, request.right % 256,
                      request.right / 256 + (&request == &made.wavelengths[index].back() ? 128 : 0));
    }
  }
  const auto store = [&](std::string_view digits) {
    sandbox.write("sql", fmt::format("UPDATE arrangements SET grooming = x'{}';", digits));
    REQUIRE(sandbox.run("sqlite3 c <sql").status == 0);
  };
  const auto first = [&] {
    std::optional<Grooming> back;
    catalog.arrangements(type, [&](Grooming&& grooming) { return !(back = std::move(grooming)); });
    return back.value();
  };
  store(hex);
  CHECK((first().wavelengths == made.wavelengths));
  CHECK(first().optimal);
  CHECK(check_without_faults(catalog).arrangements == 1);
  store(hex.substr(0, hex.size() - 8));
  CHECK_THROWS_AS(first(), Error);
}

}  // namespace trigon::test
