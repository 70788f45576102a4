#include <algorithm>

#include <trigon/arrange.hpp>
#include <trigon/find.hpp>

#include "support/parallel.hpp"

namespace trigon {
namespace {

/// The admissible types on a number of points, those with the smallest groups first, each in all its orders.
class OrderedTypes {
 public:
  OrderedTypes(int points, const Control& control)
      : control_(control), smallest_(points % 2 == 0 ? 2 : 1), sizes_(points / smallest_, smallest_) {}

  std::optional<GroupType> next() {
    if (more_orders_ && std::ranges::prev_permutation(order_).found) return GroupType(order_);
    while (!control_.stopped() && (!std::exchange(started_, true) || advance())) {
      GroupType type(sizes_);
      if (!type.admissible()) continue;
      order_ = sizes_;
      // Existence does not depend on the order, so one refutation stands for all of them.
      more_orders_ = !refute(type, control_);
      found_any_ = found_any_ || more_orders_;
      return type;
    }
    more_orders_ = false;
    exhausted_ = sizes_.size() == 1;
    if (exhausted_ && !std::exchange(found_any_, true)) return GroupType(sizes_);
    return std::nullopt;
  }

  [[nodiscard]] bool exhausted() const { return exhausted_; }

 private:
  /// Steps to the next decreasing list of sizes in lexicographic order. A point must meet an even number of
  /// others, so every size has the parity of the total, and sizes change by 2.
  bool advance() {
    int after = 0;
    for (std::size_t i = sizes_.size(); i-- > 0; after += sizes_[i]) {
      if (after < 2 || (i > 0 && sizes_[i - 1] == sizes_[i])) continue;
      sizes_[i] += 2;
      sizes_.resize(i + 1);
      sizes_.insert(sizes_.end(), (after - 2) / smallest_, smallest_);
      return true;
    }
    return false;
  }

  const Control& control_;
  int smallest_;
  std::vector<int> sizes_;
  std::vector<int> order_;
  bool started_ = false;
  bool more_orders_ = false;
  bool found_any_ = false;
  bool exhausted_ = false;
};

}  // namespace

DiscoverResult discover(const DiscoverParameters& parameters, const std::function<bool(Arrangement&&)>& visit,
                        const Control& control) {
  require_well_formed({.nodes = parameters.nodes});
  // Each type under way holds a design and a grooming, which on more points take too much memory to multiply.
  constexpr int most_points_in_parallel = 1000;
  Control search(&control);
  if (parameters.nodes > most_points_in_parallel) search.set_threads(1);
  control.begin_progress("types");
  OrderedTypes types(parameters.nodes, search);
  DiscoverResult result;
  std::optional<GroupType> last_without_design;
  bool ended = false;
  const auto deliver = [&](Arrangement&& arrangement) {
    control.advance();
    const bool compatible = arrangement.grooming && arrangement.grooming->optimal;
    if (arrangement.verdict.status == Status::unknown) return false;
    if (arrangement.grooming) {
      ++(compatible ? result.compatible : result.with_gap);
    } else {
      const GroupType sorted = arrangement.verdict.type.sorted();
      if (std::exchange(last_without_design, sorted) == sorted) return true;
      ++result.without_design;
    }
    if (parameters.all) return visit(std::move(arrangement));
    if (!compatible) return true;
    visit(std::move(arrangement));
    result.complete = true;
    return false;
  };
  support::map_in_order(
      search, [&] { return types.next(); },
      [&](const GroupType& type) { return arrange(type, parameters.seed, search); },
      [&](Arrangement&& arrangement) {
        ended = !deliver(std::move(arrangement));
        if (ended) search.request_stop();
        return !ended;
      });
  result.complete = result.complete || (!ended && types.exhausted());
  return result;
}

}  // namespace trigon
