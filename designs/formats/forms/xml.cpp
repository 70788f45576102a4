// The DTRS external representation of block designs.

#include <algorithm>

#include <fmt/core.h>
#include <pugixml.hpp>

#include "formats/forms/form.hpp"
#include "formats/text/limits.hpp"
#include "formats/text/rows.hpp"

namespace trigon::reading {
namespace {

/// The name of an element without its namespace prefix.
std::string_view local_name(const pugi::xml_node& node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

class DesignFinder : public pugi::xml_tree_walker {
 public:
  bool for_each(pugi::xml_node& node) override {
    if (node.type() == pugi::node_element && local_name(node) == "block_design") designs.push_back(node);
    return static_cast<std::size_t>(depth()) < max_nesting;
  }

  std::vector<pugi::xml_node> designs;
};

class XmlForm : public Form {
 public:
  explicit XmlForm(Context& context) : context_(context), text_(context.input.ahead(max_xml_bytes + 1)) {
    if (text_.size() > max_xml_bytes) {
      fail(0,
           fmt::format("the XML passes the limit of {} MiB; JSON can hold more", max_xml_bytes / mebibyte));
    }
    const pugi::xml_parse_result result = document_.load_buffer(
        text_.data(), text_.size(),
        pugi::parse_default | pugi::parse_doctype | pugi::parse_embed_pcdata | pugi::parse_ws_pcdata_single,
        pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result) fail(result.offset, fmt::format("bad XML: {}", lower_case(result.description())));
    for (const pugi::xml_node& node : document_) {
      if (node.type() == pugi::node_doctype &&
          std::string_view(node.value()).find("<!ENTITY") != std::string_view::npos) {
        fail(node.offset_debug(), "the XML declares entities, and the limit on them is none");
      }
    }
    if (!document_.traverse(finder_))
      fail(0, fmt::format("the XML passes the limit of {} levels of nesting", max_nesting));
  }

  std::optional<Item> next() override {
    if (done_ == finder_.designs.size()) return std::nullopt;
    const pugi::xml_node design = finder_.designs[done_++];
    Draft draft{.line = line_at(design.offset_debug()), .first_point = 0};
    draft.points = number_in(design, "v");
    draft.block_count = number_in(design, "b");
    bool has_blocks = false;
    for (const pugi::xml_node& part : design) {
      if (local_name(part) == "blocks") {
        has_blocks = true;
        for (const pugi::xml_node& block : part) {
          if (block.type() == pugi::node_element)
            context_.append(draft.blocks, read_block(block, draft.line), draft.line);
        }
      } else if (local_name(part) == "point_labels") {
        for (const pugi::xml_node& label : part) {
          if (label.type() == pugi::node_element) draft.notes.point_names.emplace_back(label.text().get());
        }
      }
    }
    if (!has_blocks) fail(design.offset_debug(), "the design has no <blocks>");
    return draft;
  }

 private:
  Block read_block(const pugi::xml_node& element, std::uint64_t line) {
    Block block{};
    std::size_t size = 0;
    for (const pugi::xml_node& point : element) {
      if (point.type() != pugi::node_element) continue;
      const std::string_view text = trim(point.text().get());
      const std::optional<std::int64_t> number = whole_number(text);
      if (!number || *number < 0)
        fail(point.offset_debug(), fmt::format("{} is not the number of a point", excerpt(text)));
      if (size < 3) block[size] = context_.label(text, line);
      ++size;
    }
    if (size != 3)
      fail(element.offset_debug(), fmt::format("a block has three points, but this one has {}", size));
    return block;
  }

  std::optional<std::int64_t> number_in(const pugi::xml_node& element, const char* name) {
    const pugi::xml_attribute attribute = element.attribute(name);
    if (attribute.empty()) return std::nullopt;
    const std::optional<std::int64_t> number = whole_number(trim(attribute.value()));
    if (!number)
      fail(element.offset_debug(), fmt::format("{}={} is not a number", name, excerpt(attribute.value())));
    return number;
  }

  /// Counts on from the last call, which keeps a file of many designs linear.
  std::uint64_t line_at(std::ptrdiff_t offset) {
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

  [[noreturn]] void fail(std::ptrdiff_t offset, std::string_view cause) {
    context_.input.fail(line_at(offset), cause);
  }

  Context& context_;
  std::string_view text_;
  pugi::xml_document document_;
  DesignFinder finder_;
  std::size_t done_ = 0;
  std::size_t counted_ = 0;
  std::uint64_t line_ = 1;
};

}  // namespace

std::unique_ptr<Form> xml_form(Context& context) {
  return std::make_unique<XmlForm>(context);
}

}  // namespace trigon::reading
