#include "grooming/exact/formula.hpp"

#include <algorithm>

namespace trigon::grooming {

void Formula::clause(std::span<const Literal> literals) {
  for (const Literal literal : literals) solver_.add(literal);
  solver_.add(0);
}

/// A totalizer: digit i of the result is true exactly when more than i of the literals are.
std::vector<Literal> Formula::unary_sum(std::span<const Literal> literals, std::size_t digits) {
  if (literals.size() == 1) return {literals[0]};
  const std::vector<Literal> left = unary_sum(literals.first(literals.size() / 2), digits);
  const std::vector<Literal> right = unary_sum(literals.subspan(literals.size() / 2), digits);
  std::vector<Literal> sum(std::min(literals.size(), digits));
  for (Literal& digit : sum) digit = variable();
  for (std::size_t i = 0; i <= left.size(); ++i) {
    for (std::size_t j = 0; j <= right.size() && i + j <= sum.size(); ++j) {
      if (i + j > 0) {
        if (i > 0) solver_.add(-left[i - 1]);
        if (j > 0) solver_.add(-right[j - 1]);
        clause({sum[i + j - 1]});
      }
      if (i + j < sum.size()) {
        if (i < left.size()) solver_.add(left[i]);
        if (j < right.size()) solver_.add(right[j]);
        clause({-sum[i + j]});
      }
    }
  }
  return sum;
}

void Formula::count(std::span<const Literal> literals, int least, int most) {
  const int size = static_cast<int>(literals.size());
  if (least > std::min(most, size)) {
    clause({});
    return;
  }
  if (least <= 0 && most >= size) return;
  const std::vector<Literal> sum = unary_sum(literals, most < size ? most + 1 : least);
  for (int digit = 0; digit < least; ++digit) clause({sum[digit]});
  if (most < size) clause({-sum[most]});
}

void Formula::order(std::span<const Literal> first, std::span<const Literal> second) {
  Literal equal_so_far = variable();
  clause({equal_so_far});
  for (std::size_t i = 0; i < first.size(); ++i) {
    const Literal still_equal = variable();
    clause({-equal_so_far, first[i], -second[i]});
    clause({-equal_so_far, first[i], still_equal});
    clause({-equal_so_far, -second[i], still_equal});
    equal_so_far = still_equal;
  }
}

}  // namespace trigon::grooming
