#pragma once

// The columns that hold blocks, graphs and certificates. Numbers have their low byte first. Each unpack
// function gives nothing for bytes that its pack function cannot have made, and verifies no more than that.

#include <optional>
#include <string>
#include <string_view>

#include <trigon/general.hpp>

namespace trigon::store {

/// The points of the blocks end to end: one byte each on up to 256 points, and else two.
std::string pack_blocks(const BlockList& blocks, int points);
std::optional<BlockList> unpack_blocks(const Question& question, std::string_view bytes);

/// The column `role` of `questions`, as in "packing" or "decomposition resolvable pasch-free".
std::string pack_role(const Question& question);
/// Sets the role, the resolution and what to avoid. False if the text is none of those.
bool unpack_role(std::string_view text, Question& question);

/// For each edge, its ends and its multiplicity without the index, in two bytes each.
std::string pack_graph(const Host& graph);
std::optional<Host> unpack_graph(std::int64_t points, std::string_view bytes, int index);

/// A JSON object with `rule`, `weights` and `point_classes`.
std::string pack_certificate(const Certificate& certificate);
std::optional<Certificate> unpack_certificate(std::string_view text);

}  // namespace trigon::store
