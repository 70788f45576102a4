#include "formats/read/draft.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include <fmt/core.h>

#include "formats/text/words.hpp"

namespace trigon::reading {
namespace {

constexpr std::size_t label_count = std::size_t{1} << std::numeric_limits<Label>::digits;

}  // namespace

Context::Context(TextInput& text, ReadOptions settings, std::optional<GroupType> partial_onto)
    : input(text), options(std::move(settings)), onto(std::move(partial_onto)) {
  expect({});
}

void Context::expect(const Claims& claims) {
  block_size = claims.block_size.value_or(options.block_size.value_or(3));
  index = claims.index.value_or(options.index.value_or(1));
  if (options.graph)
    index *= std::max(options.graph->host.largest_multiplicity() / options.graph->host.index(), 1);
}

std::string Context::wrong_size(std::string_view what, std::size_t size) const {
  const bool hint = size > 3 && block_size == 3 && !options.block_size;
  return fmt::format("a block has {} points, but {} has {}{}",
                     block_size == 3 ? "three" : std::to_string(block_size), what, size,
                     hint ? fmt::format("; for larger blocks, give --block-size {}", size) : "");
}

std::optional<std::size_t> Context::square_to_fill() const {
  if (!onto || onto->group_count() != 3 || onto->size_classes().size() != 1) return std::nullopt;
  return onto->sizes()[0];
}

Label Context::label(std::string_view text, std::uint64_t line) {
  if (const std::optional<std::int64_t> number = whole_number(text)) {
    if (const int modulus = options.modulus.value_or(0); modulus > 0) {
      const auto residue = static_cast<Label>((*number % modulus + modulus) % modulus);
      if (*number < modulus) return residue;
      if (large_points_fixed) {
        warn("large", line,
             fmt::format("{} is no residue modulo {}, and is taken as a fixed point", *number, modulus));
      } else {
        warn("large", line,
             fmt::format("{} is taken as {} modulo {}; for a fixed point, write inf", *number, residue,
                         modulus));
        return residue;
      }
    }
    if (*number < 0) input.fail(line, fmt::format("a point cannot be negative, as {} is", *number));
    if (*number <= max_points) return static_cast<Label>(*number);
  }
  if (const auto known = labels_.find(text); known != labels_.end()) return known->second;
  check_name(text, line);
  const std::size_t next = max_points + 1 + names_.size();
  if (next > std::numeric_limits<Label>::max()) {
    input.fail(line, fmt::format("the file passes the limit of {} names; a design has at most {} points",
                                 names_.size(), max_points));
  }
  lines_.push_back(line);
  labels_.emplace(names_.emplace_back(text), static_cast<Label>(next));
  return static_cast<Label>(next);
}

void Context::check_name(std::string_view name, std::uint64_t line) const {
  if (name.size() <= max_name_bytes) return;
  input.fail(line, fmt::format("the name {} passes the limit of {} bytes", excerpt(name), max_name_bytes));
}

std::string Context::spelling(Label label) const {
  return is_number(label) ? std::to_string(label) : names_[label - max_points - 1];
}

void Context::check_lists(std::size_t blocks, std::span<const Label> labels, std::uint64_t line) const {
  if (labels.size() > 3 * max_blocks) blocks = max_blocks;
  if (!time_to_check(blocks)) return;
  std::vector<bool> used(label_count, false);
  for (const Label label : labels) used[label] = true;
  if (blocks == max_blocks)
    input.fail(line, fmt::format("the design passes the limit of {} blocks", max_blocks));
  // A design on v points has under v²/2 blocks for each unit of its index.
  if (const auto points = static_cast<std::size_t>(std::ranges::count(used, true));
      blocks > points * points * index) {
    input.fail(line,
               fmt::format("{} blocks are far past the limit for a design on {} points", blocks, points));
  }
}

void Context::warn(std::string_view topic, std::uint64_t line, std::string_view message) {
  if (muted || !options.warn || std::ranges::find(topics_raised_, topic) != topics_raised_.end()) return;
  topics_raised_.emplace_back(topic);
  options.warn(fmt::format("{}: line {}: {}", input.name(), line, message));
}

}  // namespace trigon::reading
