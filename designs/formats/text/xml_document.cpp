#include "formats/text/xml_document.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "formats/text/limits.hpp"
#include "formats/text/words.hpp"

namespace trigon::reading {
namespace {

class ElementFinder : public pugi::xml_tree_walker {
 public:
  explicit ElementFinder(std::string_view name) : name_(name) {}

  bool for_each(pugi::xml_node& node) override {
    if (node.type() == pugi::node_element && local_name(node) == name_) found.push_back(node);
    return static_cast<std::size_t>(depth()) < max_nesting;
  }

  std::vector<pugi::xml_node> found;

 private:
  std::string_view name_;
};

}  // namespace

std::string_view local_name(const pugi::xml_node& node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

XmlDocument::XmlDocument(TextInput& input) : input_(input), text_(input.ahead(max_xml_bytes + 1)) {
  if (text_.size() > max_xml_bytes) {
    input.fail(
        1, fmt::format("the XML passes the limit of {} MiB; JSON can hold more", max_xml_bytes / mebibyte));
  }
  const pugi::xml_parse_result result =
      document_.load_buffer(text_.data(), text_.size(),
                            pugi::parse_default | pugi::parse_comments | pugi::parse_doctype |
                                pugi::parse_embed_pcdata | pugi::parse_ws_pcdata_single,
                            pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result)
    input.fail(line_at(result.offset), fmt::format("bad XML: {}", lower_case(result.description())));
  for (const pugi::xml_node& node : document_) {
    if (node.type() == pugi::node_doctype &&
        std::string_view(node.value()).find("<!ENTITY") != std::string_view::npos) {
      fail(node, "the XML declares entities, and the limit on them is none");
    }
  }
}

std::vector<pugi::xml_node> XmlDocument::elements(std::string_view name) {
  ElementFinder finder(name);
  if (!document_.traverse(finder))
    input_.fail(1, fmt::format("the XML passes the limit of {} levels of nesting", max_nesting));
  return std::move(finder.found);
}

/// Counts on from the last call, which keeps a file of many designs linear.
std::uint64_t XmlDocument::line_at(std::ptrdiff_t offset) {
  const std::size_t stop =
      std::min(static_cast<std::size_t>(std::max<std::ptrdiff_t>(offset, 0)), text_.size());
  if (stop < counted_) {
    counted_ = 0;
    line_ = 1;
  }
  line_ += std::ranges::count(text_.substr(counted_, stop - counted_), '\n');
  counted_ = stop;
  return line_;
}

}  // namespace trigon::reading
