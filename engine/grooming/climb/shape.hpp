#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

namespace trigon::grooming {

/// The places of the bits that are set, as a range.
struct SlotSet {
  unsigned bits;

  [[nodiscard]] SlotSet begin() const { return *this; }
  [[nodiscard]] static SlotSet end() { return {0}; }
  int operator*() const { return std::countr_zero(bits); }
  void operator++() { bits &= bits - 1; }
  friend bool operator==(SlotSet, SlotSet) = default;
};

/// One wavelength that has no request twice, as a small graph. Each ADM keeps its slot for life, and the
/// loops over all slots become a few vector instructions, so that a move can be tried on a copy.
struct Shape {
  static constexpr int slots = 16;
  static constexpr std::int16_t vacant = -1;
  static constexpr std::int16_t far = INT16_MAX;

  /// A request loads the slots with `from` <= node < `to`. On the ring that is all of them.
  struct Span {
    std::int16_t from;
    std::int16_t to;
  };

  explicit Shape(bool on_ring) : ring(on_ring) { node.fill(vacant); }

  [[nodiscard]] int size() const { return std::popcount(used); }
  [[nodiscard]] bool joined(int i, int j) const { return (neighbours[i] >> j & 1) != 0; }
  /// The slots before `i` that are joined to it. Over all `i`, that gives each request once.
  [[nodiscard]] unsigned earlier(int i) const { return neighbours[i] & ((1U << i) - 1); }

  /// The slot of a node, or -1.
  [[nodiscard]] int find(int wanted) const {
    std::int16_t found = 0;
    for (int k = 0; k < slots; ++k)
      found = static_cast<std::int16_t>(found + (node[k] == static_cast<std::int16_t>(wanted) ? k + 1 : 0));
    return found - 1;
  }

  [[nodiscard]] Span span(int i, int j) const {
    return ring ? Span{vacant, far} : Span{std::min(node[i], node[j]), std::max(node[i], node[j])};
  }

  [[nodiscard]] int heaviest(Span over) const {
    std::int16_t most = 0;
    for (int k = 0; k < slots; ++k) most = std::max<std::int16_t>(most, under(k, over) * load[k]);
    return most;
  }

  /// The first and the last node whose link carries more than `factor`. With none, `from` is above `to`.
  [[nodiscard]] Span overload(int factor) const {
    Span found{far, vacant};
    for (int k = 0; k < slots; ++k) {
      const auto over = static_cast<std::int16_t>(load[k] > static_cast<std::int16_t>(factor) ? -1 : 0);
      found.from = std::min(found.from, static_cast<std::int16_t>((node[k] & over) | (far & ~over)));
      found.to = std::max(found.to, static_cast<std::int16_t>(node[k] | ~over));
    }
    return found;
  }

  /// Adds an ADM with no requests, and returns its slot. One must be vacant.
  int open(int added) {
    const int slot = std::countr_one(used);
    int before = 0;
    for (int k = 0; k < slots; ++k) before = std::max(before, node[k] < added ? node[k] * 256 + load[k] : 0);
    if (!ring) load[slot] = static_cast<std::int16_t>(before % 256);
    node[slot] = static_cast<std::int16_t>(added);
    used |= 1U << slot;
    return slot;
  }

  /// Takes out an ADM that has no requests.
  void close(int slot) {
    node[slot] = vacant;
    if (!ring) load[slot] = 0;
    used ^= 1U << slot;
  }

  /// Adds the request between two slots, or takes it off if it is there.
  void toggle(int i, int j, int price) {
    const std::int16_t sign = joined(i, j) ? -1 : 1;
    const Span over = span(i, j);
    for (int k = 0; k < slots; ++k) load[k] = static_cast<std::int16_t>(load[k] + under(k, over) * sign);
    neighbours[i] ^= 1U << j;
    neighbours[j] ^= 1U << i;
    worth[i] += sign * price;
    worth[j] += sign * price;
    total += sign * price;
  }

  std::array<std::int16_t, slots> node{};
  /// Of the link on the right of each node.
  std::array<std::int16_t, slots> load{};
  std::array<std::uint16_t, slots> neighbours{};
  /// The prices of the requests at each ADM, and of all of them.
  std::array<int, slots> worth{};
  int total = 0;
  unsigned used = 0;
  bool ring;

 private:
  [[nodiscard]] std::int16_t under(int k, Span over) const {
    return static_cast<std::int16_t>(static_cast<int>(node[k] >= over.from) &
                                     static_cast<int>(node[k] < over.to));
  }
};

}  // namespace trigon::grooming
