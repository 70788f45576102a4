#include "triples/climb/guards.hpp"

#include "triples/profile/linear_programme.hpp"
#include "triples/profile/weights.hpp"

namespace trigon::triples {

void Guards::learn(const OpenGraph& leave, const Control& control) {
  // Past these, the programme or the guards would cost more than the steps that they save.
  constexpr int max_classes = 32;
  constexpr std::size_t max_guards = 16;
  constexpr std::int64_t max_weight = 1 << 20;
  if (profile_.classes > max_classes) return;
  PatternSystem system = static_cast<const PatternSystem&>(profile_);
  std::ranges::fill(system.pairs, 0);
  const auto points = static_cast<Point>(system.class_of.size());
  for (Point x = 0; x < points; ++x) {
    for (const Point y : leave.partners(x)) system.pairs[equation(x, y)] += static_cast<int>(x < y);
  }
  auto exact = make_exact(system, packing_weights(system, control));
  if (!exact || !exact->refutes() || std::ranges::max(exact->values) > max_weight) return;
  if (guards_.size() == max_guards) guards_.erase(guards_.begin());
  guards_.push_back({std::move(exact->values), exact->total});
}

}  // namespace trigon::triples
