// The networks of SNDlib. Only their nodes and demands count: the topology is the path or ring that is asked
// for.

#include <algorithm>
#include <array>
#include <iterator>
#include <sstream>

#include <fmt/format.h>

#include "formats/requests/demands.hpp"
#include "formats/text/words.hpp"
#include "formats/text/xml_document.hpp"

namespace trigon::reading {
namespace {

void add_demand(Table& table, std::uint64_t line, std::string_view from, std::string_view to,
                std::string_view value) {
  // SNDlib has no marks for thousands.
  if (value.find('.') != std::string_view::npos && value.find_first_of("eE") == std::string_view::npos) {
    value = value.substr(0, value.find_last_not_of('0') + 1);
    if (value.size() > 1 && value.ends_with('.')) value.remove_suffix(1);
  }
  table.add({.line = line, .delimiter = ','}, std::array{from, to, value});
}

/// Brackets are words of their own.
std::vector<std::string> native_words(std::string_view line) {
  std::string spaced;
  for (const char letter : line.substr(0, line.find('#'))) {
    spaced += letter == '(' ? " ( " : letter == ')' ? " ) " : std::string(1, letter);
  }
  std::istringstream stream(spaced);
  return {std::istream_iterator<std::string>(stream), {}};
}

std::vector<std::string> read_native(TextInput& input, Table& table) {
  std::vector<std::string> nodes;
  std::string section;
  std::ptrdiff_t depth = 0;
  for (std::uint64_t line = input.line(); const std::optional<std::string_view> text = input.next_line();
       line = input.line()) {
    const std::vector<std::string> words = native_words(*text);
    if (words.empty()) continue;
    if (depth == 0) {
      section = lower_case(words[0]);
    } else if (words[0] != ")" && section == "nodes") {
      nodes.push_back(words[0]);
    } else if (words[0] != ")" && section == "demands") {
      if (words.size() < 7 || words[1] != "(" || words[4] != ")") {
        input.fail(
            line,
            "a demand of SNDlib is written as `id ( source target ) routing_unit value max_path_length`");
      }
      add_demand(table, line, words[2], words[3], words[6]);
    }
    depth += std::ranges::count(words, "(") - std::ranges::count(words, ")");
  }
  if (depth != 0)
    input.fail(input.line() - 1, fmt::format("the file ends inside the section {}", excerpt(section)));
  return nodes;
}

std::vector<std::string> read_network_xml(TextInput& input, Table& table) {
  XmlDocument document(input);
  std::vector<std::string> nodes;
  for (const pugi::xml_node& node : document.elements("node"))
    nodes.emplace_back(trim(node.attribute("id").value()));
  for (const pugi::xml_node& demand : document.elements("demand")) {
    const auto member = [&](std::string_view name) {
      const pugi::xml_node child =
          demand.find_child([&](const pugi::xml_node& node) { return local_name(node) == name; });
      const std::string_view text = trim(child.text().get());
      if (text.empty()) document.fail(demand, fmt::format("the demand has no <{}>", name));
      return text;
    };
    add_demand(table, document.line_of(demand), member("source"), member("target"), member("demandValue"));
  }
  return nodes;
}

}  // namespace

std::optional<std::vector<std::string>> read_sndlib(TextInput& input, Table& table) {
  const std::string start = lower_case(trim(input.ahead(4096)));
  const bool xml = start.starts_with("<?xml") || start.starts_with("<network") || start.starts_with("<!--");
  if (!xml && !start.starts_with("?sndlib") && ('\n' + start).find("\nnodes (") == std::string::npos)
    return std::nullopt;
  table.add({.line = 1, .delimiter = ','}, std::array<std::string_view, 3>{"from", "to", "units"});
  std::vector<std::string> nodes = xml ? read_network_xml(input, table) : read_native(input, table);
  if (nodes.empty() || table.rows() == 1)
    input.fail(1,
               fmt::format("the file holds no {} of an SNDlib network", nodes.empty() ? "nodes" : "demands"));
  return nodes;
}

}  // namespace trigon::reading
