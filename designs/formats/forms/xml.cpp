// The DTRS external representation of block designs.

#include <utility>

#include <fmt/core.h>

#include "formats/forms/form.hpp"
#include "formats/read/header.hpp"
#include "formats/table/row.hpp"
#include "formats/text/words.hpp"
#include "formats/text/xml_document.hpp"

namespace trigon::reading {
namespace {

class XmlForm : public Form {
 public:
  explicit XmlForm(Context& context)
      : context_(context), document_(context.input), designs_(document_.elements("block_design")) {}

  std::optional<Item> next() override {
    if (done_ == designs_.size()) return std::nullopt;
    const pugi::xml_node design = designs_[done_++];
    Draft header = read_header(design);
    context_.expect(header.claims);
    Draft draft{
        .line = document_.line_of(design), .blocks = BlockList(context_.block_size), .first_point = 0};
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
      } else if (local_name(part) == "resolutions") {
        read_resolution(part, draft);
      } else if (part.type() == pugi::node_comment && trim(part.value()).starts_with("places ")) {
        Row row;
        row.split(trim(part.value()));
        if (!draft.rounds) draft.rounds.emplace();
        draft.rounds->emplace_back();
        for (const Field& field : std::span(row.fields).subspan(1))
          draft.rounds->back().push_back(place_in(field.text, part));
      } else if (local_name(part) == "point_labels") {
        for (const pugi::xml_node& label : part) {
          if (label.type() == pugi::node_element) draft.notes.point_names.emplace_back(label.text().get());
        }
      }
    }
    if (!has_blocks) document_.fail(design, "the design has no <blocks>");
    apply_header(std::move(header), draft, context_);
    return draft;
  }

 private:
  Draft read_header(const pugi::xml_node& design) {
    std::optional<Draft> header;
    for (const pugi::xml_node& part : design) {
      if (part.type() != pugi::node_comment) continue;
      if (header) {
        read_header_line(part.value(), *header, context_, document_.line_of(design));
      } else {
        header = header_opened_by(part.value());
      }
    }
    return std::move(header).value_or(Draft{});
  }

  /// The first of those listed. Each round is the preimage of its number.
  void read_resolution(const pugi::xml_node& list, Draft& draft) {
    const auto first = [](const pugi::xml_node& parent, std::string_view name) {
      return parent.find_child([&](const pugi::xml_node& child) { return local_name(child) == name; });
    };
    const pugi::xml_node resolution = first(list, "resolution");
    if (!resolution.next_sibling(resolution.name()).empty() &&
        (context_.options.shown_rounds || context_.options.resolution))
      context_.warn("resolutions", draft.line,
                    "the design lists several resolutions, and the first is taken");
    for (const pugi::xml_node& map : first(resolution, "function_on_indices")) {
      if (local_name(map) != "map") continue;
      if (!draft.rounds) draft.rounds.emplace();
      std::vector<std::uint32_t>& round = draft.rounds->emplace_back();
      for (const pugi::xml_node& place : first(map, "preimage")) {
        if (local_name(place) == "z") round.push_back(place_in(place.text().get(), place));
        while (local_name(place) == "entire_domain" && draft.rounds->size() == 1 &&
               round.size() < draft.blocks.size())
          round.push_back(static_cast<std::uint32_t>(round.size()));
      }
    }
  }

  std::uint32_t place_in(std::string_view text, const pugi::xml_node& node) {
    const std::int64_t place = whole_number(trim(text)).value_or(-1);
    if (place < 0 || std::cmp_greater(place, max_blocks))
      document_.fail(node, fmt::format("{} is not the place of a block", excerpt(text)));
    return static_cast<std::uint32_t>(place);
  }

  std::span<const Label> read_block(const pugi::xml_node& element, std::uint64_t line) {
    block_.clear();
    for (const pugi::xml_node& point : element) {
      if (point.type() != pugi::node_element) continue;
      const std::string_view text = trim(point.text().get());
      const std::optional<std::int64_t> number = whole_number(text);
      if (!number || *number < 0)
        document_.fail(point, fmt::format("{} is not the number of a point", excerpt(text)));
      block_.push_back(context_.label(text, line));
    }
    if (block_.size() != context_.points_in_block())
      document_.fail(element, context_.wrong_size("this one", block_.size()));
    return block_;
  }

  std::optional<std::int64_t> number_in(const pugi::xml_node& element, const char* name) {
    const pugi::xml_attribute attribute = element.attribute(name);
    if (attribute.empty()) return std::nullopt;
    const std::optional<std::int64_t> number = whole_number(trim(attribute.value()));
    if (!number)
      document_.fail(element, fmt::format("{}={} is not a number", name, excerpt(attribute.value())));
    return number;
  }

  Context& context_;
  XmlDocument document_;
  std::vector<pugi::xml_node> designs_;
  std::vector<Label> block_;
  std::size_t done_ = 0;
};

}  // namespace

std::unique_ptr<Form> xml_form(Context& context) {
  return std::make_unique<XmlForm>(context);
}

}  // namespace trigon::reading
