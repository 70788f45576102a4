#include "formats/table/headings.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "formats/text/words.hpp"

namespace trigon::reading {
namespace {

struct HeadingWords {
  Heading meaning;
  /// Each stands between spaces.
  std::string_view words;
};

/// These count only as a whole heading.
constexpr std::array<HeadingWords, 7> whole_headings = {{
    {Heading::from, " u a s i left start "},
    {Heading::to, " v b z t d j right end "},
    {Heading::units, " n w number num value size "},
    {Heading::row, " r "},
    {Heading::column, " c "},
    {Heading::index, " request link edge block blocks triple line table team group game match "},
    {Heading::round, " class design "},
}};

/// The first that has a word of the heading gives its meaning.
constexpr std::array<HeadingWords, 11> heading_words = {{
    {Heading::measure,
     " km mi miles distance dist length cost price latency delay ms time date duration year priority hops "
     "lat lon "
     "latitude longitude port "},
    {Heading::from, " from source src origin orig ingress von quelle "},
    {Heading::to, " to target destination dest dst tgt sink egress nach ziel "},
    {Heading::round, " round rounds day week session period "},
    {Heading::row, " row rows "},
    {Heading::column, " col cols column columns "},
    {Heading::symbol, " symbol symbols sym entry treatment val letter "},
    {Heading::units,
     " units unit demand demands count amount traffic requests weight quantity qty volume circuits channels "
     "connections multiplicity bandwidth bw capacity rate bitrate load flow gbps mbps gbit mbit menge "
     "anzahl "},
    {Heading::remark, " wavelength note notes comment comments remark remarks description status "},
    {Heading::point, " first second third fourth point player person member element "},
    {Heading::index, " id index idx no nr number unnamed "},
}};

bool lists(const HeadingWords& entry, const std::string& word) {
  return entry.words.find(' ' + word + ' ') != std::string_view::npos;
}

/// Splits at punctuation and before a capital or a digit, as in `sourceNode1`.
std::vector<std::string> words_of(std::string_view heading) {
  std::vector<std::string> words;
  for (std::size_t i = 0; i < heading.size(); ++i) {
    const auto kind = [&](std::size_t at) {
      return is_digit(heading[at]) ? 1 : is_word(heading.substr(at)) ? 2 : 0;
    };
    if (kind(i) == 0) continue;
    const bool capital = heading[i] >= 'A' && heading[i] <= 'Z';
    if (i == 0 || kind(i) != kind(i - 1) || (capital && heading[i - 1] >= 'a')) words.emplace_back();
    words.back() += lower_case(heading.substr(i, 1));
  }
  return words;
}

}  // namespace

Heading meaning_of(std::string_view heading) {
  if (heading == "#") return Heading::index;
  // A unit in brackets speaks only where the rest says nothing.
  if (const std::size_t bracket = heading.find_first_of("(["); bracket != std::string_view::npos) {
    const Heading meaning = meaning_of(heading.substr(0, bracket));
    if (meaning != Heading::unknown) return meaning;
  }
  std::vector<std::string> words = words_of(heading);
  const bool names =
      !words.empty() && (heading.ends_with('#') ||
                         is_one_of(words.back(), {"id", "index", "idx", "no", "nr", "number", "name"}));
  if (names && words.size() > 1 && !heading.ends_with('#')) words.pop_back();
  const bool of_node =
      words.size() > 1 && std::erase_if(words, [&, once = true](const std::string& word) mutable {
                            return is_one_of(word, {"node", "site", "end", "endpoint", "city", "vertex"}) &&
                                   std::exchange(once, false);
                          }) > 0;
  if (of_node && words.size() == 1 && is_one_of(words[0], {"1", "2"})) {
    return words[0] == "1" ? Heading::from : Heading::to;
  }
  for (const HeadingWords& entry : whole_headings) {
    if (words.size() == 1 && lists(entry, words[0])) return entry.meaning;
  }
  for (const HeadingWords& entry : heading_words) {
    if (std::ranges::none_of(words, [&](const std::string& word) { return lists(entry, word); })) continue;
    return names && entry.meaning == Heading::units ? Heading::index : entry.meaning;
  }
  return names ? Heading::index : Heading::unknown;
}

}  // namespace trigon::reading
