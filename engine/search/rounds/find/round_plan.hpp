#pragma once

#include <memory>

#include "search/rounds/find/round_action.hpp"

namespace trigon::finding {

/// Base rounds under a group, with the orbits of blocks that are placed in them so far.
class RoundPlan {
 public:
  using Piece = RoundAction::Piece;

  struct Round {
    const RoundAction::Kind* kind;
    /// The item of its first orbit of points.
    std::uint32_t first;
    /// Its own place, or that of the round that it is a part of. Parts come last.
    std::size_t whole;
  };

  /// The action has been surveyed.
  explicit RoundPlan(std::shared_ptr<const RoundAction> action);

  /// Starts again, and draws the base rounds and all the short orbits, so that only full ones are left to
  /// find. False if this draw did not work out. Adds what it spent to `work`.
  bool draw(support::Random& random, std::uint64_t& work);

  [[nodiscard]] const RoundAction& action() const { return *action_; }
  [[nodiscard]] const std::vector<Round>& rounds() const { return rounds_; }
  [[nodiscard]] const std::vector<int>& rooms() const { return rooms_; }
  /// The orbits of points that the round still lacks, by their numbers in its kind.
  [[nodiscard]] std::vector<std::uint32_t> open_orbits(const Round& round) const;
  /// For a simple design, whether the orbit with this RoundAction::family() is in it already.
  [[nodiscard]] bool has_family(std::uint64_t family) const;
  /// The same for plans that differ only in their numbering or their choice of short orbits, and for few
  /// others.
  [[nodiscard]] std::uint64_t signature() const;

  /// Places the piece, if there is room for it.
  bool place(std::size_t round, const Piece& piece);
  /// All the images of what is placed, not yet sorted or verified.
  [[nodiscard]] GeneralDesign develop() const;

 private:
  struct Placed {
    std::size_t round;
    int length;
    std::uint32_t given;
    std::uint64_t family;
  };

  /// Returns the least room that it leaves, or 0.
  int charge(std::size_t round, const Piece& piece, int amount);
  void go_back(std::size_t rounds, std::size_t placed);
  bool cover(std::size_t round, std::uint32_t item, support::Random& random);
  bool open(const RoundAction::Kind& kind, std::uint32_t item, support::Random& random);
  bool divide(std::size_t round, support::Random& random);
  bool open_any(std::uint64_t kinds, std::uint32_t item, support::Random& random);
  bool cover_short_items(support::Random& random);
  bool open_the_rest(support::Random& random);
  [[nodiscard]] bool roomy() const;
  void split_small_rounds(support::Random& random);

  std::shared_ptr<const RoundAction> action_;
  std::vector<int> rooms_;
  /// As RoundAction::rounds(), less those that are there.
  std::vector<std::int64_t> wanted_;
  std::vector<Round> rounds_;
  std::vector<Placed> placed_;
  BlockList blocks_;
  std::uint64_t work_ = 0;
};

}  // namespace trigon::finding
