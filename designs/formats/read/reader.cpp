#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/read.hpp>

#include "formats/points/resolve.hpp"
#include "formats/read/detect.hpp"

namespace trigon {

struct Reader::State {
  template <typename... Arguments>
  explicit State(ReadOptions settings, Arguments&&... arguments)
      : options(std::move(settings)), input(std::forward<Arguments>(arguments)...) {
    if (options.modulus && (*options.modulus < 1 || *options.modulus > max_points)) {
      throw Error(fmt::format("the modulus must be from 1 to {}", max_points));
    }
    if (options.first_point && *options.first_point != 0 && *options.first_point != 1) {
      throw Error("the first point must be 0 or 1");
    }
    if (options.block_size && (*options.block_size < 2 || *options.block_size > max_points))
      throw Error(fmt::format("the block size must be from 2 to {}", max_points));
    if (options.index && (*options.index < 1 || *options.index > max_multiplicity))
      throw Error(fmt::format("the index must be from 1 to {}", max_multiplicity));
    if (options.graph && options.type) throw Error("a design is of a type or of a graph, and not of both");
    if (options.graph && !options.graph->labels.empty() &&
        std::ssize(options.graph->labels) != options.graph->host.points())
      throw Error("the graph must have a label for each point, or none");
  }

  std::optional<reading::Item> next(const std::optional<GroupType>& onto) {
    if (!form) {
      const reading::Detection detection = reading::detect(input, options, onto);
      form = detection.open(context.emplace(input, detection.options, onto));
    }
    input.begin_record();
    return form->next();
  }

  ReadOptions options;
  reading::TextInput input;
  std::optional<reading::Context> context;
  std::unique_ptr<reading::Form> form;
};

std::string Source::to_string() const {
  return fmt::format("{}:{}", file, line);
}

Reader Reader::open(const std::string& path, const ReadOptions& options, const Control* control) {
  return Reader(std::make_unique<State>(options, path, control));
}

Reader Reader::from_bytes(std::string bytes, const ReadOptions& options, const Control* control) {
  return Reader(std::make_unique<State>(options, std::move(bytes), "input", control));
}

Reader::Reader(std::unique_ptr<State> state) : state_(std::move(state)) {}
Reader::Reader(Reader&&) noexcept = default;
Reader& Reader::operator=(Reader&&) noexcept = default;
Reader::~Reader() = default;

const std::string& Reader::name() const {
  return state_->input.name();
}

std::optional<Record> Reader::next() {
  std::optional<GeneralRecord> record = next_general();
  return record ? std::optional(to_record(std::move(*record))) : std::nullopt;
}

std::optional<GeneralRecord> Reader::next_general() {
  std::optional<reading::Item> item = state_->next(std::nullopt);
  if (!item) return std::nullopt;
  auto* draft = std::get_if<reading::Draft>(&*item);
  if (draft == nullptr) return std::get<GeneralRecord>(std::move(*item));
  Source source{name(), draft->line};
  GeneralDesignRecord design = reading::resolve(std::move(*draft), state_->options.type, *state_->context);
  const auto beyond_ascii = [](const std::string& name) {
    return std::ranges::any_of(name, [](char letter) { return static_cast<unsigned char>(letter) >= 0x80; });
  };
  if (state_->input.assumed_code_page() && std::ranges::any_of(design.notes.point_names, beyond_ascii)) {
    state_->context->warn("encoding", source.line,
                          "the file is not UTF-8, so its names are read as Windows-1252");
  }
  return GeneralRecord{std::move(source), std::move(design)};
}

std::vector<Block> Reader::partial_design(const GroupType& type) {
  std::vector<Block> blocks = labelled_partial_design(type).blocks.triples();
  for (Block& block : blocks) block = make_block(block[0], block[1], block[2]);
  return blocks;
}

PartialDesign Reader::labelled_partial_design(const GroupType& type) {
  if (state_->form) throw Error("a partial design is read in place of the records, and not after them");
  state_->options.type.reset();
  std::optional<reading::Draft> only;
  while (std::optional<reading::Item> item = state_->next(type)) {
    auto* draft = std::get_if<reading::Draft>(&*item);
    if (draft == nullptr) continue;
    if (only) state_->input.fail(draft->line, "a second design starts here, but only one can be completed");
    only = std::move(*draft);
  }
  if (!only) throw Error(fmt::format("{} holds no blocks", name()));
  return reading::place(std::move(*only), *state_->context);
}

}  // namespace trigon
