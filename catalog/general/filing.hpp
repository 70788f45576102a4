#pragma once

// One question can be written in many ways. All of them lead to one row of `questions`.

#include <cstdint>
#include <optional>

#include <trigon/general.hpp>

#include "store/state.hpp"

namespace trigon::store {

/// Hosts with up to this many points are labelled in a moment, even after the control has stopped.
inline constexpr int most_points_of_small_host = 64;

struct Filing {
  /// It has no given blocks or group, and is `simple` only if a block could be repeated. A type is in runs,
  /// largest first. A graph is no type, and the common factor of its multiplicities is in its index.
  Question question;
  /// From the points of the question as it was asked.
  Permutation map{};
  /// The row of `graphs`, once that is found.
  std::int64_t graph = 0;
};

/// Packings and coverings in rounds are not kept.
inline bool can_be_filed(const Question& question) {
  return !question.has_rounds() || question.role == Role::decomposition;
}

/// Throws Error for a question that is not well formed, or cannot be filed.
Filing file_question(const Question& question);
/// Maps the blocks, which keep their rounds, and sorts them. The question stays as it is.
void relabel_blocks(GeneralDesign& design, std::span<const Point> map);

/// Relabels a graph as the stored one that it is isomorphic to. False if there is none. True for a type.
bool find_graph(Catalog::State& state, Filing& filing);
/// The same, but stores the graph if it is new.
void store_graph(Catalog::State& state, Filing& filing);

// These take no notice of `simple`. A graph must have been found.
std::optional<std::int64_t> find_question(Catalog::State& state, const Filing& filing);
/// Makes the row if it is new. Call it within a Transaction.
std::int64_t store_question(Database& database, const Filing& filing);

/// Whether a packing or covering with so many blocks is a decomposition.
bool is_exact(const Question& question, std::int64_t blocks);
/// Whether `first` is a tighter bound than `second` for a packing or covering.
bool is_tighter(Role role, std::int64_t first, std::int64_t second);
/// The blocks must be sorted.
bool has_no_repeats(const BlockList& blocks);

}  // namespace trigon::store
