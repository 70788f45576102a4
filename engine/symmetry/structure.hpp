#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <trigon/design.hpp>

namespace trigon::labelling {

/// Stored keys depend on this function, so it is not shared with the random generator.
constexpr std::uint64_t scramble(std::uint64_t x) {
  x = (x + 0x632be59bd9b4e019) * 0xd6e8feb86659fd93;
  x = (x ^ (x >> 32)) * 0xd6e8feb86659fd93;
  return x ^ (x >> 29);
}

/// What gets a canonical labelling: a full or partial design as its table of third points, with a colour for
/// each point. An isomorphism keeps the colours and commutes with each of `commuting`.
///
/// Two more tables of third points pay their way. The climb's PairTable holds each pair once, on huge pages:
/// with this layout `find 1^4999` takes a quarter longer and twice the memory. PaschTable says why beside it.
class Structure {
 public:
  /// No blocks yet. Points are coloured by the size of their group.
  explicit Structure(const Groups& groups);
  /// The blocks must be valid as a partial design.
  explicit Structure(const Design& design);

  [[nodiscard]] int points() const { return points_; }
  /// The entry for two points of one group, and for a point with itself.
  [[nodiscard]] Point inside() const { return static_cast<Point>(points_); }
  /// The entry for a pair that no block covers yet.
  [[nodiscard]] Point open() const { return static_cast<Point>(points_ + 1); }
  [[nodiscard]] const Point* row(int x) const { return &third_[static_cast<std::size_t>(x) * points_]; }
  [[nodiscard]] bool complete() const { return open_pairs_ == 0; }

  void add(const Block& block);
  void remove(const Block& block);
  /// Closes the pairs of a block without recording it, for when only the open pairs matter.
  void close(const Block& block);

  /// Each is below 2^16.
  std::vector<int> colours;
  std::vector<Permutation> commuting;

 private:
  void set(int x, int y, Point entry);

  int points_;
  std::int64_t open_pairs_;
  std::vector<Point> third_;
};

/// The labelling that keeps the order of `labels` as far as it can while making the groups runs, largest
/// first. It depends only on the labelled groups, so it is canonical if `labels` is.
Permutation gather_groups(const Groups& groups, std::span<const Point> labels);

}  // namespace trigon::labelling
