// A small dense simplex only proposes weights. The bound comes from them in exact integers, and holds for any
// weights at all. The verifier relies on it, so it shares no solver with the engine.

#include "model/general/fractional_bound.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "model/pair_counts.hpp"

namespace trigon::model {
namespace {

/// Maximises gains . x over x >= 0, with rows . x <= limits and limits >= 0.
class Tableau {
 public:
  Tableau(std::span<const double> limits, std::span<const double> gains)
      : rows_(limits.size()),
        columns_(gains.size()),
        cells_((rows_ + 1) * (columns_ + 1), 0),
        names_(rows_ + columns_) {
    std::iota(names_.begin(), names_.end(), 0);
    for (std::size_t row = 0; row < rows_; ++row) at(row, columns_) = limits[row];
    for (std::size_t column = 0; column < columns_; ++column) at(rows_, column) = -gains[column];
  }

  double& at(std::size_t row, std::size_t column) { return cells_[row * (columns_ + 1) + column]; }

  /// Returns x and then the prices of the rows, as far as it got.
  std::vector<double> solve() {
    constexpr double tiny = 1e-9;
    for (std::size_t pivots = 3 * names_.size(); pivots > 0; --pivots) {
      const std::size_t column = std::min_element(&at(rows_, 0), &at(rows_, columns_)) - &at(rows_, 0);
      std::size_t chosen = rows_;
      // Of rows that tie, the nudge takes the largest pivot.
      const auto ratio = [&](std::size_t row) { return (at(row, columns_) + tiny) / at(row, column); };
      for (std::size_t row = 0; row < rows_; ++row) {
        if (at(row, column) > tiny && (chosen == rows_ || ratio(row) < ratio(chosen))) chosen = row;
      }
      if (at(rows_, column) > -tiny || chosen == rows_) break;
      pivot(chosen, column);
    }
    std::vector<double> values(names_.size(), 0);
    for (std::size_t column = 0; column < columns_; ++column) {
      if (names_[column] >= columns_) values[names_[column]] = at(rows_, column);
    }
    for (std::size_t row = 0; row < rows_; ++row) {
      if (names_[columns_ + row] < columns_) values[names_[columns_ + row]] = at(row, columns_);
    }
    return values;
  }

 private:
  void pivot(std::size_t chosen, std::size_t column) {
    double* source = &at(chosen, 0);
    const double divisor = std::exchange(source[column], 1);
    for (std::size_t i = 0; i <= columns_; ++i) source[i] /= divisor;
    for (std::size_t row = 0; row <= rows_; ++row) {
      double* target = &at(row, 0);
      if (row == chosen || target[column] == 0) continue;
      const double factor = std::exchange(target[column], 0);
      for (std::size_t i = 0; i <= columns_; ++i) target[i] -= factor * source[i];
    }
    std::swap(names_[column], names_[columns_ + chosen]);
  }

  std::size_t rows_;
  std::size_t columns_;
  std::vector<double> cells_;
  /// The variable of each column, and then of each row.
  std::vector<std::size_t> names_;
};

/// Points fall into classes. There is a quota for the blocks through each class, and one for the open pairs
/// of each two classes. A pattern lists the quotas that a block uses, each as often as it does.
class Quotas {
 public:
  Quotas(const Question& question, std::span<const std::int64_t> through)
      : question_(question), class_of_(question.points()) {
    if (const Groups* groups = question.host.groups()) {
      class_by_size(*groups);
    } else {
      std::iota(class_of_.begin(), class_of_.end(), 0);
      room_.assign(class_of_.size(), 1);
      quotas_.resize(room_.size());
      for (const auto& [x, y, multiplicity] : question.host.edges())
        add_pairs(x, y, std::int64_t{multiplicity} * question.host.index());
    }
    for (std::size_t x = 0; x < through.size(); ++x) quotas_[class_of_[x]] += through[x];
    std::map<std::pair<int, int>, int> given;
    for (const auto block : question.containing) {
      for (std::size_t i = 1; i < block.size(); ++i) {
        for (const Point x : block.first(i)) {
          if (++given[std::minmax<int>(x, block[i])] <= question.host.multiplicity(x, block[i]))
            --quotas_[places_.at(std::minmax(class_of_[x], class_of_[block[i]]))];
        }
      }
    }
    std::vector<int> classes;
    list_patterns(classes, 0);
  }

  [[nodiscard]] std::optional<std::int64_t> bound() const {
    if (too_large()) return std::nullopt;
    if (patterns_.empty()) return 0;
    const bool covering = question_.role == Role::covering;
    std::vector<std::int64_t> weights;
    __int128 total = 0;
    for (const double weight : covering ? weights_for_covering() : weights_for_packing()) {
      weights.push_back(weight > 0 ? std::llround(std::min(weight, 2.0) * 0x1p44) : 0);
      total += static_cast<__int128>(weights.back()) * quotas_[weights.size() - 1];
    }
    std::vector<__int128> blocks;
    for (const std::vector<std::size_t>& pattern : patterns_) {
      blocks.push_back(0);
      for (const std::size_t quota : pattern) blocks.back() += weights[quota];
    }
    // A packing weighs no more than the quotas, and a covering no less.
    const __int128 each = covering ? *std::max_element(blocks.begin(), blocks.end())
                                   : *std::min_element(blocks.begin(), blocks.end());
    if (each < std::int64_t{1} << 40) return std::nullopt;
    return static_cast<std::int64_t>((total + (covering ? each - 1 : 0)) / each);
  }

 private:
  [[nodiscard]] bool too_large() const {
    constexpr std::size_t most_cells = 200'000;
    constexpr std::uint64_t most_steps = 500'000;
    return patterns_.size() * quotas_.size() > most_cells || steps_ > most_steps;
  }

  void class_by_size(const Groups& groups) {
    const std::vector<SizeClass> sizes = groups.type().size_classes();
    for (int x = 0; x < groups.points(); ++x) {
      class_of_[x] = static_cast<int>(std::ranges::find(sizes, groups.size_of_group_at(x), &SizeClass::size) -
                                      sizes.begin());
    }
    quotas_.resize(sizes.size());
    for (int j = 0; j < std::ssize(sizes); ++j) {
      room_.push_back(sizes[j].count);
      for (int i = 0; i <= j; ++i)
        add_pairs(i, j,
                  pairs_between_sizes(groups.type(), sizes[i].size, sizes[j].size) * question_.host.index());
    }
  }

  void add_pairs(int low, int high, std::int64_t pairs) {
    if (pairs == 0) return;
    places_[{low, high}] = quotas_.size();
    quotas_.push_back(pairs);
  }

  void list_patterns(std::vector<int>& classes, int next) {
    if (std::ssize(classes) == question_.block_size) {
      std::vector<std::size_t>& pattern = patterns_.emplace_back(classes.begin(), classes.end());
      for (std::size_t j = 1; j < classes.size(); ++j) {
        for (std::size_t i = 0; i < j; ++i) pattern.push_back(places_.at({classes[i], classes[j]}));
      }
      steps_ += pattern.size();
      return;
    }
    for (; next < std::ssize(room_) && !too_large(); ++next) {
      steps_ += 1 + classes.size();
      if (room_[next] == 0 || !std::ranges::all_of(classes, [&](int low) {
            return places_.contains({low, next});
          }))
        continue;
      --room_[next];
      classes.push_back(next);
      list_patterns(classes, next);
      classes.pop_back();
      ++room_[next];
    }
  }

  [[nodiscard]] std::vector<double> weights_for_packing() const {
    Tableau tableau(std::vector<double>(quotas_.begin(), quotas_.end()),
                    std::vector<double>(patterns_.size(), 1));
    for (std::size_t index = 0; index < patterns_.size(); ++index) {
      for (const std::size_t quota : patterns_[index]) ++tableau.at(quota, index);
    }
    const std::vector<double> values = tableau.solve();
    return {values.end() - std::ssize(quotas_), values.end()};
  }

  [[nodiscard]] std::vector<double> weights_for_covering() const {
    Tableau tableau(std::vector<double>(patterns_.size(), 1),
                    std::vector<double>(quotas_.begin(), quotas_.end()));
    for (std::size_t index = 0; index < patterns_.size(); ++index) {
      for (const std::size_t quota : patterns_[index]) ++tableau.at(index, quota);
    }
    std::vector<double> values = tableau.solve();
    values.resize(quotas_.size());
    return values;
  }

  const Question& question_;
  std::vector<int> class_of_;
  /// How many more points of each class a block can take.
  std::vector<int> room_;
  std::vector<std::int64_t> quotas_;
  /// The quota of two classes, the lesser first, if they have pairs.
  std::map<std::pair<int, int>, std::size_t> places_;
  std::vector<std::vector<std::size_t>> patterns_;
  std::uint64_t steps_ = 0;
};

}  // namespace

std::optional<std::int64_t> fractional_bound(const Question& question,
                                             std::span<const std::int64_t> through) {
  constexpr std::size_t most_edges = 1000;
  const Groups* groups = question.host.groups();
  // With one size of group it would add nothing to plain counting.
  if (groups != nullptr ? groups->type().size_classes().size() == 1
                        : question.host.edges().size() > most_edges)
    return std::nullopt;
  return Quotas(question, through).bound();
}

}  // namespace trigon::model
