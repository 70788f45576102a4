#pragma once

#include <cstdint>
#include <vector>

#include <trigon/grooming.hpp>

#include "grooming/climb/shape.hpp"
#include "support/random.hpp"

namespace trigon::grooming {

/// All-to-all traffic, with `copies` of each request, while it is climbed on: each copy is on a wavelength or
/// loose. Unlike a Plan, it knows at once which wavelengths carry a pair.
class Board {
 public:
  struct Loose {
    Node left;
    Node right;
    std::uint16_t copy;
  };

  /// Every request is loose at first.
  Board(const GroomingProblem& problem, int copies, int wavelengths)
      : nodes_(problem.nodes),
        copies_(copies),
        node_words_((nodes_ + 63) / 64),
        wavelength_words_((wavelengths + 63) / 64),
        shapes_(wavelengths, Shape(problem.topology == Topology::ring)),
        owners_(nodes_ * nodes_ * copies_, 0),
        loose_at_(nodes_ * node_words_, 0),
        adms_at_(nodes_ * wavelength_words_, 0) {
    while (wavelengths-- > 0) idle_.push_back(wavelengths);
    for (const auto& [left, right] : list_requests(problem)) {
      for (int copy = 0; copy < copies; ++copy) release(left, right, 0);
    }
  }

  /// An index for tables of N² entries.
  [[nodiscard]] std::size_t pair(int a, int b) const { return std::min(a, b) * nodes_ + std::max(a, b); }
  [[nodiscard]] std::vector<Shape>& shapes() { return shapes_; }
  [[nodiscard]] const std::vector<Loose>& loose() const { return loose_; }
  [[nodiscard]] std::int64_t adms() const { return adms_; }
  [[nodiscard]] std::int64_t in_use() const { return std::ssize(shapes_) - std::ssize(idle_); }
  /// An empty wavelength, or -1.
  [[nodiscard]] int idle() const { return idle_.empty() ? -1 : idle_.back(); }

  [[nodiscard]] bool is_loose(int a, int b) const {
    return (loose_at_[a * node_words_ + b / 64] >> (b % 64) & 1) != 0;
  }

  /// The wavelength of a random copy of a request, or a negative number if that copy is loose.
  int any_owner(int a, int b, support::Random& random) const {
    return owners_[pair(a, b) * copies_ +
                   (copies_ == 1 ? 0 : random.below(static_cast<std::uint32_t>(copies_)))];
  }

  /// A random node, other than `except`, that has a loose request with `node`, or -1. `except` must have one.
  int any_loose_neighbour(int node, int except, support::Random& random) const {
    const auto word = [&](std::size_t i) {
      return loose_at_[node * node_words_ + i] ^ (std::uint64_t{i == except / 64U} << (except % 64));
    };
    int count = 0;
    for (std::size_t i = 0; i < node_words_; ++i) count += std::popcount(word(i));
    if (count == 0) return -1;
    int rank = static_cast<int>(random.below(count));
    std::size_t i = 0;
    for (; rank >= std::popcount(word(i)); ++i) rank -= std::popcount(word(i));
    std::uint64_t bits = word(i);
    for (; rank > 0; --rank) bits &= bits - 1;
    return static_cast<int>(i) * 64 + std::countr_zero(bits);
  }

  /// A random wavelength with ADMs at both nodes, or -1.
  int any_host(int a, int b, support::Random& random) const {
    int host = -1;
    std::uint32_t count = 0;
    for (std::size_t i = 0; i < wavelength_words_; ++i) {
      std::uint64_t bits = adms_at_[a * wavelength_words_ + i] & adms_at_[b * wavelength_words_ + i];
      for (; bits != 0; bits &= bits - 1) {
        if (random.below(++count) == 0) host = static_cast<int>(i) * 64 + std::countr_zero(bits);
      }
    }
    return host;
  }

  /// Gives a wavelength a new shape, whose new requests must be loose. An empty one must be idle().
  [[gnu::noinline]] void replace(int wavelength, const Shape& next) {
    Shape& shape = shapes_[wavelength];
    unsigned same = 0;
    for (int i = 0; i < Shape::slots; ++i) same |= (shape.node[i] == next.node[i] ? 1U : 0U) << i;
    const auto for_each_change = [&](const Shape& one, const Shape& other, const auto& visit) {
      for (const int i : SlotSet{one.used}) {
        const bool stays = (same >> i & 1) != 0;
        for (const int j : SlotSet{one.earlier(i) & ~(stays ? other.neighbours[i] & same : 0)})
          visit(one.node[i], one.node[j]);
        if (!stays) adms_at_[one.node[i] * wavelength_words_ + wavelength / 64] ^= bit(wavelength);
      }
    };
    for_each_change(shape, next, [&](int a, int b) { release(a, b, wavelength); });
    for_each_change(next, shape, [&](int a, int b) { take(a, b, wavelength); });
    adms_ += next.size() - shape.size();
    if (shape.used == 0) idle_.pop_back();
    if (next.used == 0) idle_.push_back(wavelength);
    shape = next;
  }

  /// The wavelengths in use, and one more for each loose request.
  [[nodiscard]] Wavelengths wavelengths() const {
    Wavelengths result;
    std::vector<Request> requests;
    for (const Shape& shape : shapes_) {
      requests.clear();
      for (const int i : SlotSet{shape.used}) {
        for (const int j : SlotSet{shape.earlier(i)})
          requests.push_back(request(shape.node[i], shape.node[j]));
      }
      if (!requests.empty()) result.push_back(requests);
    }
    for (const Loose& one : loose_) result.push_back(std::array{Request{one.left, one.right}});
    return result;
  }

 private:
  static std::uint64_t bit(int index) { return std::uint64_t{1} << (index % 64); }
  static Request request(int a, int b) {
    return {static_cast<Node>(std::min(a, b)), static_cast<Node>(std::max(a, b))};
  }

  void flip(int a, int b) {
    loose_at_[a * node_words_ + b / 64] ^= bit(b);
    loose_at_[b * node_words_ + a / 64] ^= bit(a);
  }

  void release(int a, int b, int wavelength) {
    int* const owners = &owners_[pair(a, b) * copies_];
    std::uint16_t copy = 0;
    while (owners[copy] != wavelength) ++copy;
    owners[copy] = ~static_cast<int>(loose_.size());
    loose_.push_back({request(a, b).left, request(a, b).right, copy});
    if (!is_loose(a, b)) flip(a, b);
  }

  void take(int a, int b, int wavelength) {
    int* const owners = &owners_[pair(a, b) * copies_];
    std::size_t copy = 0;
    while (owners[copy] >= 0) ++copy;
    const Loose last = loose_[~owners[copy]] = loose_.back();
    owners_[pair(last.left, last.right) * copies_ + last.copy] = owners[copy];
    loose_.pop_back();
    owners[copy] = wavelength;
    while (copy < copies_ && owners[copy] >= 0) ++copy;
    if (copy == copies_) flip(a, b);
  }

  std::size_t nodes_;
  std::size_t copies_;
  std::size_t node_words_;
  std::size_t wavelength_words_;
  std::vector<Shape> shapes_;
  /// For each copy of each pair, its wavelength, or the complement of its place among the loose ones.
  std::vector<int> owners_;
  std::vector<Loose> loose_;
  /// For each node, a bit for each node with which it has a loose request, and for each of its wavelengths.
  std::vector<std::uint64_t> loose_at_;
  std::vector<std::uint64_t> adms_at_;
  std::vector<int> idle_;
  std::int64_t adms_ = 0;
};

}  // namespace trigon::grooming
