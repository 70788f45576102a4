#include "construct/transversals.hpp"

namespace trigon::constructing {
namespace {

int least_prime_factor(int number) {
  for (int factor = 2; factor * factor <= number; ++factor) {
    if (number % factor == 0) return factor;
  }
  return number;
}

}  // namespace

bool Transversals::is_field(int order) {
  const int prime = least_prime_factor(order);
  while (order > 1 && order % prime == 0) order /= prime;
  return order == 1;
}

int Transversals::most_groups(int order) {
  if (order == 1) return 1 << 30;
  return 1 + (is_field(order) ? order : least_prime_factor(order));
}

Transversals::Transversals(int order)
    : order_(order), base_(is_field(order) ? least_prime_factor(order) : order) {
  if (base_ == order_) return;
  // Multiplying by x shifts the digits, and the top one comes back as a multiple of `carry`. Try each carry
  // until the powers of x run through every element but 0, which makes the polynomials a field.
  const int top = order_ / base_;
  times_generator_.resize(order_);
  for (int carry = 1, period = 0; period != order_ - 1; ++carry) {
    for (int element = 0; element < order_; ++element) {
      times_generator_[element] =
          element < top ? element * base_ : add(times_generator_[element - top], carry);
    }
    period = 1;
    for (int power = base_; power != 1 && period < order_; power = times_generator_[power]) ++period;
  }
}

int Transversals::add(int x, int y) const {
  if (base_ == order_) return x + y - (x + y < order_ ? 0 : order_);
  if (base_ == 2) return x ^ y;
  int sum = 0;
  for (int place = 1; place < order_; place *= base_) sum += (x / place + y / place) % base_ * place;
  return sum;
}

std::vector<int> Transversals::powers_of_generator() const {
  std::vector<int> powers;
  for (int root = 1; std::ssize(powers) < order_ - 1; ++root) {
    powers.clear();
    for (int power = 1; powers.empty() || power != 1;) {
      powers.push_back(power);
      power = times_generator_.empty() ? power * root % order_ : times_generator_[power];
    }
  }
  return powers;
}

void Transversals::line(int a, int b, std::vector<int>& points) const {
  points[0] = a;
  points[1] = b;
  // The multipliers are 0, 1, 2, ... modulo q, and 0, 1, x, x^2, ... in a field.
  int product = a;
  for (std::size_t group = 2; group < points.size(); ++group) {
    points[group] = add(b, product);
    product = times_generator_.empty() ? add(product, a) : times_generator_[product];
  }
}

}  // namespace trigon::constructing
