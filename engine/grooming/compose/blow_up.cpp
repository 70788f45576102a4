#include "grooming/compose/blow_up.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <vector>

#include "construct/transversals.hpp"
#include "support/random.hpp"

namespace trigon::grooming {
namespace {

/// Gives each ADM of a base an element of the field. Two copies of a pair clash if they have one class, and a
/// difference of 0 is a clash too. An ADM with a clash moves, nearly always to where it has fewest. The
/// others move among the places where they have none, which frees classes for it.
class Labelling {
 public:
  Labelling(const BlowUp& blow_up, const Wavelengths& base)
      : order_(blow_up.order),
        copies_(blow_up.copies),
        sums_(order_ * order_),
        classes_(order_ * order_, static_cast<std::uint8_t>(copies_)),
        taken_(static_cast<std::size_t>(blow_up.cells) * blow_up.cells * (copies_ + 1), 0) {
    const constructing::Transversals field(blow_up.order);
    powers_ = field.powers_of_generator();
    for (int a = 0; a < blow_up.order; ++a) {
      for (int b = 0; b < blow_up.order; ++b) sums_[a * order_ + b] = static_cast<Node>(field.add(a, b));
      for (std::size_t k = 0; k < powers_.size(); ++k)
        classes_[a * order_ + sums_[a * order_ + powers_[k]]] = static_cast<std::uint8_t>(k % copies_);
    }
    for (std::size_t index = 0; index < base.size(); ++index) {
      std::map<Node, std::size_t> adm_at;
      for (const auto& [left, right] : base[index]) {
        for (const Node cell : {left, right}) {
          if (adm_at.try_emplace(cell, ends_.size()).second) ends_.emplace_back();
        }
        const Tie tie{adm_at[left], adm_at[right], (left * blow_up.cells + right) * (copies_ + 1)};
        ties_.push_back(tie);
        ends_[tie.left].push_back(tie);
        ends_[tie.right].push_back(tie);
      }
    }
    labels_.resize(ends_.size(), 0);
    for (const Tie& tie : ties_) count(tie, +1);
  }

  bool solve(support::Random& random, const Control& control) {
    constexpr std::size_t most_trials = 100'000'000;
    const std::size_t sweeps = std::min<std::size_t>(100'000, most_trials / (order_ * ends_.size()));
    for (std::size_t sweep = 0; sweep < sweeps && clashes_ > 0 && !control.stopped(); ++sweep) {
      for (std::size_t adm = 0; adm < ends_.size() && clashes_ > 0; ++adm) relabel(adm, random);
    }
    return clashes_ == 0;
  }

  [[nodiscard]] Wavelengths develop(const Wavelengths& base) const {
    const std::size_t images = order_ * powers_.size() / copies_;
    Wavelengths result;
    // The runs and the layers are to follow.
    result.reserve(base.size() * images * 5 / 4, base.requests().size() * images * 5 / 4);
    std::vector<int> times_step(order_, 0);
    for (std::size_t k = 0; k < powers_.size(); ++k)
      times_step[powers_[k]] = powers_[(k + copies_) % powers_.size()];
    std::vector<std::size_t> labels = labels_;
    std::vector<Request> requests;
    for (std::size_t power = 0; power < powers_.size(); power += copies_) {
      const Tie* ties = ties_.data();
      for (std::size_t index = 0; index < base.size(); ties += base[index++].size()) {
        for (std::size_t shift = 0; shift < order_; ++shift) {
          const auto node = [&](Node cell, std::size_t adm) {
            return static_cast<Node>(cell * order_ + sums_[labels[adm] * order_ + shift]);
          };
          requests.clear();
          for (const Tie* tie = ties; const auto& [left, right] : base[index]) {
            requests.push_back({node(left, tie->left), node(right, tie->right)});
            ++tie;
          }
          result.push_back(requests);
        }
      }
      for (std::size_t& label : labels) label = times_step[label];
    }
    return result;
  }

 private:
  /// A request of the base: its two ADMs, and where the counts of its pair begin.
  struct Tie {
    std::size_t left;
    std::size_t right;
    std::size_t counts;
  };

  [[nodiscard]] std::size_t class_of(const Tie& tie) const {
    return classes_[labels_[tie.left] * order_ + labels_[tie.right]];
  }

  /// The clashes that a request would have if it were counted.
  [[nodiscard]] int clashes(const Tie& tie) const {
    const std::size_t found = class_of(tie);
    return found == copies_ ? 1 : taken_[tie.counts + found];
  }

  void count(const Tie& tie, int change) {
    if (change > 0) clashes_ += clashes(tie);
    taken_[tie.counts + class_of(tie)] += change;
    if (change < 0) clashes_ -= clashes(tie);
  }

  void relabel(std::size_t adm, support::Random& random) {
    const int before = clashes_;
    for (const Tie& tie : ends_[adm]) count(tie, -1);
    const int had = before - clashes_;
    std::uint32_t total = 0;
    odds_.clear();
    for (labels_[adm] = 0; labels_[adm] < order_; ++labels_[adm]) {
      int found = 0;
      for (const Tie& tie : ends_[adm]) found += clashes(tie);
      if (had > 0 || found == 0) total += 1U << std::clamp(12 + 6 * (had - found), 0, 18);
      odds_.push_back(total);
    }
    labels_[adm] = std::ranges::upper_bound(odds_, random.below(total)) - odds_.begin();
    for (const Tie& tie : ends_[adm]) count(tie, +1);
  }

  std::size_t order_;
  std::size_t copies_;
  std::vector<int> powers_;
  /// For two elements, their sum, and the class of the second less the first. That of 0 is `copies_`.
  std::vector<Node> sums_;
  std::vector<std::uint8_t> classes_;
  std::vector<Tie> ties_;
  std::vector<std::vector<Tie>> ends_;
  std::vector<std::size_t> labels_;
  /// For each pair of cells and each class, the copies that have it.
  std::vector<int> taken_;
  int clashes_ = 0;
  std::vector<std::uint32_t> odds_;
};

}  // namespace

std::optional<Wavelengths> develop(const BlowUp& blow_up, const Wavelengths& base, std::uint64_t seed,
                                   const Control& control) {
  support::Random random(seed);
  Labelling labelling(blow_up, base);
  if (!labelling.solve(random, control)) return std::nullopt;
  return labelling.develop(base);
}

void add_layers(Wavelengths& wavelengths, const BlowUp& blow_up, const Wavelengths& layer) {
  std::vector<Request> requests;
  for (int element = 0; element < blow_up.order; ++element) {
    const auto node = [&](int cell) {
      return static_cast<Node>(cell < blow_up.cells ? cell * blow_up.order + element
                                                    : cell + blow_up.cells * (blow_up.order - 1));
    };
    for (std::size_t index = 0; index < layer.size(); ++index) {
      requests.clear();
      for (const auto& [left, right] : layer[index]) {
        // The extra nodes are in every layer, and the first has the requests among them.
        if (left < blow_up.cells || element == 0) requests.push_back({node(left), node(right)});
      }
      if (!requests.empty()) wavelengths.push_back(requests);
    }
  }
}

}  // namespace trigon::grooming
