#include "search/find/groups/small_group.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace trigon::finding {

bool SmallGroup::Subgroup::contains(const Subgroup& other) const {
  return order() % other.order() == 0 && std::ranges::all_of(other.generators, [&](int element) {
           return std::ranges::binary_search(elements, element);
         });
}

SmallGroup::SmallGroup(int base, int top, support::Random& random)
    : base_(base), top_(top), twisted_(order()) {
  draw_moduli(random);
  for (int unit = 1; const int modulus : moduli_) {
    generators_.push_back(unit);
    unit *= modulus;
  }
  std::iota(twisted_.begin(), twisted_.begin() + base, 0);
  if (top == 1) return;
  generators_.push_back(base);
  const std::vector<int> twist = draw_automorphism(random);
  for (int element = base; element < order(); ++element) twisted_[element] = twist[twisted_[element - base]];
}

SmallGroup::SmallGroup(const symmetry::Elements& elements, std::span<const Permutation> generators)
    : base_(1), top_(static_cast<int>(elements.size())), table_(elements.size() * elements.size(), 0) {
  const std::size_t count = elements.size();
  std::map<Permutation, std::uint16_t> numbers;
  for (std::size_t element = 0; element < count; ++element)
    numbers.emplace(Permutation(elements[element].begin(), elements[element].end()), element);
  for (const Permutation& map : generators) {
    generators_.push_back(numbers.at(map));
    Permutation image(map.size());
    for (std::size_t element = 0; element < count; ++element) {
      std::ranges::transform(elements[element], image.begin(), [&](Point x) { return map[x]; });
      table_[generators_.back() * count + element] = numbers.at(image);
    }
  }
  // Each element is listed after one that a generator takes to it.
  std::iota(table_.begin(), table_.begin() + top_, 0);
  for (std::size_t element = 1; element < count; ++element) {
    for (const int generator : generators_) {
      const std::uint16_t* row = &table_[generator * count];
      if (row[element] == 0 || table_[row[element] * count] != 0) continue;
      for (std::size_t other = 0; other < count; ++other)
        table_[row[element] * count + other] = row[table_[element * count + other]];
    }
  }
}

void SmallGroup::draw_moduli(support::Random& random) {
  // Each further factor of a prime either lengthens a cycle or starts one: always, never, or by chance.
  const std::uint32_t splits_in_two = random.below(3);
  std::size_t place = 0;
  for (int rest = base_, prime = 2, last = 0; rest > 1; rest /= prime, last = prime) {
    while (rest % prime != 0) ++prime;
    place = prime != last ? 0 : place + static_cast<std::size_t>(random.below(2) < splits_in_two);
    if (place == moduli_.size()) moduli_.push_back(1);
    moduli_[place] *= prime;
  }
}

int SmallGroup::sum(int first, int second) const {
  if (moduli_.size() <= 1) return first + second - (first + second < base_ ? 0 : base_);
  int total = 0;
  for (int unit = 1; const int modulus : moduli_) {
    const int digit = first % modulus + second % modulus;
    total += unit * (digit < modulus ? digit : digit - modulus);
    first /= modulus;
    second /= modulus;
    unit *= modulus;
  }
  return total;
}

int SmallGroup::product(int first, int second) const {
  if (top_ == 1) return sum(first, second);
  if (!table_.empty()) return table_[first * top_ + second];
  const int shift = first / base_ * base_;
  const int power = shift + second / base_ * base_;
  return sum(first - shift, twisted_[shift + second % base_]) + (power < order() ? power : power - order());
}

/// One whose order divides `top_`, and is as large as a few draws find.
std::vector<int> SmallGroup::draw_automorphism(support::Random& random) const {
  std::vector<int> best(base_);
  std::iota(best.begin(), best.end(), 0);
  std::vector<int> map(base_, 0);
  for (int draws = 24, best_order = 1; draws > 0 && best_order < top_; --draws) {
    bool sound = true;
    for (int unit = 1; const int modulus : moduli_) {
      const auto image = static_cast<int>(random.below(base_));
      for (int element = unit; element < unit * modulus; ++element)
        map[element] = sum(map[element - unit], image);
      sound = sound && sum(map[unit * (modulus - 1)], image) == 0;
      unit *= modulus;
    }
    if (!sound || std::ranges::count(map, 0) > 1) continue;
    int period = 1;
    for (const int unit : std::span(generators_).first(moduli_.size())) {
      int length = 1;
      for (int element = map[unit]; element != unit; element = map[element]) ++length;
      period = std::lcm(period, length);
    }
    if (std::gcd(period, top_) <= best_order) continue;
    best_order = std::gcd(period, top_);
    std::iota(best.begin(), best.end(), 0);
    for (int power = 0; power < period / best_order; ++power) {
      for (int& element : best) element = map[element];
    }
  }
  return best;
}

SmallGroup::Subgroup SmallGroup::generated_by(std::vector<int> generators) const {
  Subgroup subgroup{std::move(generators), {0}};
  std::vector<bool> seen(order(), false);
  seen[0] = true;
  for (std::size_t next = 0; next < subgroup.elements.size(); ++next) {
    for (const int generator : subgroup.generators) {
      const int element = product(subgroup.elements[next], generator);
      if (!seen[element]) subgroup.elements.push_back(element);
      seen[element] = true;
    }
  }
  std::ranges::sort(subgroup.elements);
  return subgroup;
}

std::vector<SmallGroup::Subgroup> SmallGroup::subgroups(support::Random& random) const {
  std::vector<int> inverses;
  for (const int generator : generators_) {
    int inverse = generator;
    while (product(inverse, generator) != 0) inverse = product(inverse, generator);
    inverses.push_back(inverse);
  }
  std::vector<Subgroup> list;
  std::set<std::vector<int>> seen;
  const auto add_class = [&](std::vector<int> generators) {
    Subgroup leader = generated_by(std::move(generators));
    if (!seen.insert(leader.elements).second) return;
    list.push_back(std::move(leader));
    for (std::size_t next = list.size() - 1; top_ > 1 && next < list.size(); ++next) {
      for (std::size_t i = 0; i < inverses.size(); ++i) {
        std::vector<int> images = list[next].generators;
        for (int& element : images) element = product(product(generators_[i], element), inverses[i]);
        Subgroup conjugate = generated_by(std::move(images));
        conjugate.leads_class = false;
        if (seen.insert(conjugate.elements).second) list.push_back(std::move(conjugate));
      }
    }
  };
  std::vector<bool> done(order(), false);
  for (int element = 0; element < order(); ++element) {
    if (done[element]) continue;
    add_class({element});
    std::vector<int> powers{0};
    for (int power = element; power != 0; power = product(power, element)) powers.push_back(power);
    for (std::size_t i = 0; i < powers.size(); ++i) {
      if (std::gcd(i, powers.size()) == 1) done[powers[i]] = true;
    }
  }
  if (const auto cyclic = static_cast<std::uint32_t>(list.size()); generators_.size() > 1) {
    add_class(generators_);
    add_class({generators_.begin(), generators_.end() - 1});
    const auto draw = [&] { return list[random.below(cyclic)].generators[0]; };
    for (std::uint32_t joins = std::min(2 * cyclic, 24U); joins > 0; --joins)
      add_class(joins % 4 == 0 ? std::vector{draw(), draw(), draw()} : std::vector{draw(), draw()});
  }
  std::ranges::stable_sort(list, {}, &Subgroup::order);
  return list;
}

}  // namespace trigon::finding
