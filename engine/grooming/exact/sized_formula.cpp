#include <algorithm>

#include <trigon/error.hpp>

#include "grooming/exact/formula.hpp"
#include "grooming/exact/sizes.hpp"

namespace trigon::grooming {
namespace {

/// A solver cannot count, so the counting is done for it: the size of each wavelength is fixed, and with it
/// how many requests the wavelength must take for the others to hold the rest.
class SizedFormula {
 public:
  SizedFormula(const Instance& instance, std::span<const int> sizes, const Control& control)
      : instance_(instance), sizes_(sizes), carried_by_pair_(instance.demands.size()) {
    std::int64_t spare = -instance.requests;
    for (const int size : sizes) spare += instance.capacity[size];
    for (const int size : sizes) {
      control.throw_if_stopped();
      add_wavelength(size, static_cast<int>(std::max<std::int64_t>(1, instance.capacity[size] - spare)));
    }
    for (const Flow& demand : instance.demands) {
      formula_.count(carried_by_pair_[demand.pair], demand.amount, demand.amount);
    }
    for (int node = 0; node < instance.nodes(); ++node) {
      formula_.count(adms_at(node), instance.least_adms[node], static_cast<int>(sizes.size()));
    }
    break_symmetry();
  }

  std::optional<Wavelengths> solve(const Control& control) {
    const std::optional<bool> satisfiable = formula_.solve(control);
    if (!satisfiable) throw Stopped();
    if (!*satisfiable) return std::nullopt;
    Wavelengths wavelengths;
    for (const std::vector<Carried>& candidates : carried_) {
      std::vector<Request> requests;
      for (const auto& [request, literal] : candidates) {
        if (formula_.value(literal))
          requests.push_back({instance_.original[request.left], instance_.original[request.right]});
      }
      wavelengths.push_back(requests);
    }
    return wavelengths;
  }

 private:
  /// True if a wavelength carries one more request between these nodes.
  struct Carried {
    Request request;
    Literal literal;
  };

  void add_wavelength(int size, int least_requests) {
    std::vector<Literal>& adms = adms_.emplace_back(instance_.nodes());
    for (Literal& adm : adms) adm = formula_.variable();
    formula_.count(adms, size, size);
    std::vector<Carried>& carried = carried_.emplace_back();
    for (const Flow& demand : instance_.demands) {
      for (int copy = 0; copy < std::min(demand.amount, instance_.factor); ++copy) {
        const Literal literal = formula_.variable();
        if (copy > 0) formula_.clause({-literal, carried.back().literal});
        formula_.clause({-literal, adms[demand.left]});
        formula_.clause({-literal, adms[demand.right]});
        carried.push_back({{demand.left, demand.right}, literal});
        carried_by_pair_[demand.pair].push_back(literal);
      }
    }
    const auto those = [&](const auto& wanted) {
      std::vector<Literal> literals;
      for (const auto& [request, literal] : carried) {
        if (wanted(request)) literals.push_back(literal);
      }
      return literals;
    };
    // On the ring the capacity is at most the factor, so this is the limit on the load as well.
    const auto most = static_cast<int>(std::min<std::int64_t>(instance_.capacity[size], instance_.requests));
    formula_.count(those([](Request) { return true; }), least_requests, most);
    for (int node = 0; node < instance_.nodes(); ++node) {
      std::vector<Literal> in_use =
          those([&](Request request) { return request.left == node || request.right == node; });
      in_use.push_back(-adms[node]);
      formula_.clause(in_use);
      if (instance_.ring || most <= instance_.factor) continue;
      formula_.count(those([&](Request request) { return request.left <= node && node < request.right; }), 0,
                     instance_.factor);
    }
  }

  [[nodiscard]] std::vector<Literal> adms_at(int node) const {
    std::vector<Literal> column;
    column.reserve(adms_.size());
    for (const std::vector<Literal>& row : adms_) column.push_back(row[node]);
    return column;
  }

  /// Wavelengths of one size can trade places, and so can the nodes of an all-to-all ring. Of all the tables
  /// of ADMs that this gives, the greatest, read row by row, has both its rows and its columns in order.
  void break_symmetry() {
    for (std::size_t row = 1; row < adms_.size(); ++row) {
      if (sizes_[row - 1] == sizes_[row]) formula_.order(adms_[row - 1], adms_[row]);
    }
    if (!instance_.ring || !instance_.all_to_all) return;
    for (int node = 1; node < instance_.nodes(); ++node) formula_.order(adms_at(node - 1), adms_at(node));
  }

  const Instance& instance_;
  std::span<const int> sizes_;
  Formula formula_;
  std::vector<std::vector<Literal>> adms_;
  std::vector<std::vector<Carried>> carried_;
  std::vector<std::vector<Literal>> carried_by_pair_;
};

}  // namespace

std::optional<Wavelengths> groom_with_sizes(const Instance& instance, std::span<const int> sizes,
                                            const Control& control) {
  return SizedFormula(instance, sizes, control).solve(control);
}

}  // namespace trigon::grooming
