#pragma once

#include <vector>

namespace trigon::constructing {

/// The arithmetic behind a transversal design of order q: the field of that order if q is a prime power, and
/// otherwise the integers modulo q. Its lines are the pairs (a, b), and line (a, b) meets group 0 at a and
/// group i + 1 at b + a m_i, for multipliers m_i whose differences are invertible. So two points of different
/// groups lie on exactly one line.
class Transversals {
 public:
  /// The most groups that this construction gives for an order.
  static int most_groups(int order);

  static bool is_field(int order);

  explicit Transversals(int order);

  /// Sets points[i] to where the line meets group i, for as many groups as `points` has.
  void line(int a, int b, std::vector<int>& points) const;
  [[nodiscard]] int add(int x, int y) const;
  /// For a field: every element but 0, as the powers 0, 1, 2, ... of one of them.
  [[nodiscard]] std::vector<int> powers_of_generator() const;

 private:
  int order_;
  /// Elements are polynomials, written as numbers in this base.
  int base_;
  /// Each element times a generator of the field. Empty for the integers modulo q.
  std::vector<int> times_generator_;
};

}  // namespace trigon::constructing
