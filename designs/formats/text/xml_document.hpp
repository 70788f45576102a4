#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include <pugixml.hpp>

#include "formats/text/text_input.hpp"

namespace trigon::reading {

/// The rest of the input as XML, within the limits. Nothing more may be read from the input while it lives.
class XmlDocument {
 public:
  explicit XmlDocument(TextInput& input);

  /// The elements of this name, whatever their namespace, in the order of the file.
  std::vector<pugi::xml_node> elements(std::string_view name);
  std::uint64_t line_of(const pugi::xml_node& node) { return line_at(node.offset_debug()); }
  [[noreturn]] void fail(const pugi::xml_node& node, std::string_view cause) {
    input_.fail(line_of(node), cause);
  }

 private:
  std::uint64_t line_at(std::ptrdiff_t offset);

  const TextInput& input_;
  std::string_view text_;
  pugi::xml_document document_;
  std::size_t counted_ = 0;
  std::uint64_t line_ = 1;
};

/// The name of an element without its namespace prefix.
std::string_view local_name(const pugi::xml_node& node);

}  // namespace trigon::reading
