// Seeded properties of random designs.

#include <catch2/catch.hpp>

#include <algorithm>
#include <sstream>

#include <trigon/check.hpp>
#include <trigon/error.hpp>
#include <trigon/find.hpp>
#include <trigon/write_grooming.hpp>

#include "support/constructions.hpp"
#include "support/random.hpp"
#include "support/reading.hpp"

namespace trigon::test {
namespace {

constexpr std::array readable_formats = {Format::text, Format::json, Format::blocks, Format::csv,
                                         Format::gap,  Format::sage, Format::xml,    Format::latex};
constexpr std::array property_types = {"1^7",         "2^3",   "3^3",     "1^9", "2^4",
                                       "3^2 5^1 3^2", "1^6 5", "6 4 2^3", "1^27"};

std::vector<Design> valid_designs(const std::string& text) {
  std::vector<Design> designs;
  for (const DesignRecord& record : read_designs(text)) {
    CHECK(faults(record).empty());
    designs.push_back(sorted(record.design));
  }
  return designs;
}

}  // namespace

TEST_CASE("designs come back from every format, under any relabelling") {
  std::vector<Design> designs;
  for (const char* type : property_types) {
    designs.push_back(found(type, designs.size()));
    designs.push_back(shuffled(designs.back(), designs.size()));
  }
  for (const Format format : readable_formats) {
    CAPTURE(format_names()[static_cast<std::size_t>(format)]);
    for (const Design& design : designs)
      CHECK(valid_designs(written(format, {design})) == std::vector{design});
    CHECK(valid_designs(written(format, designs)) == designs);
    const std::vector<Design> tiny(3, found("1^3"));
    if (format != Format::csv) CHECK(valid_designs(written(format, tiny)) == tiny);
  }
  for (const Format format : {Format::text, Format::json, Format::sage}) {
    const std::vector<Design> empty(2, Design{Groups(GroupType({5})), {}});
    CHECK(valid_designs(written(format, empty)) == empty);
  }
}

TEST_CASE("the short cut for plain lines agrees with the general reader") {
  const std::string plain = written(Format::blocks, {shuffled(found("1^201"), 1), found("1^7")}) +
                            "\n# type 1^3\n20001 00002,20000\n# some more text to read ahead\n";
  // A space at the end of a line keeps it from the short cut.
  std::string padded;
  for (const char letter : plain) padded += letter == '\n' ? std::string(" \n") : std::string(1, letter);
  Reader fast = Reader::from_bytes(plain);
  Reader general = Reader::from_bytes(padded);
  for (int i = 0; i < 2; ++i) {
    CHECK(std::get<DesignRecord>(fast.next().value().content).design ==
          std::get<DesignRecord>(general.next().value().content).design);
  }
  for (Reader* reader : {&fast, &general})
    CHECK_THROWS_WITH(reader->next(), Catch::Contains("line 6710: point \"20001\""));
}

TEST_CASE("Latin squares of each order come back") {
  for (const int order : {1, 2, 3, 4, 7, 9, 11, 16, 40}) {
    CAPTURE(order);
    const std::string type = std::to_string(order) + "^3";
    const std::vector<Design> squares = {found(type, 1), found(type, 2), found(type, 3)};
    CHECK(valid_designs(written(Format::latin, squares)) == squares);
  }
  CHECK_THROWS_WITH(written(Format::latin, {found("1^7")}), Catch::Contains("n^3"));
}

TEST_CASE("names and group orders come back") {
  const DesignNotes notes{BigInt("123456789012345678901234567890"),
                          {"a \"b\"", "</label>&", "\\", "Zoë", "# | ,", "');--", "]);Exec(\"x"}};
  for (const Format format : {Format::text, Format::json, Format::gap, Format::sage, Format::xml}) {
    const std::string text = written(format, {found("1^7")}, notes);
    CAPTURE(text);
    const DesignRecord record = read_designs(text).at(0);
    CHECK(record.design == found("1^7"));
    CHECK(record.notes.point_names == notes.point_names);
    if (format == Format::text || format == Format::json)
      CHECK(record.notes.automorphisms == notes.automorphisms);
  }
  CHECK_THAT(written(Format::latex, {found("1^3")}, {{}, {"\\input{x}", "50%", "a_b$"}}),
             Catch::Contains(R"(\texttt{\textbackslash{}input\{x\}},\texttt{50\%},\texttt{a\_b\$})"));
}

TEST_CASE("one changed block is always rejected") {
  support::Random random(4);
  for (const char* type : property_types) {
    const Design design = shuffled(found(type), 1);
    for (const Format format : readable_formats) {
      for (int trial = 0; trial < 6; ++trial) {
        Design changed = design;
        Point& point =
            changed.blocks[random.below(static_cast<std::uint32_t>(changed.blocks.size()))][random.below(3)];
        point = static_cast<Point>((point + 1 + random.below(design.points() - 1)) % design.points());
        const std::string text = written(format, {changed});
        CAPTURE(text);
        const std::vector<DesignRecord> records = read_designs(text);
        REQUIRE(records.size() == 1);
        CHECK_FALSE(faults(records[0]).empty());
      }
    }
  }
}

TEST_CASE("verdicts and groomings come back") {
  Verdict constrained{GroupType::parse("1^7"), Status::none,
                      Certificate{Rule::exhaustion, {{0, 1, -3}}, {0, 0, 0, 1, 1, 1, 1}},
                      Constraints{{{0, 1, 2}}, {{1, 0, 2, 3, 4, 5, 6}}}};
  for (const Verdict& verdict : {settle(GroupType::parse("27 7^4 1^6")).verdict,
                                 settle(GroupType::parse("1^8")).verdict, constrained}) {
    const Verdict back = std::get<Verdict>(Reader::from_bytes(to_json(verdict)).next().value().content);
    CHECK(back.certificate == verdict.certificate);
    CHECK(to_json(back) == to_json(verdict));
  }

  Grooming grooming{{Topology::ring, 3, 2, std::vector<Request>{{0, 1}, {0, 1}, {1, 2}}},
                    {{{0, 1}, {0, 1}, {1, 2}}, {2, 3}},
                    4};
  std::ostringstream out;
  write_grooming(out, Format::json, grooming, {{"a", "b", "c"}});
  const Record record = Reader::from_bytes(out.str()).next().value();
  const auto& back = std::get<GroomingRecord>(record.content);
  CHECK(back.grooming.wavelengths == grooming.wavelengths);
  CHECK(back.grooming.problem.requests == grooming.problem.requests);
  CHECK(back.node_names == std::vector<std::string>{"a", "b", "c"});
  CHECK(check(record).value().validity == Validity::valid);
}

}  // namespace trigon::test
