#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <string>

#include <trigon/grooming.hpp>

namespace trigon::grooming::ring {

/// All-to-all traffic, less the requests among the last `hole` nodes, or less those inside each run of `run`
/// nodes.
struct Piece {
  int nodes = 0;
  int hole = 0;
  int run = 1;

  [[nodiscard]] bool empty() const { return nodes <= 1 || nodes == hole; }
  /// The requests between two runs come together, so that a run of them has few nodes.
  [[nodiscard]] GroomingProblem problem(int factor) const;
  [[nodiscard]] std::string to_string() const;

  friend auto operator<=>(const Piece&, const Piece&) = default;
};

/// The type size^count last^1. A last group of 0 is none.
struct MasterType {
  int size = 0;
  int count = 0;
  int last = 0;

  [[nodiscard]] int points() const { return size * count + last; }
  [[nodiscard]] std::int64_t pairs() const;
  /// The counting conditions for a design with blocks of this size. For triples they suffice.
  [[nodiscard]] bool admits(int block_size) const;
  /// Largest groups first, as a search and the catalog have them, so that a large design is not relabelled.
  [[nodiscard]] GroupType type() const;
  /// Where a point of type() comes once the last group is at the end.
  [[nodiscard]] int place(int point) const {
    if (last <= size) return point;
    return point < last ? point + size * count : point - last;
  }

  friend auto operator<=>(const MasterType&, const MasterType&) = default;
};

struct Part {
  Piece piece{};
  std::int64_t copies = 0;
};

/// One step of Wilson's construction. Each point of a master design becomes `weight` nodes, and each block
/// the piece that joins their runs. Each group, with the `shared` nodes that come after all the groups, is a
/// piece too. Only that of the last group holds the requests among the shared nodes, and it inherits any
/// hole.
struct Recipe {
  enum class Method : std::uint8_t {
    search,      ///< No master: the local search grooms the whole piece.
    design,      ///< A design from the catalog or the engine.
    transversal  ///< A transversal design whose last group is cut short, so that its blocks have two sizes.
  };

  Method method = Method::search;
  MasterType master{};
  int block_size = 0;
  int weight = 1;
  int shared = 0;

  [[nodiscard]] Piece block_piece(int points) const { return {points * weight, 0, weight}; }
  [[nodiscard]] Piece group_piece() const { return with_hole(master.size * weight + shared, shared); }
  [[nodiscard]] Piece last_piece(Piece whole) const {
    return with_hole(master.last * weight + shared, whole.hole);
  }
  /// All that `whole` is made of. A part that is not needed has no copies.
  [[nodiscard]] std::array<Part, 4> parts(Piece whole) const;

 private:
  static Piece with_hole(int nodes, int hole) { return {nodes, hole > 1 ? hole : 0}; }
};

}  // namespace trigon::grooming::ring
