#include <catch2/catch.hpp>

#include "formats/text/latex_text.hpp"
#include "support/reading.hpp"
#include "support/sandbox.hpp"

namespace trigon::test {
namespace {

/// All of ASCII, Latin and Greek, and characters that LaTeX has no glyph for.
std::vector<std::string> hard_latex_names() {
  std::vector<std::string> names = {"∞",    "∞_1", "∞₂", "a\\b", "x^2",  "~",    "\\alpha", "α1",
                                    "a  b", " a ", "!`", "a--b", "東京", "🙂", "Αθήνα",   "\\fbox{U+4E2D}",
                                    "x_{1}"};
  for (char letter = '!'; letter <= '~'; ++letter) names.push_back({'p', letter, 'q'});
  for (const auto& [first, last] : {std::pair{0xa1, 0x17f}, {0x386, 0x3d6}}) {
    for (int code = first; code <= last; ++code)
      names.push_back(
          {'p', static_cast<char>(0xc0 | code >> 6), static_cast<char>(0x80 | (code & 0x3f)), 'q'});
  }
  return names;
}

std::string latex_with(std::span<const std::string> names) {
  DesignNotes notes{{}, {names.begin(), names.end()}};
  while (notes.point_names.size() < 12)
    notes.point_names.push_back("n" + std::to_string(notes.point_names.size()));
  return written(Format::latex, {found("4^3")}, notes);
}

std::span<const std::string> dozen_from(std::span<const std::string> names, std::size_t first) {
  return names.subspan(first, std::min<std::size_t>(12, names.size() - first));
}

}  // namespace

TEST_CASE("LaTeX becomes the plain text that it sets") {
  const std::vector<std::pair<const char*, const char*>> cases = {
      {R"( $ \mathbf{12} $ )", "12"},
      {R"({\bf 3})", "3"},
      {R"($\infty_{1}$)", "∞_1"},
      {R"(\(x_{10}^{2}\))", "x_10^2"},
      {R"(\textbf{New~York} \& 5\%)", "New York & 5%"},
      {R"(Z\"urich Krak{\'o}w Al\c{c}a Mar\'{\i}a)", "Zürich Kraków Alça María"},
      {R"(\cellcolor[gray]{0.9} 7)", "7"},
      {R"(\textcolor{red}{4}\phantom{0})", "4"},
      {R"($\cdot$)", "·"},
      {R"(\^{}\~{})", "^~"},
      {R"(\overline{1})", R"(\overline{1})"},
      {R"(\alphabet)", R"(\alphabet)"},
      {R"(\fbox{U+D800})", "U+D800"},
      {"\\", "\\"},
      {"\\color[", ""},
      {"\\unknown{a\\", "\\unknown{a\\"},
      {"", ""}};
  for (const auto& [latex, plain] : cases) CHECK(reading::from_latex(latex) == plain);
}

TEST_CASE("any name comes back from LaTeX") {
  const std::vector<std::string> names = hard_latex_names();
  for (std::size_t first = 0; first < names.size(); first += 12) {
    const std::string text = latex_with(dozen_from(names, first));
    CAPTURE(text);
    const DesignRecord record = read_designs(text).at(0);
    CHECK(faults(record).empty());
    for (const std::string& name : dozen_from(names, first)) {
      CAPTURE(name);
      CHECK(std::ranges::count(record.notes.point_names, name) == 1);
    }
  }
}

TEST_CASE("lists in LaTeX may have Greek letters and subscripts for points") {
  const DesignRecord record = read_designs(R"(The index is $\lambda = 1$.
    $\{\alpha, \infty_{1}, x_{12}\}$, $\{\alpha, \beta, y\}$, $\{\beta, x_{12}, z\}$, $\{y, z, \infty_1\}$)")
                                  .at(0);
  CHECK(faults(record).empty());
  CHECK_THAT(record.notes.point_names,
             Catch::UnorderedEquals(std::vector<std::string>{"α", "β", "∞_1", "x_12", "y", "z"}));
}

TEST_CASE("LaTeX compiles the output with no package, whatever the names and the size", "[slow]") {
  const std::vector<std::string> names = hard_latex_names();
  std::string body;
  for (std::size_t first = 0; first < names.size(); first += 12) body += latex_with(dozen_from(names, first));
  // The first is too large for one paragraph, and the second for one line.
  const std::vector<Design> large = {found("2^301"), {Groups(GroupType({6000})), {}}};
  DesignNotes notes;
  for (int point = 0; point < 6000; ++point)
    notes.point_names.push_back("a-rather-long-name-for-point-" + std::to_string(point));
  const std::string long_text = written(Format::latex, {large[0]});
  CHECK(sorted(read_designs(long_text).at(0).design) == large[0]);
  const Sandbox sandbox;
  sandbox.write("all.tex", "\\documentclass{article}\\begin{document}\n" + body + long_text +
                               written(Format::latex, {large[1]}, notes) + "\\end{document}\n");
  const Outcome outcome = sandbox.run("latex -interaction=batchmode -halt-on-error all.tex");
  CHECK(outcome.status == 0);
  CHECK(sandbox.run("grep -A5 '^!\\|^Missing character' all.log").out.empty());
}

}  // namespace trigon::test
