#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include <trigon/block_list.hpp>
#include <trigon/host.hpp>

#include "symmetry/digest.hpp"

namespace trigon::labelling {

/// What gets a canonical labelling in the general model: coloured points, and a multiset of tagged sets of
/// them. An isomorphism keeps the colours and the tags, commutes with each of `commuting`, and permutes
/// `normalised` by conjugation.
class Hypergraph {
 public:
  /// An edge of a graph host has the tag `edge` plus its multiplicity.
  enum Tag : std::uint32_t { block = 1, given, remainder, group, edge };

  /// The groups or the edges of the host, with no blocks. A type's index is left out.
  explicit Hypergraph(const Host& host);

  [[nodiscard]] int points() const { return static_cast<int>(colours.size()); }
  [[nodiscard]] std::size_t size() const { return tags_.size(); }
  [[nodiscard]] std::span<const Point> operator[](std::size_t index) const {
    return {members_.data() + starts_[index], starts_[index + 1] - starts_[index]};
  }
  [[nodiscard]] std::uint32_t tag(std::size_t index) const { return tags_[index]; }

  void add(std::span<const Point> set, std::uint32_t tag) {
    members_.insert(members_.end(), set.begin(), set.end());
    starts_.push_back(members_.size());
    tags_.push_back(tag);
  }
  void add(const BlockList& blocks, std::uint32_t tag) {
    for (const auto set : blocks) add(set, tag);
  }
  /// Gives a point a colour of its own. Points with one `number` share it.
  void mark(int point, int number) { colours[point] = -1 - number; }

  /// Stands for the hypergraph after point i is renamed labels[i]. It is a sum over the sets, so it needs no
  /// sorting, and it is not for storing.
  template <typename Label>
  [[nodiscard]] Digest digest(const Label* labels) const;

  std::vector<int> colours;
  std::vector<Permutation> commuting;
  /// May be null.
  std::shared_ptr<const std::vector<Permutation>> normalised;

 private:
  std::vector<Point> members_;
  std::vector<std::size_t> starts_{0};
  std::vector<std::uint32_t> tags_;
};

}  // namespace trigon::labelling
