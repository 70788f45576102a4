#include <catch2/catch.hpp>

#include "support/sandbox.hpp"

namespace trigon::test {

TEST_CASE("schedule reads names as people save them") {
  const Sandbox box;
  const std::string expected =
      "Round,Group,Person 1,Person 2,Person 3\n1,1,\"Ann Lee\",\"Bo O'Hara\",\"Zoë Yu\"\n";
  for (const std::string_view file : {
           "Ann Lee\nBo O'Hara\nZoë Yu\n",
           "\xef\xbb\xbfNAME\r\nAnn Lee\r\n\r\nBo O'Hara\r\nZoë Yu",
           "Ann Lee\nBo O'Hara\nZo\xeb Yu\n",
           "Ann Lee, Bo O'Hara, Zoë Yu\n",
           "Our club:\n1. Ann Lee\n2. Bo O'Hara\n3. Zoë Yu\n",
           "1,Ann Lee\n2,Bo O'Hara\n3,Zoë Yu\n",
           "\"Ann Lee\",,\n\"Bo O'Hara\",,\nZoë Yu,,\n,,\n",
           "Club\n#;First name;Last name;Team\n1;Ann;Lee;A\n2;Bo;O'Hara;A\n3;Zoë;Yu;B\n",
           "Email\tPlayer\na@x\tAnn Lee\n\tBo O'Hara\nz@x\tZoë Yu\n",
       }) {
    CAPTURE(file);
    box.write("names.txt", file);
    CHECK(box.run("trigon schedule --names names.txt --format csv").out == expected);
  }
}

TEST_CASE("schedule keeps names as text") {
  const Sandbox box;
  box.write("names.txt", "=1+1\nLee, Ann\nTeam #3\n");
  CHECK(box.run("trigon schedule 3 --names names.txt --format csv").lines().at(1) ==
        "1,1,'=1+1,\"Lee, Ann\",\"Team #3\"");
  CHECK(box.run("trigon schedule 3 --names names.txt").lines().at(3) == R"(  "=1+1", "Lee, Ann", "Team #3")");
}

TEST_CASE("schedule names what is wrong with its input") {
  const Sandbox box;
  box.write("twice.txt", "Ann\nBo\nAnn\n");
  box.write("mixed.csv", "Name,Email\nAnn; Jr,a@x\nBo,b@x\nCy,c@x\n");
  box.write("three.txt", "Ann\nBo\nCy\n");
  for (const auto& [arguments, cause] : {std::pair{"--names twice.txt", "on line 1 too"},
                                         {"--names mixed.csv", "put quotes"},
                                         {"4 --names three.txt", "has 3 names"},
                                         {"2", "2 people make no group of 3"},
                                         {"", "give the number of people"}}) {
    const Outcome outcome = box.run(std::string("trigon schedule ") + arguments);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Catch::Contains(cause));
  }
}

TEST_CASE("a schedule verifies in each of its forms", "[slow]") {
  const Sandbox box;
  CHECK(box.run("trigon schedule 9 | trigon verify -").status == 0);
  CHECK(box.run("trigon schedule 14 --json | trigon verify -").status == 0);
  CHECK(box.run("trigon schedule 10 --rounds 7 --json | trigon verify -").status == 0);
  CHECK(box.run("trigon schedule 14 | trigon verify - --packing --resolvable").status == 0);
  CHECK(box.run("trigon schedule 14 --format csv | trigon verify - --packing --resolvable").status == 0);
  CHECK_THAT(box.run("trigon schedule 9 --rounds 5").out,
             Catch::Contains("9 repeated meetings, which is the fewest possible"));
}

}  // namespace trigon::test
