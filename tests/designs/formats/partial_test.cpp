#include <catch2/catch.hpp>

#include <trigon/error.hpp>

#include "support/reading.hpp"

namespace trigon::test {
namespace {

struct Placed {
  std::vector<Block> blocks;
  std::string warnings;
};

Placed placed(std::string_view text, std::string_view type, ReadOptions options = {}) {
  Placed result;
  options.warn = [&](std::string_view message) { result.warnings += message; };
  result.blocks = Reader::from_bytes(std::string(text), options).partial_design(GroupType::parse(type));
  sort_blocks(result.blocks);
  return result;
}

}  // namespace

TEST_CASE("a partial design keeps its numbers unless it shows that it counts from 1") {
  using Blocks = std::vector<Block>;
  const Placed plain = placed("0 2 3\n", "1^7");
  CHECK(plain.blocks == Blocks{{0, 2, 3}});
  CHECK(plain.warnings.empty());

  const Placed open = placed("1 2 3\n1 4 5\n", "1^7");
  CHECK(open.blocks == Blocks{{1, 2, 3}, {1, 4, 5}});
  CHECK_THAT(open.warnings, Catch::Contains("--from 1-based"));

  CHECK(placed("1 2 3\n1 4 5\n", "1^7", {.first_point = 1}).blocks == Blocks{{0, 1, 2}, {0, 3, 4}});
  CHECK(placed("1 2 7\n", "1^7").blocks == Blocks{{0, 1, 6}});
  CHECK(placed("3 1\n1 2 3\n", "1^7").blocks == Blocks{{0, 1, 2}});
  CHECK(placed("BlockDesign(3, [[1,2,3]])", "1^7").blocks == Blocks{{0, 1, 2}});
  CHECK(placed(R"({"kind":"design","blocks":[[1,2,3]]})", "1^7").blocks == Blocks{{1, 2, 3}});
  CHECK(placed("10 20 30\n", "1^31").blocks == Blocks{{10, 20, 30}});
  CHECK(placed("100 101 102\n", "1^103").blocks == Blocks{{100, 101, 102}});
  CHECK(placed("012 034 13a", "1^13").blocks == Blocks{{0, 1, 2}, {0, 3, 4}, {1, 3, 10}});
  CHECK(placed("a b c\na d e\n", "1^7").blocks == Blocks{{0, 1, 2}, {0, 3, 4}});
  CHECK(placed("0 1 2\n0 2 3\n0 3 1\n", "1^7").blocks.size() == 3);
}

TEST_CASE("a partial Latin square is read with any mark for its holes") {
  const std::vector<Block> expected = {{0, 4, 8}, {0, 7, 11}, {2, 5, 9}, {3, 4, 10}};
  for (const char* text :
       {"1 0 0 4\n0 0 0 0\n0 2 0 0\n3 0 0 0\n", "0 . . 3\n. . . .\n. 1 . .\n2 . . .\n",
        "1 - - 4\n- - - -\n- 2 - -\n3 - - -\n", "0 -1 -1 3\n-1 -1 -1 -1\n-1 1 -1 -1\n2 -1 -1 -1\n",
        "1,,,4\n,,,\n,2,,\n3,,,\n", "1..4\n....\n.2..\n3...\n", "1..4.....2..3...", "1004 0000 0200 3000",
        "A__D\n____\n_B__\nC___\n", "[[1,0,0,4],[0,0,0,0],[0,2,0,0],[3,0,0,0]]",
        "% holes are 0\nN=4;\nstart=[|1,0,0,4|\n0,0,0,0|\n0,2,0,0|\n3,0,0,0|];\n"}) {
    CAPTURE(text);
    Placed result;
    CHECK_NOTHROW(result = placed(text, "4^3"));
    CHECK(result.blocks == expected);
  }
  CHECK(placed("1 2 0\n0 3 1\n3 0 2\n", "3^3").blocks.size() == 6);
  CHECK(placed("1 1 0 0\n0 0 0 0\n0 0 0 0\n0 0 0 4\n", "4^3").blocks.size() == 3);
  CHECK(placed("0 0 0 0\n0 0 0 0\n0 0 0 0\n0 0 0 0\n", "4^3").blocks.empty());
}

TEST_CASE("a smaller design goes into a larger type") {
  const std::vector<Block> square = {{0, 4, 8}, {0, 5, 9}, {1, 4, 9}, {1, 5, 8}};
  CHECK(placed("0 1\n1 0\n", "4^3").blocks == square);
  CHECK(placed("# type 2^3\n0 2 4\n0 3 5\n1 2 5\n1 3 4\n", "4^3").blocks == square);
  const Design small = found("1^7");
  for (const Format format :
       {Format::text, Format::json, Format::blocks, Format::gap, Format::sage, Format::xml}) {
    CHECK(placed(written(format, {small}), "1^15").blocks == small.blocks);
  }
}

TEST_CASE("a partial design that cannot be placed is refused") {
  CHECK_THROWS_WITH(placed("0 1 7\n", "1^7"), Catch::Contains("point 7 is out of range"));
  CHECK_THROWS_WITH(placed("0 1 70000\n", "1^7"), Catch::Contains("no point \"70000\""));
  CHECK_THROWS_WITH(placed("0123\n1230\n2301\n3012\n", "3^3"), Catch::Contains("order 4 does not fit"));
  CHECK_THROWS_WITH(placed("# nothing\n", "1^7"), Catch::Contains("no blocks"));
  CHECK_THROWS_WITH(placed("123 145 167\n", "1^169"), Catch::Contains("--from"));
  CHECK_THROWS_WITH(placed(written(Format::text, {found("1^7"), found("1^7")}), "1^15"),
                    Catch::Contains("second design"));
}

TEST_CASE("a partial Latin square is found among titles, labels and empty rows") {
  const std::vector<Block> expected = {{0, 4, 8}, {0, 7, 11}, {2, 5, 9}, {3, 4, 10}};
  for (const char* text :
       {"My puzzle,,,\n,,,\n1,,,4\n,,,\n,2,,\n3,,,\n",
        "Puzzle,,,\n1,,,4\n,,,\n,2,,\n3,,,\n",
        "Puzzle;;;\nA;;;D\n;;;\n;B;;\nC;;;\n",
        "2030-01-02,,,\n1,,,4\n,,,\n,2,,\n3,,,\n",
        "1,,,4\n,,,\n,2,,\n3,,,\n,,,\n,,,\n,,,\n",
        "1,,,4,\n,,,,\n,2,,,\n3,,,,\n",
        "1,NA,NaN,4\nNA,NA,n/a,NA\nNA,2,null,NA\n3,NA,NA,NA\n",
        "\"1\",\"\",\"\",\"4\"\n\"\",\"\",\"\",\"\"\n\"\",\"2\",\"\",\"\"\n\"3\",\"\",\"\",\"\"\n",
        ",0,1,2,3\n0,1.0,,,4.0\n1,,,,\n2,,2.0,,\n3,3.0,,,\n",
        "c1,c2,c3,c4\n1,,,4\n,,,\n,2,,\n3,,,\n",
        "1,,,4\n,\n,2\n3\n",
        "1\t\t\t4\n\t\t\t\n\t2\t\t\n3\t\t\t\n",
        "4\n1 . . 4\n. . . .\n. 2 . .\n3 . . .\n",
        "1--4\n----\n-2--\n3---\n",
        ("+---+---+---+---+\n| 1 |   |   | 4 |\n|   |   |   |   |\n|   | 2 |   |   |\n| 3 |   |   |   "
         "|\n+---+---+---+---+\n"),
        ("\\begin{array}{|c|c|c|c|}\\hline 1&&&4\\\\\\hline &&&\\\\\\hline &2&&\\\\\\hline "
         "3&\\cdot&&\\\\\\hline\\end{array}"),
        "4\n0 0 0\n0 3 3\n2 1 1\n3 0 2\n",
        "row,col,symbol\n1,1,1\n1,4,4\n3,2,2\n4,1,3\n",
        "[[0,0,0],[0,3,3],[2,1,1],[3,0,2]]",
        "[[1,,,4],[,,,_],[,2,,_],[3,,,_]]",
        "q = array2d(1..4,1..4,[1,_,_,4, _,_,<>,_, _,2,_,_, 3,_,_,_]);"}) {
    CAPTURE(text);
    Placed result;
    CHECK_NOTHROW(result = placed(text, "4^3"));
    CHECK(result.blocks == expected);
  }
  CHECK_THAT(placed("My puzzle,,,\n1,,,4\n,,,\n,2,,\n3,,,\n", "4^3").warnings,
             Catch::Contains("\"My puzzle\" is taken as a title"));
  CHECK_THROWS_WITH(placed("1,,,4\n,,,\n,2,,\n,,,\n3,,,\n", "4^3"),
                    Catch::Contains("unclear which empty rows"));
  CHECK_THROWS_WITH(placed("1,,,4\n,,,\n,2,tbd,\n3,,,\n", "4^3"), Catch::Contains("\"tbd\" is neither"));
}

TEST_CASE("a Latin rectangle is the first rows of a square") {
  const std::vector<Block> expected = {{0, 4, 8}, {0, 5, 9},  {0, 6, 10}, {0, 7, 11},
                                       {1, 4, 9}, {1, 5, 10}, {1, 6, 11}, {1, 7, 8}};
  for (const char* text : {"1 2 3 4\n2 3 4 1\n", "0123\n1230\n", "Two rows,,,\n,,,\n1,2,3,4\n2,3,4,1\n",
                           "[[1,2,3,4],[2,3,4,1]]"}) {
    CAPTURE(text);
    CHECK(placed(text, "4^3").blocks == expected);
  }
}

TEST_CASE("a partial design has labels for all the points of the type") {
  const auto labelled = [](const char* text, const char* type) {
    return Reader::from_bytes(text).labelled_partial_design(GroupType::parse(type));
  };
  using Names = std::vector<std::string>;
  CHECK(labelled("A . . D\n. . . .\n. . . .\nD . . .\n", "4^3").symbols == Names{"A", "D", "B", "C"});
  CHECK(labelled("1 2\n2 1\n", "4^3").symbols == Names{"1", "2", "3", "4"});
  CHECK(labelled("1 2 7\n", "1^7").labels == Names{"1", "2", "3", "4", "5", "6", "7"});
  CHECK(labelled("a b c\na d f\n", "1^7").labels == Names{"a", "b", "c", "d", "f", "e", "g"});
  CHECK(labelled("0 1 2\n", "1^7").labels.empty());
  CHECK_THAT(placed("A . . D\n. . . .\n. . . .\nD . . .\n", "4^3").warnings,
             Catch::Contains("A is 0, D is 1"));
}

}  // namespace trigon::test
