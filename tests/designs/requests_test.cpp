#include <algorithm>

#include <catch2/catch.hpp>

#include <trigon/error.hpp>
#include <trigon/read_requests.hpp>

namespace trigon::test {
namespace {

std::vector<Request> sorted_requests(const std::string& text, const RequestsOptions& options = {.nodes = 4}) {
  std::vector<Request> requests = parse_requests(text, options).requests;
  std::ranges::sort(requests);
  return requests;
}

std::vector<Request> sample_traffic() {
  return {{0, 1}, {0, 1}, {0, 3}, {2, 3}};
}

}  // namespace

TEST_CASE("requests: every form of a file gives the same traffic") {
  const std::string text =
      GENERATE(as<std::string>{}, "0 1\n3 0\n1 0\n2 3\n",
               "# plan\r\n0\t1\t2\r\n\r\n0\t3\r\n2\t3\t1\r\n1\t2\t0", "0,1,2\n0,3,1\n2,3,1\n",
               "\xef\xbb\xbf"
               "From;To;Units\n0;1;2,0\n0;3;1\n;;\n2;3;1\n",
               "sep=,\nTraffic 2030,,\nvon,nach,Menge\n0,1,2\n0,3,1\n2,3,1\n",
               "id,Demand,Target node,Source node,note\n7,2.0,1,0,x\n8,1E+00,3,0,\n9,1,3,2,y\n",
               ",u,v,weight\n0,0,1,2\n1,0,3,1\n2,2,3,1\n",
               ",\"0\",\"1\",\"2\"\n,\"0\",\"3\",\"1\"\n,\"2\",\"3\",\"1\"\n",
               "from,to,wavelength\n0,1,0\n0,1,5\n0,3,7\n2,3,0\n", "0 2 0 1\n2 0 0 0\n0 0 0 1\n1 0 1 0\n",
               "0,2,0,1\n0,0,0,0\n0,0,0,1\n0,0,0,0\n", "-\n2,-\n,,-\n1,,1,-\n",
               ",0,1,2,3\n0,0,2,0,1\n1,2,0,0,0\n2,0,0,0,1\n3,1,0,1,0\n",
               "Traffic\nA B C D\nA 0 2 0 1\nB 2 0 0 0\nC 0 0 0 1\nD 1 0 1 0\n",
               ";A;B;C;D\nA;;2;;1\nB;;;;\nC;;;;1\nD;;;;\n");
  CAPTURE(text);
  CHECK(sorted_requests(text) == sample_traffic());
  std::string utf16 = "\xff\xfe";
  for (const char letter : text.substr(text.starts_with('\xef') ? 3 : 0)) utf16 += {letter, '\0'};
  CHECK(sorted_requests(utf16) == sample_traffic());
}

TEST_CASE("requests: nodes by name") {
  const RequestsOptions options{4, parse_node_names("Oslo, New York ,=Bonn,Rome")};
  CHECK(sorted_requests("a,b\nOslo,New York,2\nrome,OSLO\n'=Bonn,3\n", options) == sample_traffic());
  CHECK(sorted_requests(
            ",Rome,Oslo,=Bonn,New York\nOslo,1,0,0,2\nNew York,0,2,0,0\nRome,0,1,1,0\n=Bonn,1,0,0,0\n",
            options) == sample_traffic());
  CHECK(sorted_requests("1 2 2\n1 4\n3 4\n", {4, parse_node_names("1,2,3,4")}) == sample_traffic());
  CHECK(parse_requests(",P,Q\nP,0,3\nQ,3,0\n", {.nodes = 2}).node_names ==
        std::vector<std::string>{"P", "Q"});
  CHECK_THROWS_WITH(sorted_requests("Oslo,Rome\nOslo,Paris\n", options),
                    Catch::Contains("line 2: \"Paris\""));
  CHECK_THROWS_WITH(sorted_requests("a,b\n#1,b\n", {3, parse_node_names("#1,a,b")}),
                    Catch::Contains("line 2"));
  CHECK(sorted_requests("ZÜRICH,КИЇВ\n", {2, parse_node_names("Zürich,Київ")}).size() == 1);
  CHECK_THROWS_WITH(parse_node_names("A,B,A"), Catch::Contains("two nodes are named"));
  CHECK_THROWS_WITH(parse_node_names("A,,B"), Catch::Contains("empty name"));
}

TEST_CASE("requests: a fault is named with its line") {
  const auto fault = GENERATE(table<std::string, std::string>({
      {"0 1\n\n1 4\n", "line 3: node 4 is out of range"},
      {"0 1\n-1 2\n", "line 2: node -1 is out of range"},
      {"from,to\n0,1\n2,2\n", "line 3: a request from node 2 to itself"},
      {"0 1 1\n1 2 1\n0 2 1\n3 3 1\n", "line 4: a request from node 3 to itself"},
      {"0 1\n2\n", "line 2: a request needs two nodes"},
      {"0;1;2,5\n", "line 1: \"2,5\" is not a whole number"},
      {"0;1;2.000\n", "may mean 2 or 2000"},
      {"0,1,-2\n", "not a whole number"},
      {"0,1,99999999999\n", "not a whole number"},
      {"0,1,#N/A\n", "#N/A"},
      {"1,2\n#REF!,1\n", "line 2: a cell holds"},
      {"0,1,1,000\n", "line 1: 4 columns"},
      {"A,B\nB,C\nC,D\n", "--nodes"},
      {"0 2 0 1\n3 0 0 0\n0 0 0 1\n1 0 1 0\n", "line 2: 1 to 0 has 3 units, but 0 to 1 has 2"},
      {"0 2 0 1\n2 5 0 0\n0 0 0 1\n1 0 1 0\n", "line 2: a request from node 1 to itself"},
      {"from,to\n", "no requests"},
      {"", "no requests"},
  }));
  CHECK_THROWS_WITH(sorted_requests(std::get<0>(fault)), Catch::Contains(std::get<1>(fault)));
}

TEST_CASE("requests: what can be a list or a matrix") {
  const std::string both = "0 1 2\n1 0 1\n2 1 0\n";
  CHECK_THROWS_WITH(sorted_requests(both, {.nodes = 3}), Catch::Contains("--from list or --from matrix"));
  CHECK(sorted_requests(both, {.nodes = 3, .form = RequestsForm::list}).size() == 3);
  CHECK(sorted_requests(both, {.nodes = 3, .form = RequestsForm::matrix}).size() == 4);
  CHECK(sorted_requests("0 1 1\n1 0 1\n1 1 0\n", {.nodes = 3}).size() == 3);
  CHECK(sorted_requests("0 1\n1 0\n", {.nodes = 2}).size() == 2);
  CHECK(sorted_requests("0 5\n5 0\n", {.nodes = 2}).size() == 5);
  CHECK(sorted_requests("0 1\n1 0\n0 2\n", {.nodes = 3}) == std::vector<Request>{{0, 1}, {0, 1}, {0, 2}});
}

TEST_CASE("requests: what is passed over is said") {
  std::vector<std::string> warnings;
  const RequestsOptions options{.nodes = 4,
                                .warn = [&](std::string_view text) { warnings.emplace_back(text); }};
  CHECK(sorted_requests("from,to,units,km\n0,1,2,80\n0,3,,90\n2,3,1,15\n", options) == sample_traffic());
  CHECK(warnings == std::vector<std::string>{"requests: line 1: passed over the column \"km\"",
                                             "requests: line 3: a row without units counts as one request"});
}

TEST_CASE("requests: an index or a measure is never taken for nodes or units") {
  const std::string text = GENERATE(
      as<std::string>{}, "#,From,To\n1,0,1\n2,0,3\n3,0,1\n4,2,3\n",
      "request_id,source_id,destination_id\n0,0,1\n1,0,3\n2,0,1\n3,2,3\n",
      "Request #,Node A,Node B\n1,0,1\n2,0,3\n3,0,1\n4,2,3\n",
      "\"from\" \"to\"\n\"1\" 0 1\n\"2\" 0 3\n\"3\" 0 1\n\"4\" 2 3\n", "1,0,1\n2,0,3\n3,0,1\n4,2,3\n",
      "1,0,1,2\n2,0,3,1\n3,2,3,1\n", ",0,1,2\n0,0,1,2\n1,0,3,1\n2,2,3,1\n",
      "source,target,distance_km\n0,1,120\n0,3,75\n0,1,120\n2,3,9\n",
      "# src dst cost\n0 1 120\n0 3 75\n0 1 120\n2 3 9\n",
      "Demand,Source,Target,Demand (Gbps)\nD1,0,1,2\nD2,0,3,1\nD3,2,3,1\n",
      "from,to,units\n,,Gbps\n0,1,2\n0,3,1\n2,3,1\nTotal,,4\n",
      "| From | To | Units |\n|---|---|---|\n| 0 | 1 | 2 |\n| 0 | 3 | 1 |\n| 2 | 3 | 1 |\n",
      "\\begin{tabular}{ccc} From & To & Units\\\\\\hline 0&1&2\\\\ 0&3&1\\\\ 2&3&1\\end{tabular}",
      "#,D,C,B,A\nA,1,0,2,0\nB,0,0,0,2\nC,1,0,0,0\nD,0,1,0,1\n",
      "  | A B C D\n--+--------\nA | 0 2 0 1\nB | 2 0 0 0\nC | 0 0 0 1\nD | 1 0 1 0\n",
      ",2,,1\n,,,\n,,,1\n,,,\n");
  CAPTURE(text);
  CHECK(sorted_requests(text) == sample_traffic());
  const std::string both = "0 2 1\n1 0 3\n2 3 1\n3 2 1\n";
  CHECK_THROWS_WITH(sorted_requests(both), Catch::Contains("--from list or --from indexed"));
  CHECK(sorted_requests(both, {.nodes = 4, .form = RequestsForm::list}).size() == 6);
  CHECK(sorted_requests(both, {.nodes = 4, .form = RequestsForm::indexed}).size() == 4);
}

TEST_CASE("requests: the nodes come from the file") {
  using Names = std::vector<std::string>;
  const Traffic named = parse_requests("From,To,Units\nSite #2,Hub,3\n\"Rome, Italy\",hub,1\n", {});
  CHECK(named.node_names == Names{"Site #2", "Hub", "Rome, Italy"});
  CHECK(named.requests == std::vector<Request>{{0, 1}, {0, 1}, {0, 1}, {1, 2}});
  CHECK(parse_requests("Oslo,Bonn\nRome,Pisa\n", {}).nodes == 4);
  CHECK(parse_requests("0 5\n2 3\n", {}).nodes == 6);
  CHECK(parse_requests(",P,Q,R\nP,0,3,0\nQ,3,0,1\nR,0,1,0\n", {}).node_names == Names{"P", "Q", "R"});
  CHECK(sorted_requests("0 2 0 1\n2 0 0 0\n0 0 0 1\n1 0 1 0\n", {}) == sample_traffic());
  CHECK(parse_node_names("\"Rome, Italy\", 'a,b',St. John's,\"5\"\" disk\"") ==
        Names{"Rome, Italy", "a,b", "St. John's", "5\" disk"});
}

TEST_CASE("requests: units and directions") {
  // In floating point, 0.07 / 0.01 is a little over 7.
  CHECK(sorted_requests("0 1 0.07\n", {.nodes = 2, .unit = "0.01"}).size() == 7);
  CHECK(sorted_requests("0;1;15,5\n0;3;10\n2;3;1e-3\n1;2;0\n", {.nodes = 4, .unit = "10"}) ==
        sample_traffic());
  CHECK_THROWS_WITH(sorted_requests("0 1 2.5\n"), Catch::Contains("--unit"));
  CHECK_THROWS_WITH(sorted_requests("0;1;1,500\n", {.nodes = 2, .unit = "10"}), Catch::Contains("may mean"));
  CHECK_THROWS_WITH(sorted_requests("0 1\n", {.nodes = 2, .unit = "0"}), Catch::Contains("above 0"));
  const std::string list = "from,to,units\n0,1,2\n1,0,1\n1,0,2\n";
  CHECK(sorted_requests(list).size() == 5);
  CHECK(sorted_requests(list, {.nodes = 4, .both_ways = BothWays::max}).size() == 3);
  const std::string matrix = ",A,B\nA,0,2\nB,3,0\n";
  CHECK_THROWS_WITH(sorted_requests(matrix, {}), Catch::Contains("--both-ways max"));
  CHECK(sorted_requests(matrix, {.both_ways = BothWays::sum}).size() == 5);
  CHECK(sorted_requests(matrix, {.both_ways = BothWays::max}).size() == 3);
}

TEST_CASE("requests: a network of SNDlib") {
  const std::string nodes =
      "?SNDlib native format; type: network; version: 1.0\nMETA (\n unit = MBITPERSEC\n)\n"
      "NODES (\n Oak ( 1 2 ) # last\n Ash\n Elm(0 0)\n)\n";
  const std::string text =
      nodes +
      "DEMANDS (\n D1 ( Oak Elm ) 1 2.000 UNLIMITED\n)\nADMISSIBLE_PATHS (\n D1 (\n P ( L1 )\n )\n)\n";
  const Traffic traffic = parse_requests(text, {});
  CHECK(traffic.node_names == std::vector<std::string>{"Oak", "Ash", "Elm"});
  CHECK(traffic.requests == std::vector<Request>{{0, 2}, {0, 2}});
  CHECK(sorted_requests(text, {.node_names = {"Elm", "Oak", "Ash"}, .unit = "2"}) ==
        std::vector<Request>{{0, 1}});
  CHECK_THROWS_WITH(parse_requests(text, {.nodes = 4}), Catch::Contains("3 names for 4 nodes"));
  CHECK_THROWS_WITH(parse_requests(nodes + "DEMANDS (\n D1 ( Oak Fir ) 1 2 UNLIMITED\n)\n", {}),
                    Catch::Contains("line 11: \"Fir\""));
  CHECK_THROWS_WITH(parse_requests(nodes + "DEMANDS (\n D1 ( Oak Elm ) 1 2 UNLIMITED\n", {}),
                    Catch::Contains("ends inside"));
}

}  // namespace trigon::test
