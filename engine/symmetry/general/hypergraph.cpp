#include "symmetry/general/hypergraph.hpp"

#include <array>

#include "support/random.hpp"

namespace trigon::labelling {

Hypergraph::Hypergraph(const Host& host) : colours(host.points(), 0) {
  for (const auto& [first, second, multiplicity] : host.edges())
    add(std::array{first, second}, edge + multiplicity * host.index());
  if (host.groups() == nullptr) return;
  for (const std::vector<Point>& list : host.groups()->lists()) {
    for (const Point point : list) colours[point] = static_cast<int>(list.size());
    if (list.size() > 1) add(list, group);
  }
}

template <typename Label>
Digest Hypergraph::digest(const Label* labels) const {
  thread_local std::vector<Digest> storage;
  storage.resize(colours.size());
  Digest* const codes = storage.data();
  Digest sum;
  const auto count = [&sum](std::uint64_t high, std::uint64_t low) {
    sum.high += scramble(high);
    sum.low += scramble(low);
  };
  for (int x = 0; x < points(); ++x) {
    codes[x] = {support::derive_seed(1, labels[x]), support::derive_seed(2, labels[x])};
    count(codes[x].high + (std::uint64_t(colours[x]) << 32),
          codes[x].low + (std::uint64_t(colours[x]) << 32));
  }
  for (std::size_t index = 0; index < size(); ++index) {
    Digest set{tags_[index], tags_[index]};
    for (const Point point : (*this)[index]) set = {set.high + codes[point].high, set.low + codes[point].low};
    count(set.high, set.low);
  }
  for (std::size_t index = 0; index < commuting.size(); ++index) {
    for (int x = 0; x < points(); ++x) {
      const Digest& image = codes[commuting[index][x]];
      count(codes[x].high + scramble(image.high + index), codes[x].low + scramble(image.low + index));
    }
  }
  for (std::size_t index = 0; normalised && index < normalised->size(); ++index) {
    Digest map;
    for (int x = 0; x < points(); ++x) {
      const Digest& image = codes[(*normalised)[index][x]];
      map.high += scramble(codes[x].high + scramble(image.high));
      map.low += scramble(codes[x].low + scramble(image.low));
    }
    count(map.high, map.low);
  }
  return sum;
}

template Digest Hypergraph::digest(const int* labels) const;
template Digest Hypergraph::digest(const Point* labels) const;

}  // namespace trigon::labelling
