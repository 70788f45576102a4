#include <catch2/catch.hpp>

#include <trigon/error.hpp>
#include <trigon/group_type.hpp>

namespace trigon::test {

TEST_CASE("a type is read as people write it") {
  const char* text = GENERATE("3^4 5", "3,3,3,3,5", "3^4.5^1", "3^{4}5^{1}", "$3^4 5^1$", "3⁴5¹", "3**4 5",
                              " 3 ^ 4\t5\r\n", "[3, 3, 3, 3, 5]", "3^4\\,5", "3^4 7^0 5");
  CAPTURE(text);
  CHECK(GroupType::parse(text).sizes() == std::vector{3, 3, 3, 3, 5});
}

TEST_CASE("a type keeps the order written") {
  const GroupType type = GroupType::parse("3,3,5,3,3");
  CHECK(type.to_string() == "3^2 5^1 3^2");
  CHECK(type.sorted().to_string() == "5^1 3^4");
  CHECK(type.points() == 17);
  CHECK(type.cross_pairs() == 114);
  CHECK(type.admissible());
}

TEST_CASE("a bad type is refused with its cause") {
  const auto [text, cause] = GENERATE(table<const char*, const char*>({{"", "empty"},
                                                                       {"3^0", "empty"},
                                                                       {"0^3", "at least one point"},
                                                                       {"3^", "missing"},
                                                                       {"3^{2", "missing"},
                                                                       {"-1", "negative"},
                                                                       {"3^-1", "negative"},
                                                                       {"three", "expected a group size"},
                                                                       {"3^25^13^2", "ambiguous"},
                                                                       {"99999999999999999999999", "limit"},
                                                                       {"1^20001", "limit"},
                                                                       {"1^999999999", "limit"}}));
  CAPTURE(text);
  CHECK_THROWS_AS(GroupType::parse(text), Error);
  CHECK_THROWS_WITH(GroupType::parse(text), Catch::Contains(cause));
}

}  // namespace trigon::test
