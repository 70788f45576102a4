#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <vector>

#include <trigon/control.hpp>

class ClpSimplex;

namespace trigon::support {

/// The one way to Clp: minimises over columns that are at least 0, with each row between two bounds. Its
/// answers are floating-point, and prove nothing until they are made exact.
class Simplex {
 public:
  static constexpr double unbounded = std::numeric_limits<double>::max();
  enum class Scaling : std::uint8_t { off, automatic };

  /// Columns, gathered so as to be added together.
  class Columns {
   public:
    void add_entry(int row, double value) {
      rows_.push_back(row);
      values_.push_back(value);
    }
    /// Makes a column of the entries since the last one.
    void end_column(double cost, double upper = unbounded) {
      starts_.push_back(static_cast<int>(rows_.size()));
      costs_.push_back(cost);
      uppers_.push_back(upper);
    }

   private:
    friend class Simplex;

    std::vector<int> starts_{0};
    std::vector<int> rows_;
    std::vector<double> values_;
    std::vector<double> costs_;
    std::vector<double> uppers_;
  };

  /// The bounds of the rows. `control` must outlive the programme.
  Simplex(std::span<const double> lower, std::span<const double> upper, Scaling scaling,
          const Control& control);
  Simplex(const Simplex&) = delete;
  Simplex& operator=(const Simplex&) = delete;
  ~Simplex();

  void add(const Columns& columns);
  void remove(std::span<const int> columns);
  /// The primal simplex, from the last basis. False unless it proved an optimum, as when it was stopped.
  bool solve();

  /// Of the last solution: the minimum, how it rises with each row's bound, and each column's amount and
  /// reduced cost.
  [[nodiscard]] double value() const;
  [[nodiscard]] std::span<const double> prices() const;
  [[nodiscard]] std::span<const double> amounts() const;
  [[nodiscard]] std::span<const double> reduced_costs() const;

 private:
  std::unique_ptr<ClpSimplex> model_;
};

}  // namespace trigon::support
