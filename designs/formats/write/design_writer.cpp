#include <array>
#include <ostream>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/read.hpp>
#include <trigon/write.hpp>

#include "formats/write/layouts.hpp"
#include "model/arguments.hpp"

namespace trigon {
namespace {

struct Layout {
  std::string_view name;
  /// Null for a format that cannot hold designs.
  void (*write)(writing::Printer&, const writing::Page&) = nullptr;
  std::string_view opening{};
  std::string_view closing{};
};

constexpr std::string_view xml_opening = R"(<?xml version="1.0" encoding="UTF-8"?>
<list_of_designs xmlns="http://designtheory.org/xml-namespace" dtrs_protocol="2.0" design_type="block_design" pairwise_nonisomorphic="unknown" no_designs="unknown">
<designs>
)";

/// In the order of Format. Sage has a global called `designs`, so its list has another name.
constexpr std::array<Layout, 15> layouts = {{
    {"text", writing::write_text},
    {"json", writing::write_json},
    {"blocks", writing::write_blocks},
    {"gap", writing::write_gap, "LoadPackage(\"design\");;\ndesigns := [];;\n"},
    {"sage", writing::write_sage,
     "from sage.combinat.designs.group_divisible_designs import GroupDivisibleDesign\ngdds = []\n"},
    {"xml", writing::write_xml, xml_opening, "</designs>\n</list_of_designs>\n"},
    {"sparse6", writing::write_sparse6},
    {"dreadnaut", writing::write_dreadnaut},
    {"latin", writing::write_latin},
    {"latex", writing::write_latex},
    {"dimacs"},
    {"dlx"},
    {"csv", writing::write_csv},
    {"none"},
    {"base", writing::write_base},
}};

const Layout& layout_of(Format format) {
  const auto index = static_cast<std::size_t>(format);
  if (index >= layouts.size()) throw Error(fmt::format("there is no format {}", index));
  return layouts[index];
}

void require_squares(const GeneralDesign& design, const DesignNotes& notes) {
  const Question& question = design.question;
  const Groups* groups = question.host.groups();
  const int size = question.block_size;
  if (groups == nullptr || groups->type().group_count() != size ||
      groups->type().size_classes().size() != 1 || size < 3 || question.host.index() != 1 ||
      question.role == Role::covering) {
    throw Error(fmt::format("only a design of type n^{} {}, and this {} {}", std::max(size, 3),
                            size > 3 ? "is a set of Latin squares" : "is a Latin square",
                            question.is_triple_gdd() ? "has" : "is a",
                            question.is_triple_gdd() ? question.host.to_string() : question.to_string()));
  }
  if (question.has_rounds() &&
      (question.resolution == Resolution::frame || question.role != Role::decomposition))
    throw Error(fmt::format("Latin squares cannot show the rounds of a {}", question.to_string()));
  if (!notes.symbols.empty() && std::ssize(notes.symbols) != design.points() / size)
    throw Error(fmt::format("there are {} symbols for a square of order {}", notes.symbols.size(),
                            design.points() / size));
  if (const std::vector<std::string> lines = faults(GeneralDesignRecord{design}); !lines.empty())
    throw Error("the blocks are not a Latin square: " + lines.front());
}

void require_symmetric(const GeneralDesign& design, const DesignNotes& notes) {
  GeneralDesign sorted{{Host(GroupType({design.points()}))}, design.blocks, {}, design.rounds};
  sorted.sort();
  for (const Permutation& map : notes.generators.empty() ? design.question.automorphisms : notes.generators) {
    arguments::require_permutation(map);
    if (std::ssize(map) != design.points() || sorted.relabelled(map) != sorted)
      throw Error("base blocks need a group of automorphisms, and one of these maps is none");
  }
}

void require_each_block_placed(const GeneralDesign& design) {
  std::vector<bool> placed(design.question.has_rounds() ? design.blocks.size() : 0, false);
  std::size_t count = 0;
  bool sound = true;
  for (const std::vector<std::uint32_t>& round : design.rounds) {
    sound = sound && !round.empty();
    for (const std::uint32_t place : round) {
      sound = sound && place < placed.size() && !placed[place];
      if (sound) placed[place] = true;
    }
    count += round.size();
  }
  if (!sound || count != placed.size())
    throw Error("the rounds must hold each block once, and only a question with rounds may have any");
}

void require_fit(Format format, const GeneralDesign& design, const DesignNotes& notes) {
  arguments::require_in_range(design.blocks.flat(), design.points());
  if (!design.blocks.empty() && design.blocks.block_size() != design.question.block_size)
    throw Error(fmt::format("the blocks have {} points, not {}", design.blocks.block_size(),
                            design.question.block_size));
  if (!notes.point_names.empty() && std::ssize(notes.point_names) != design.points()) {
    throw Error(fmt::format("there are {} names for {} points", notes.point_names.size(), design.points()));
  }
  require_each_block_placed(design);
  if (format == Format::latin) require_squares(design, notes);
  if (format == Format::base) require_symmetric(design, notes);
  if ((format == Format::gap || format == Format::xml) && design.blocks.empty()) {
    throw Error(fmt::format("the design of {} has no blocks, which the {} format does not allow",
                            design.question.host.to_string(), layout_of(format).name));
  }
}

}  // namespace

std::span<const std::string_view> format_names() {
  static constexpr auto names = [] {
    std::array<std::string_view, layouts.size()> result;
    for (std::size_t i = 0; i < layouts.size(); ++i) result[i] = layouts[i].name;
    return result;
  }();
  return names;
}

DesignWriter::DesignWriter(Format format, std::ostream& out) : format_(format), out_(out) {
  if (layout_of(format).write == nullptr && format != Format::none) {
    throw Error(fmt::format(
        "designs cannot be written as {0}; `trigon convert TYPE --format {0}` writes the search problem",
        layout_of(format).name));
  }
}

void DesignWriter::write(const Design& design, const DesignNotes& notes) {
  if (format_ != Format::none) write(to_general(design), notes);
}

void DesignWriter::write(const GeneralDesign& design, const DesignNotes& notes) {
  if (format_ == Format::none) return;
  require_fit(format_, design, notes);
  writing::Printer printer(out_);
  if (written_ == 0) printer << layout_of(format_).opening;
  layout_of(format_).write(printer, {design, notes, written_++});
  printer.flush();
}

void DesignWriter::finish() {
  if (written_ == 0) out_ << layout_of(format_).opening;
  out_ << layout_of(format_).closing;
  out_.flush();
}

}  // namespace trigon
