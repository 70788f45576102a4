#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <trigon/control.hpp>
#include <trigon/general.hpp>

#include "cover/bounded/problem.hpp"
#include "symmetry/group/pair_orbits.hpp"

namespace trigon::general {

/// The Kramer-Mesner form of a question. Items are the orbits of the pairs that a further block may hold, and
/// options are the orbits of such blocks. With no group these are just pairs and blocks.
class Translation {
 public:
  static constexpr std::size_t max_options = 30'000'000;

  /// The question must be well formed. Returns nothing if the given blocks clash with their images. Throws
  /// Error past `most_options`, and Stopped.
  static std::optional<Translation> make(const Question& question, const Control& control,
                                         std::size_t most_options = max_options);

  [[nodiscard]] const Question& question() const { return question_; }
  /// The given blocks and their images.
  [[nodiscard]] const BlockList& given() const { return given_; }
  /// Item i is orbit i of these.
  [[nodiscard]] const symmetry::PairOrbits& pairs() const { return pairs_; }
  /// One block of each option.
  [[nodiscard]] const BlockList& bases() const { return bases_; }
  /// Each item has as both bounds what its pairs still lack, so its solutions are the decompositions.
  [[nodiscard]] const cover::Problem& exact() const { return exact_; }

  /// The problem whose solutions are the packings with at least `blocks` blocks in all, or the coverings with
  /// at most so many. It has the items and options of exact(), and then budgets for the leave or the excess,
  /// and options that leave an orbit of pairs open. Nothing if counting rules that number out.
  [[nodiscard]] std::optional<cover::Problem> within(std::int64_t blocks) const;
  /// Whether all the options together make a covering, without which there is none.
  [[nodiscard]] bool can_cover() const;

  /// The given blocks and the orbits of these options, sorted and not yet verified.
  [[nodiscard]] BlockList blocks(std::span<const std::uint32_t> options) const;

 private:
  Translation(Question question, BlockList given, symmetry::PairOrbits pairs);

  Question question_;
  BlockList given_;
  symmetry::PairOrbits pairs_;
  BlockList bases_;
  cover::Problem exact_;
};

}  // namespace trigon::general
