#include "formats/read/develop.hpp"

#include <algorithm>
#include <array>
#include <queue>
#include <set>
#include <utility>

#include <fmt/core.h>

#include "formats/read/header.hpp"
#include "formats/text/words.hpp"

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

/// Where the subscript of `3_1` or `3₁` starts.
std::size_t subscript_in(std::string_view name) {
  return std::min(name.find('_'), name.find("\xe2\x82"));
}

std::optional<std::int64_t> subscripted_residue(std::string_view name) {
  const std::size_t mark = subscript_in(name);
  return mark == std::string_view::npos ? std::nullopt : whole_number(name.substr(0, mark));
}

Label translate(Label label, int shift, int modulus, Context& context, std::uint64_t line) {
  if (is_number(label)) return label < modulus ? static_cast<Label>((label + shift) % modulus) : label;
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
  return context.label(fmt::format("{}{}", moved, name.substr(subscript_in(name))), line);
}

/// Each may be too short for the labels that it fixes.
std::vector<std::vector<Label>> maps_of_cycles(std::span<const Cycles> generators, const Context& context,
                                               std::uint64_t line) {
  std::vector<std::vector<Label>> maps;
  for (const Cycles& cycles : generators) {
    std::vector<Label>& map = maps.emplace_back();
    std::set<Label> moved;
    for (const std::vector<Label>& cycle : cycles) {
      for (std::size_t i = 0; i < cycle.size(); ++i) {
        if (!moved.insert(cycle[i]).second) {
          context.input.fail(line,
                             fmt::format("a permutation has the point {} twice", context.spelling(cycle[i])));
        }
        while (map.size() <= cycle[i]) map.push_back(static_cast<Label>(map.size()));
        map[cycle[i]] = cycle[(i + 1) % cycle.size()];
      }
    }
  }
  return maps;
}

/// Replaces each round that the draft marks by its orbit.
void develop_rounds(Draft& draft, Context& context) {
  const std::vector<std::vector<Label>> maps = maps_of_cycles(draft.claims.generators, context, draft.line);
  const std::optional<int> modulus = draft.claims.modulus;
  const int size = draft.blocks.block_size();
  const BlockList base = std::exchange(draft.blocks, BlockList(size));
  std::vector<RoundMark> marks = std::exchange(draft.marks, {});
  marks.push_back({base.size()});
  for (std::size_t i = 0, start = 0; i < marks.size(); start = marks[i++].start) {
    std::set<std::vector<Label>> seen;
    std::queue<const std::vector<Label>*> waiting;
    const auto meet = [&](std::vector<Label> labels) {
      BlockList round(size, std::move(labels));
      round.sort();
      const auto [place, fresh] = seen.emplace(round.flat().begin(), round.flat().end());
      if (!fresh || round.empty()) return;
      waiting.push(&*place);
      draft.marks.push_back({draft.blocks.size()});
      for (const auto block : round) context.append(draft.blocks, block, draft.line);
    };
    const std::span<const Label> first = base.flat().subspan(start * size, (marks[i].start - start) * size);
    meet({first.begin(), first.end()});
    for (; !waiting.empty(); waiting.pop()) {
      for (std::size_t map = 0; map < maps.size() + (modulus ? 1 : 0); ++map) {
        std::vector<Label> image = *waiting.front();
        for (Label& x : image) {
          x = map == maps.size()     ? translate(x, 1, *modulus, context, draft.line)
              : x < maps[map].size() ? maps[map][x]
                                     : x;
        }
        meet(std::move(image));
      }
    }
  }
}

}  // namespace

bool can_develop(std::string_view name) {
  return whole_number(name) || is_fixed_point(name) || subscripted_residue(name);
}

void develop(std::span<const Label> base, int modulus, Context& context, std::uint64_t line,
             BlockList& blocks) {
  std::vector<Label> first;
  std::vector<Label> block(base.size());
  for (int shift = 0; shift < modulus; ++shift) {
    std::ranges::transform(base, block.begin(),
                           [&](Label label) { return translate(label, shift, modulus, context, line); });
    std::ranges::sort(block);
    if (block == first) return;  // A short orbit.
    if (shift == 0) first = block;
    context.append(blocks, block, line);
  }
}

void develop_each(BlockList& blocks, int modulus, Context& context, std::uint64_t line) {
  for (const BlockList base = std::exchange(blocks, BlockList(blocks.block_size())); const auto block : base)
    develop(block, modulus, context, line, blocks);
}

void develop_as_claimed(Draft& draft, Context& context) {
  const Claims& claims = draft.claims;
  if (context.options.modulus || (!claims.modulus && claims.generators.empty())) return;
  draft.part_starts.clear();
  if (claims.resolution && !draft.marks.empty()) return develop_rounds(draft, context);
  draft.marks.clear();
  if (claims.modulus) develop_each(draft.blocks, *claims.modulus, context, draft.line);
  if (!claims.generators.empty())
    draft.blocks = orbits_of(draft.blocks, claims.generators, true, context, draft.line);
}

std::optional<int> modulus_named_in(std::string_view text) {
  for (std::size_t at = text.find("mod"); at != std::string_view::npos; at = text.find("mod", at + 1)) {
    const std::size_t start = text.find_last_of("\n#", at) + 1;
    if (header_opened_by(text.substr(start, text.find('\n', at) - start))) continue;
    std::string_view rest = text.substr(at + (text.substr(at, 6) == "modulo" ? 6 : 3));
    rest.remove_prefix(std::min(rest.find_first_not_of(" {}$~\\,;"), rest.size()));
    const std::int64_t modulus =
        whole_number(rest.substr(0, rest.find_first_not_of("0123456789"))).value_or(0);
    if (modulus > 1 && modulus <= max_points) return static_cast<int>(modulus);
  }
  return std::nullopt;
}

BlockList orbits_of(const BlockList& base, std::span<const Cycles> generators, bool repeats, Context& context,
                    std::uint64_t line) {
  const std::vector<std::vector<Label>> maps = maps_of_cycles(generators, context, line);
  BlockList blocks(base.block_size());
  std::set<std::vector<Label>> seen;
  std::vector<Label> image;
  const auto meet = [&] {
    std::ranges::sort(image);
    const bool fresh = seen.insert(image).second;
    if (fresh) context.append(blocks, image, line);
    return fresh;
  };
  for (const std::span<const Label> block : base) {
    if (repeats) seen.clear();
    std::size_t next = blocks.size();
    image.assign(block.begin(), block.end());
    if (!meet()) context.warn("orbit", line, "several of the blocks lie in one orbit, which is taken once");
    for (; next < blocks.size(); ++next) {
      for (const std::vector<Label>& map : maps) {
        std::ranges::transform(blocks[next], image.begin(),
                               [&](Label x) { return x < map.size() ? map[x] : x; });
        meet();
      }
    }
  }
  return blocks;
}

}  // namespace trigon::reading
