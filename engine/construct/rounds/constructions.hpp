#pragma once

// Each construction adds the blocks of `whole` from its parts, whose shapes the planner has chosen to fit.
// Below, k is the block size of `whole`. All throw Stopped.

#include <string_view>

#include "construct/rounds/piece.hpp"

namespace trigon::constructing {

using Parts = std::span<const Piece* const>;

struct Construction {
  void (*build)(Piece& whole, Parts parts);
  /// What a recipe says of it.
  std::string_view words;
};

// By formula, with no parts.

/// One group, and so no blocks.
extern const Construction no_blocks;
/// Type 1^k, at index 1.
extern const Construction one_block;
/// Type g^k, plain or resolvable, where g has enough Transversals.
extern const Construction transversals_of_ring;
/// Resolvable 1^v in pairs, for even v.
extern const Construction round_robin;
/// Resolvable 1^(3q+1) in fours, for a prime power q that is 1 modulo 4.
extern const Construction fours_of_field;
/// A frame 1^q at index k - 1, for a prime power q.
extern const Construction cosets_of_field;

// From one part, seen in another way.

/// From the same type at an index that divides this one.
extern const Construction copies;
/// A plain GDD from one with rounds.
extern const Construction without_rounds;
/// Resolvable g^k from TD(k+1, g).
extern const Construction group_as_rounds;
/// Resolvable k^u from resolvable 1^(ku), at index 1.
extern const Construction round_as_groups;
/// Type (k-1)^u from 1^((k-1)u+1), at index 1. It is a frame if that is resolvable.
extern const Construction point_deleted;

// Recursive.

/// Type (mg)^u from g^u and m^k. The second is resolvable if the first has rounds, and the indexes multiply.
extern const Construction inflation;
/// Resolvable 1^(ku) from resolvable 1^u and k^k, at index 1.
extern const Construction inflation_with_groups_as_round;
/// Resolvable (2h)^6 in triples from 1^13, for h above 11 with no prime factor below 7.
extern const Construction spreading;
/// TD(k, mt+a) from TD(k+1, t), TD(k, m), TD(k, m+1) and TD(k, a), for 0 < a <= t.
extern const Construction wilson_transversals;
/// A frame from a GDD of index 1 with blocks of size l, and a frame m^l. If the last group is to be cut
/// short, also from a frame m^(l-1).
extern const Construction weighting;
/// Resolvable h^u from resolvable g^n and h^(g/h).
extern const Construction groups_filled;
/// Resolvable h^u from a frame g^n e^1 and w new points, with resolvable w^(g/w+1), h^(w/h) and h^((e+w)/h).
/// With no extra group, e is g.
extern const Construction holes_filled;
/// A frame h^u from a frame g^n e^1 and w new points, none or h, with frames h^((g+w)/h) and h^((e+w)/h).
extern const Construction holes_framed;

}  // namespace trigon::constructing
