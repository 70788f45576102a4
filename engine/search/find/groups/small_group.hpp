#pragma once

#include <span>
#include <vector>

#include "support/random.hpp"
#include "symmetry/group/elements.hpp"

namespace trigon::finding {

/// An abelian group extended by a cyclic one. That takes in the cyclic, dihedral and Frobenius groups, and a
/// field's additions with some of its multipliers. Its elements are 0..order()-1, and 0 is the identity.
class SmallGroup {
 public:
  struct Subgroup {
    std::vector<int> generators;
    /// In increasing order.
    std::vector<int> elements;
    /// No subgroup before it in its list is conjugate to it.
    bool leads_class = true;

    [[nodiscard]] int order() const { return static_cast<int>(elements.size()); }
    [[nodiscard]] bool contains(const Subgroup& other) const;
  };

  /// Draws the abelian group of order `base`, and how the cyclic one of order `top` acts on it.
  SmallGroup(int base, int top, support::Random& random);
  /// Any group, from all its elements as permutations.
  SmallGroup(const symmetry::Elements& elements, std::span<const Permutation> generators);

  [[nodiscard]] int order() const { return base_ * top_; }
  [[nodiscard]] const std::vector<int>& generators() const { return generators_; }
  [[nodiscard]] int product(int first, int second) const;
  /// The cyclic subgroups, the whole group and a sample of the others, each with its conjugates. The smallest
  /// come first.
  [[nodiscard]] std::vector<Subgroup> subgroups(support::Random& random) const;

 private:
  void draw_moduli(support::Random& random);
  [[nodiscard]] int sum(int first, int second) const;
  [[nodiscard]] std::vector<int> draw_automorphism(support::Random& random) const;
  [[nodiscard]] Subgroup generated_by(std::vector<int> generators) const;

  int base_;
  int top_;
  /// The abelian group is the product of cyclic groups of these orders, numbered in mixed radix.
  std::vector<int> moduli_;
  /// At j * base + a: where the j-th power of the cyclic group's generator takes a.
  std::vector<int> twisted_;
  std::vector<int> generators_;
  /// The products, for a group that came as permutations.
  std::vector<std::uint16_t> table_;
};

}  // namespace trigon::finding
