// Develops base blocks under the cyclic group.

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "formats/read/gatherer.hpp"
#include "formats/text/rows.hpp"

namespace trigon::reading {
namespace {

bool is_fixed_point(std::string_view name) {
  static constexpr std::array<std::string_view, 6> prefixes = {"infinity", "infty", "\\infty",
                                                               "inf",      "oo",    "∞"};
  const std::string lower = lower_case(name);
  return std::ranges::any_of(prefixes, [&](std::string_view prefix) {
    return lower.starts_with(prefix) && (lower.size() == prefix.size() || !is_letter(lower[prefix.size()]));
  });
}

/// The residue of a point such as `3_1`.
std::optional<std::int64_t> subscripted_residue(std::string_view name) {
  const std::size_t mark = name.find('_');
  return mark == std::string_view::npos ? std::nullopt : whole_number(name.substr(0, mark));
}

Label translate(Label label, int shift, Context& context, std::uint64_t line) {
  const int modulus = *context.options.modulus;
  if (is_number(label)) return static_cast<Label>((label + shift) % modulus);
  const std::string name = context.spelling(label);
  if (is_fixed_point(name)) return label;
  const std::optional<std::int64_t> residue = subscripted_residue(name);
  if (!residue) {
    context.input.fail(line,
                       fmt::format("with --mod a point is a number, a number with a subscript as in 3_1, or "
                                   "a fixed point such as inf; {} is none of these",
                                   excerpt(name)));
  }
  const std::int64_t moved = (*residue % modulus + modulus + shift) % modulus;
  return context.label(fmt::format("{}{}", moved, name.substr(name.find('_'))), line);
}

}  // namespace

bool can_develop(std::string_view name) {
  return whole_number(name) || is_fixed_point(name) || subscripted_residue(name);
}

void develop(const Block& base, Context& context, std::uint64_t line, std::vector<Block>& blocks) {
  Block first{};
  for (int shift = 0; shift < *context.options.modulus; ++shift) {
    const Block block =
        make_block(translate(base[0], shift, context, line), translate(base[1], shift, context, line),
                   translate(base[2], shift, context, line));
    if (shift == 0) first = block;
    if (shift > 0 && block == first) return;  // A short orbit.
    context.append(blocks, block, line);
  }
}

}  // namespace trigon::reading
