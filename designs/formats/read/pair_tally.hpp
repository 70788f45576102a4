#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "formats/read/draft.hpp"

namespace trigon::reading {

/// Counts how often blocks cover each pair of labels, up to the index. It only guides the reading of a file:
/// the verifier has the last word.
class PairTally {
 public:
  PairTally(int index, const TextInput& input) : index_(index), input_(&input) {}

  /// Returns how many of the block's pairs were covered often enough before.
  std::size_t add(std::span<const Label> block);
  bool has_room_for(std::span<const Label> block);
  void clear();
  /// How many different labels it has met.
  [[nodiscard]] std::size_t labels() const { return numbered_; }

 private:
  /// Where the bits of a pair's count start. Labels are numbered as they come, to keep the table small.
  std::size_t place_of(Label x, Label y);
  [[nodiscard]] std::size_t bits_in_count() const;
  [[nodiscard]] int count_at(std::size_t place) const;

  int index_;
  const TextInput* input_;
  std::vector<bool> counts_;
  std::vector<std::uint16_t> number_of_;
  std::uint16_t numbered_ = 0;
};

/// The share of the pairs that are covered too often or lie outside `host`, or with `whole` are covered too
/// seldom. `host` may be null, unless `whole` is set.
double share_at_fault(const BlockList& blocks, const Host* host, Role role, bool whole,
                      const Context& context);

}  // namespace trigon::reading
