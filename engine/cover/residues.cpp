#include "cover/residues.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "support/cpu.hpp"

namespace trigon::cover {
namespace {

constexpr int most_modulus = 128;
constexpr std::uint32_t unfixed = std::numeric_limits<std::uint32_t>::max();

/// Rows of residues modulo a power of a prime.
struct ResidueRing {
  int prime;
  int modulus;

  [[nodiscard]] int inverse(int unit) const {
    int result = 1;
    while (result * unit % modulus != 1) ++result;
    return result;
  }

  /// Adds `factor` times the other row. It divides by multiplying, in 16 bits, so that the loop is
  /// vectorised.
  void add(std::uint8_t* __restrict row, const std::uint8_t* __restrict other, int factor,
           std::size_t width) const {
    const auto times = static_cast<std::uint16_t>(factor);
    const auto base = static_cast<std::uint16_t>(modulus);
    const auto reciprocal = static_cast<std::uint16_t>(65535 / modulus);
    for (std::size_t i = 0; i < width; ++i) {
      const auto sum = static_cast<std::uint16_t>(row[i] + times * other[i]);
      const auto quotient = static_cast<std::uint16_t>(std::uint32_t{sum} * reciprocal >> 16);
      // The quotient is at most 1 too small.
      const auto rest = static_cast<std::uint8_t>(sum - quotient * base);
      row[i] = std::min(rest, static_cast<std::uint8_t>(rest - base));
    }
  }
};

/// An order of the items in which most weights follow from earlier ones, since an option weighs 0. Only the
/// others are unknowns: for triples about one for each point, and not one for each pair.
class WeightOrder {
 public:
  struct Step {
    std::uint32_t item;
    /// That which fixes its weight, or unfixed.
    std::uint32_t option;
  };

  WeightOrder(const Problem& problem, int prime) {
    // With few items, the order would cost more than it saves.
    constexpr std::size_t few_items = 200;
    const auto items = static_cast<std::uint32_t>(problem.items().size());
    placed_.assign(items, false);
    if (items > few_items) follow_options(problem, prime);
    for (std::uint32_t item = 0; item < items; ++item) {
      if (!placed_[item]) steps_.push_back({item, unfixed});
    }
  }

  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }
  [[nodiscard]] std::size_t unknowns() const { return std::ranges::count(steps_, unfixed, &Step::option); }

 private:
  void follow_options(const Problem& problem, int prime) {
    std::vector<std::vector<std::uint32_t>> covering(placed_.size());
    std::vector<std::uint32_t> unplaced(problem.option_count());
    // The options by how many of their items are not yet placed. Stale entries are passed over.
    std::vector<std::vector<std::uint32_t>> waiting(1);
    for (std::uint32_t option = 0; option < problem.option_count(); ++option) {
      for (const auto& entry : problem.option(option)) covering[entry.item].push_back(option);
      unplaced[option] = static_cast<std::uint32_t>(problem.option(option).size());
      if (unplaced[option] >= waiting.size()) waiting.resize(unplaced[option] + 1);
      waiting[unplaced[option]].push_back(option);
    }
    for (std::size_t level = 1; level < waiting.size();) {
      if (waiting[level].empty()) {
        ++level;
        continue;
      }
      const std::uint32_t option = waiting[level].back();
      waiting[level].pop_back();
      if (unplaced[option] != level) continue;
      const auto entries = problem.option(option);
      const auto& next =
          *std::ranges::find_if(entries, [&](const auto& entry) { return !placed_[entry.item]; });
      if (level == 1 && next.amount % prime == 0) continue;
      steps_.push_back({next.item, level == 1 ? option : unfixed});
      placed_[next.item] = true;
      for (const std::uint32_t other : covering[next.item]) {
        if (--unplaced[other] > 0) waiting[unplaced[other]].push_back(other);
      }
      level = 1;
    }
  }

  std::vector<bool> placed_;
  std::vector<Step> steps_;
};

/// Its columns generate the weights under which every option so far weighs 0. It has a row for each item, and
/// a last one for the lower bounds together.
class WeightSpace {
 public:
  WeightSpace(const Problem& problem, const WeightOrder& order, ResidueRing ring)
      : problem_(problem),
        order_(order),
        ring_(ring),
        items_(problem.items().size()),
        stride_(order.unknowns()),
        width_(stride_),
        table_((items_ + 1) * stride_, 0),
        sums_(stride_) {}

  /// Takes its steps from `work`, and finds nothing if that runs out.
  std::optional<Congruence> refute(std::uint64_t& work, const Control& control) {
    fill();
    // Neighbouring options are alike, and a stride that is prime shrinks the space sooner.
    constexpr std::uint64_t stride = 2'654'435'761;
    const std::uint64_t options = problem_.option_count();
    bool hopeful = witness() < width_;
    for (std::uint64_t step = 0; step < options && hopeful; ++step) {
      const auto option = problem_.option(static_cast<std::uint32_t>(step * stride % options));
      std::size_t rows = option.size();
      if (impose(option)) {
        rows += items_;
        hopeful = witness() < width_;
      }
      if (rows > items_ || step % 1024 == 0) control.throw_if_stopped();
      work -= std::min(work, rows * row_work(width_));
      if (work == 0) return std::nullopt;
    }
    if (!hopeful) return std::nullopt;
    Congruence found{ring_.modulus};
    const std::size_t column = witness();
    for (std::size_t item = 0; item < items_; ++item) found.weights.push_back(row(item)[column]);
    return found;
  }

  static std::uint64_t row_work(std::size_t width) { return 4 + width / 8; }

 private:
  std::uint8_t* row(std::size_t index) { return table_.data() + index * stride_; }

  /// The first column under which the lower bounds do not weigh 0, or the width.
  std::size_t witness() {
    return std::find_if(row(items_), row(items_) + width_, [](int sum) { return sum != 0; }) - row(items_);
  }

  void fill() {
    for (std::size_t unknown = 0; const auto& [item, option] : order_.steps()) {
      if (option == unfixed) {
        row(item)[unknown++] = 1;
      } else {
        const auto entries = problem_.option(option);
        const int own = std::ranges::find(entries, item, &Problem::Entry::item)->amount % ring_.modulus;
        const int scale = ring_.modulus - ring_.inverse(own);
        for (const auto& [other, amount] : entries) {
          if (other != item)
            ring_.add(row(item), row(other), amount % ring_.modulus * scale % ring_.modulus, unknown);
        }
      }
      ring_.add(row(items_), row(item), problem_.items()[item].lower % ring_.modulus, unknown);
    }
  }

  /// Makes the option weigh 0. False if it did already.
  bool impose(std::span<const Problem::Entry> option) {
    const std::span<std::uint8_t> sums(sums_.data(), width_);
    std::ranges::fill(sums, 0);
    for (const auto& [item, amount] : option)
      ring_.add(sums.data(), row(item), amount % ring_.modulus, width_);
    if (std::accumulate(sums.begin(), sums.end(), std::uint8_t{0}, std::bit_or<std::uint8_t>()) == 0)
      return false;
    // The sum with the fewest factors of the prime divides the others.
    int divisor = 1;
    const auto is_least = [&](int sum) { return sum % (divisor * ring_.prime) != 0; };
    while (std::ranges::none_of(sums, is_least)) divisor *= ring_.prime;
    const std::size_t pivot = std::ranges::find_if(sums, is_least) - sums.begin();
    const int scale = ring_.modulus - ring_.inverse(sums[pivot] / divisor);
    for (std::uint8_t& sum : sums) sum = static_cast<std::uint8_t>(sum / divisor * scale % ring_.modulus);
    // Of the pivot's own column, only the multiples under which the option weighs 0 are left.
    sums[pivot] = static_cast<std::uint8_t>(ring_.modulus / divisor - 1);
    for (std::size_t index = 0; index <= items_; ++index) {
      std::uint8_t* const weights = row(index);
      if (weights[pivot] != 0) ring_.add(weights, sums.data(), weights[pivot], sums.size());
      if (divisor == 1) weights[pivot] = weights[sums.size() - 1];
    }
    if (divisor == 1) --width_;
    return true;
  }

  const Problem& problem_;
  const WeightOrder& order_;
  ResidueRing ring_;
  std::size_t items_;
  std::size_t stride_;
  std::size_t width_;
  std::vector<std::uint8_t> table_;
  std::vector<std::uint8_t> sums_;
};

[[gnu::noinline]] std::optional<Congruence> refute_modulo(const Problem& problem, const WeightOrder& order,
                                                          ResidueRing ring, std::uint64_t& work,
                                                          const Control& control) {
  WeightSpace space(problem, order, ring);
  return support::with_best_instructions([&] { return space.refute(work, control); });
}

}  // namespace

bool solvable_modulo(const Problem& problem, int prime) {
  std::uint64_t work = std::numeric_limits<std::uint64_t>::max();
  return !refute_modulo(problem, WeightOrder(problem, prime), {prime, prime}, work, Control{});
}

std::optional<Congruence> find_congruence(const Problem& problem, std::uint64_t work,
                                          const Control& control) {
  std::optional<WeightOrder> order;
  for (const int prime : {2, 3, 5, 7}) {
    if (!order || !problem.plain()) order.emplace(problem, prime);
    // What could hardly be finished is not begun.
    const std::size_t unknowns = order->unknowns();
    if (problem.items().size() * unknowns * WeightSpace::row_work(unknowns) / 4 >= work) break;
    int highest = prime;
    while (highest * prime <= most_modulus) highest *= prime;
    // A congruence modulo a lower power gives one modulo this.
    std::optional<Congruence> found = refute_modulo(problem, *order, {prime, highest}, work, control);
    if (!found) continue;
    for (int modulus = prime; modulus < highest && work > 0; modulus *= prime) {
      if (auto plainer = refute_modulo(problem, *order, {prime, modulus}, work, control)) return plainer;
    }
    return found;
  }
  return std::nullopt;
}

}  // namespace trigon::cover
