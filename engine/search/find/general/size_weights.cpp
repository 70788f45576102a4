#include "search/find/general/size_weights.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/simplex.hpp"
#include "triples/profile/weights.hpp"

namespace trigon::finding {
namespace {

/// One equation for each pair of group sizes, and one variable for each way to give a block's points sizes.
class SizeSystem {
 public:
  SizeSystem(const GroupType& type, int block_size) : classes_(type.size_classes()) {
    for (std::size_t j = 0; j < classes_.size(); ++j) {
      for (std::size_t i = 0; i <= j; ++i) {
        const std::int64_t groups =
            i == j ? classes_[i].count * (classes_[i].count - 1) / 2 : classes_[i].count * classes_[j].count;
        pairs_.push_back(groups * classes_[i].size * classes_[j].size);
      }
    }
    std::vector<std::pair<int, int>> parts;
    list_patterns(parts, 0, block_size, type.group_count());
  }

  [[nodiscard]] bool too_large() const { return patterns_.size() > most_patterns; }

  /// Covers as many pairs as it can. If some are left over, its prices less 1 are weights that prove it.
  [[nodiscard]] std::optional<std::vector<double>> rough_weights(const Control& control) const {
    if (patterns_.empty()) return std::vector<double>(pairs_.size(), -1);
    const std::vector<double> upper(pairs_.begin(), pairs_.end());
    support::Simplex simplex(std::vector<double>(upper.size(), -support::Simplex::unbounded), upper,
                             support::Simplex::Scaling::off, control);
    support::Simplex::Columns columns;
    for (const Pattern& pattern : patterns_) {
      double covered = 0;
      for (const auto& [equation, pairs] : pattern) {
        columns.add_entry(equation, pairs);
        covered += pairs;
      }
      columns.end_column(-covered);
    }
    simplex.add(columns);
    const bool solved = simplex.solve();
    control.throw_if_stopped();
    if (!solved || std::accumulate(upper.begin(), upper.end(), simplex.value()) < 1e-5) return std::nullopt;
    std::vector<double> weights;
    for (const double price : simplex.prices()) weights.push_back(-price - 1);
    return weights;
  }

  /// The weights times `scale` plus `raise`, if they are still a proof once rounded.
  [[nodiscard]] std::optional<Certificate> round(const std::vector<double>& rough, double scale,
                                                 double raise) const {
    std::vector<std::int64_t> weights;
    __int128 total = 0;
    std::int64_t divisor = 0;
    for (std::size_t equation = 0; equation < rough.size(); ++equation) {
      const double value = pairs_[equation] > 0 ? rough[equation] * scale + raise : 0;
      if (!(std::abs(value) < 0x1p50)) return std::nullopt;
      weights.push_back(std::llround(value));
      total += static_cast<__int128>(weights.back()) * pairs_[equation];
      divisor = std::gcd(divisor, weights.back());
    }
    const auto is_negative = [&](const Pattern& pattern) {
      __int128 weight = 0;
      for (const auto& [equation, pairs] : pattern)
        weight += static_cast<__int128>(weights[equation]) * pairs;
      return weight < 0;
    };
    if (total >= 0 || std::ranges::any_of(patterns_, is_negative)) return std::nullopt;
    Certificate certificate{Rule::weights};
    for (int i = 0; i < std::ssize(classes_); ++i) {
      for (int j = i; j < std::ssize(classes_); ++j) {
        if (const std::int64_t weight = weights[triples::PatternSystem::equation(i, j)]; weight != 0)
          certificate.weights.push_back({classes_[i].size, classes_[j].size, weight / divisor});
      }
    }
    return certificate;
  }

 private:
  static constexpr std::size_t most_patterns = 200'000;
  /// Equations, and the pairs of the block in each.
  using Pattern = std::vector<std::pair<int, int>>;

  /// `parts` holds classes before `next` and the block's points in each. The others have so many `groups`.
  void list_patterns(std::vector<std::pair<int, int>>& parts, int next, int lacking, int groups) {
    if (lacking > groups || too_large()) return;
    if (lacking == 0) {
      Pattern& pattern = patterns_.emplace_back();
      for (const auto& [high, many] : parts) {
        for (const auto& [low, other] : parts) {
          const int pairs = low == high ? many * (many - 1) / 2 : many * other;
          if (low <= high && pairs > 0)
            pattern.emplace_back(triples::PatternSystem::equation(low, high), pairs);
        }
      }
      return;
    }
    const int count = classes_[next].count;
    list_patterns(parts, next + 1, lacking, groups - count);
    for (int points = 1; points <= std::min(count, lacking); ++points) {
      parts.emplace_back(next, points);
      list_patterns(parts, next + 1, lacking - points, groups - count);
      parts.pop_back();
    }
  }

  std::vector<SizeClass> classes_;
  std::vector<std::int64_t> pairs_;
  std::vector<Pattern> patterns_;
};

}  // namespace

std::optional<Certificate> refute_by_sizes(const GroupType& type, int block_size, const Control& control) {
  if (type.size_classes().size() == 1 && type.group_count() >= block_size) return std::nullopt;
  const SizeSystem system(type, block_size);
  if (system.too_large()) return std::nullopt;
  const auto rough = system.rough_weights(control);
  if (!rough) return std::nullopt;
  auto certificate = system.round(*rough, triples::common_denominator(*rough), 0);
  // Raising each weight keeps the patterns from going negative, and a large scale keeps the total so.
  for (int bits = 4; !certificate && bits <= 44; bits += 4)
    certificate = system.round(*rough, std::ldexp(1, bits), 1);
  return certificate;
}

std::variant<triples::Profile, Certificate> profile_of_groups(const Groups& groups, const Control& control) {
  const std::vector<SizeClass> classes = groups.type().size_classes();
  const triples::Rigour rigour = classes.size() <= 24 ? triples::Rigour::thorough : triples::Rigour::quick;
  auto analysis = triples::analyse({Groups(groups.type()), {}}, rigour, control);
  if (auto* profile = std::get_if<triples::Profile>(&analysis)) {
    for (int x = 0; x < groups.points(); ++x) {
      const auto found = std::ranges::find(classes, groups.size_of_group_at(x), &SizeClass::size);
      profile->class_of[x] = static_cast<std::uint8_t>(found - classes.begin());
    }
  }
  return analysis;
}

}  // namespace trigon::finding
