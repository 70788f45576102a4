#include "cover/beam/beam.hpp"

#include <bit>
#include <cmath>
#include <numbers>
#include <numeric>
#include <queue>

#include "cover/code_set.hpp"

namespace trigon::cover {
namespace beam {
namespace {

/// The library's logarithm and exponential differ between machines, and a seed's result must not.
double logarithm(double x) {
  const auto bits = std::bit_cast<std::uint64_t>(x * std::numbers::sqrt2);
  const auto exponent = static_cast<std::int64_t>(bits >> 52) - 1023;
  const double near_one =
      std::bit_cast<double>(std::bit_cast<std::int64_t>(x) - exponent * (std::int64_t{1} << 52));
  const double z = (near_one - 1) / (near_one + 1);
  double series = 0;
  for (const double term : {1.0 / 11, 1.0 / 9, 1.0 / 7, 1.0 / 5, 1.0 / 3, 1.0})
    series = series * z * z + term;
  return static_cast<double>(exponent) * std::numbers::ln2 + 2 * z * series;
}

double rough_exponential(double x) {
  double power = 1 + std::clamp(x, -8.0, 8.0) / 64;
  for (int squarings = 0; squarings < 6; ++squarings) power *= power;
  return power;
}

/// An option weighs the product of its items' scales, and the load of an item is what its options weigh.
/// Where each load is what the item lacks, the weights are the fractional cover of most entropy. A partial
/// solution inherits its parent's scales, and takes one step towards that.
class Search {
 public:
  Search(const Problem& problem, const BeamParameters& parameters, support::Random& random,
         const Control& control)
      : problem_(problem),
        parameters_(parameters),
        random_(random),
        control_(control),
        items_(problem.items().size()),
        lack_(items_),
        weights_(problem.option_count() + 1),
        kept_(weights_.size()) {
    for (std::uint32_t option = 0; option < problem.option_count(); ++option) {
      std::size_t size = 0;
      for (const auto& [item, amount] : problem.option(option)) {
        size += amount;
        layers_ = std::max<std::size_t>(layers_, amount);
      }
      width_ = std::max(width_, size);
    }
    factors_.assign(layers_ * items_ + 1, 1);
    loads_.resize(factors_.size());
    cells_.assign(width_ * problem.option_count(), static_cast<std::uint16_t>(layers_ * items_));
    for (std::uint32_t option = 0; option < problem.option_count(); ++option) {
      std::uint16_t* cell = &cells_[option * width_];
      for (const auto& [item, amount] : problem.option(option)) {
        for (int layer = 0; layer < amount; ++layer)
          *cell++ = static_cast<std::uint16_t>(layer * items_ + item);
      }
    }
    result_.work = 3 * cells_.size();
  }

  BeamResult run() {
    if (!start()) return result_;
    for (std::size_t depth = 0; depth < parameters_.steps; ++depth) {
      // The last few levels are all but empty.
      const double levels =
          std::max(2.0, std::min(next_.states[0].steps - 3, static_cast<double>(parameters_.steps - depth)));
      const auto rest = static_cast<double>(parameters_.work - std::min(parameters_.work, result_.work));
      descend(std::min(static_cast<std::uint64_t>(rest / levels), most_level_work));
      if (result_.end == BeamResult::End::solved) return result_;
      if (next_.states.empty()) {
        // The score has missed something if they all die with far to go.
        constexpr double promise_per_step = -2.5;
        result_.promise = std::min(result_.promise, promise_per_step * level_.states[0].steps);
        result_.end = dropped_ ? BeamResult::End::died : BeamResult::End::drained;
        return result_;
      }

      std::ranges::stable_sort(next_.states, std::greater{}, &State::score);
      result_.promise = std::min(result_.promise, next_.states[0].score);
    }
    finish(BeamResult::End::started, next_.states[0].trail);
    return result_;
  }

 private:
  static constexpr std::uint32_t nothing = std::numeric_limits<std::uint32_t>::max();
  /// It bounds the memory.
  static constexpr std::uint64_t most_level_work = 1 << 27;

  struct Open {
    std::uint32_t item;
    int lack;
    double scale;
  };
  struct State {
    /// The logarithm of its expected completions, and how many options those have.
    double score = 0;
    double steps = 0;
    /// The same for all that lack the same.
    std::uint64_t code = 1;
    std::size_t first_open = 0, opens = 0, first_live = 0, lives = 0;
    std::uint32_t tightest = 0;
    std::uint32_t trail = nothing;
  };
  struct Level {
    std::vector<State> states;
    std::vector<Open> open;
    std::vector<std::uint32_t> live;

    [[nodiscard]] std::span<const Open> open_at(const State& state) const {
      return std::span(open).subspan(state.first_open, state.opens);
    }
    [[nodiscard]] std::span<const std::uint32_t> live_at(const State& state) const {
      return std::span(live).subspan(state.first_live, state.lives);
    }
  };
  struct Child {
    double score;
    std::uint32_t parent, option;

    friend auto operator<=>(const Child&, const Child&) = default;
  };
  struct Load {
    double sum = 0, squares = 0;
  };

  void advance() {
    std::swap(level_, next_);
    next_.states.clear();
    next_.open.clear();
    next_.live.clear();
    seen_ = {};
  }

  bool start() {
    constexpr int most_passes = 24;
    for (std::uint32_t item = 0; item < items_; ++item) {
      if (problem_.items()[item].lower > 0) next_.open.push_back({item, problem_.items()[item].lower, 1});
    }
    for (std::size_t cell = 0; cell + 1 < factors_.size(); ++cell) factors_[cell] = 0;
    next_.live.resize(problem_.option_count());
    std::iota(next_.live.begin(), next_.live.end(), 0);
    next_.states.push_back({.opens = next_.open.size(), .lives = next_.live.size()});
    for (int pass = 0; pass < most_passes && !next_.states.empty(); ++pass) {
      control_.throw_if_stopped();
      advance();
      visit(level_.states[0], nothing);
      if (next_.states.empty()) break;
      const State& root = next_.states[0];
      // The entropy of a fractional cover is not below 0, so a score that sinks this far shows that there is
      // none.
      if (pass > 3 && root.score < -1.5 * static_cast<double>(root.opens) - 20) return false;
      if (pass > 0 && std::abs(root.score - level_.states[0].score) < 0.05) break;
    }
    if (next_.states.empty()) return false;
    result_.promise = next_.states[0].score;
    return true;
  }

  /// Visits the children of the level, the likeliest first.
  void descend(std::uint64_t work) {
    advance();
    std::priority_queue<Child> children;
    const std::uint64_t end = result_.work + work;
    std::size_t parent = 0;
    for (int visits = 0; result_.end != BeamResult::End::solved; ++visits) {
      if (visits % 16 == 0) control_.throw_if_stopped();
      // No child scores more than its parent.
      for (; parent < level_.states.size() &&
             (children.empty() || level_.states[parent].score > children.top().score);
           ++parent)
        branch(static_cast<std::uint32_t>(parent), children);
      if (children.empty()) return;
      if (result_.work > end && (!next_.states.empty() || visits > 8)) break;
      visit(level_.states[children.top().parent], children.top().option);
      children.pop();
    }
    dropped_ = true;
  }

  void branch(std::uint32_t parent, std::priority_queue<Child>& children) {
    const State& state = level_.states[parent];
    for (const Open& open : level_.open_at(state)) set_factors(open.item, open.lack, open.scale);
    std::size_t count = 0;
    double total = 0;
    for (const std::uint32_t option : level_.live_at(state)) {
      const std::span row(&cells_[option * width_], width_);
      bool covers = false;
      for (const std::uint16_t cell : row) covers |= cell == state.tightest;
      if (!covers) continue;
      double weight = 1;
      for (const std::uint16_t cell : row) weight *= factors_[cell];
      kept_[count] = option;
      total += weights_[count++] = weight;
    }
    // The noise makes each run another one.
    const double noise = state.trail == nothing ? 2 : 0.1;
    for (std::size_t i = 0; i < count; ++i) {
      if (weights_[i] > 0 && total < 1e300)
        children.push(
            {state.score + logarithm(weights_[i] / total) - noise * random_.unit(), parent, kept_[i]});
    }
    result_.work += state.lives * width_ / 2 + 2 * state.opens + 40 * count;
  }

  void set_factors(std::uint32_t item, int lack, double scale) {
    for (std::size_t layer = 0; layer < layers_; ++layer) {
      factors_[layer * items_ + item] = static_cast<int>(layer) < lack ? scale : 0;
      loads_[layer * items_ + item] = {};
    }
  }

  /// Adds the parent with one more option to the next level, unless that is a dead end or is there already.
  void visit(const State& parent, std::uint32_t option) {
    State state{.code = parent.code, .first_open = next_.open.size(), .first_live = next_.live.size()};
    const auto entries = option == nothing ? std::span<const Problem::Entry>{} : problem_.option(option);
    for (const auto& [item, amount] : entries) state.code += amount * support::derive_seed(0, item);
    result_.work += 100;
    if (!seen_.insert(state.code)) return;
    for (const Open& open : level_.open_at(parent)) lack_[open.item] = open.lack;
    for (const auto& [item, amount] : entries) lack_[item] -= amount;
    bool solved = true;
    for (const Open& open : level_.open_at(parent)) {
      set_factors(open.item, lack_[open.item], open.scale);
      solved = solved && lack_[open.item] == 0;
    }
    if (!solved) {
      std::span live = level_.live_at(parent);
      if (option != nothing && !parameters_.families.empty()) live = without_family(live, option);
      const double total = width_ == 6    ? weigh(live, 6, state)
                           : width_ == 10 ? weigh(live, 10, state)
                                          : weigh(live, width_, state);
      result_.work += (live.size() + 2 * state.lives) * width_ / 3 + 5 * parent.opens;
      if (!score(parent, total, state)) return;
      // Partial solutions with one score are images of each other.
      if (!seen_.insert(support::derive_seed(1, static_cast<std::int64_t>(state.score * 1e7))))
        return next_.open.resize(state.first_open);
    }
    if (option != nothing) {
      state.trail = static_cast<std::uint32_t>(trails_.size());
      trails_.emplace_back(parent.trail, option);
    }
    if (solved) return finish(BeamResult::End::solved, state.trail);
    next_.live.insert(next_.live.end(), kept_.data(), kept_.data() + state.lives);
    next_.states.push_back(state);
    result_.work += 8 * state.opens + 100;
  }

  std::span<const std::uint32_t> without_family(std::span<const std::uint32_t> live, std::uint32_t option) {
    std::size_t count = 0;
    for (const std::uint32_t other : live) {
      if (parameters_.families[other] != parameters_.families[option]) kept_[count++] = other;
    }
    return {kept_.data(), count};
  }

  /// Keeps the options that still fit, loads their items, and returns their weight.
  [[gnu::always_inline]] double weigh(std::span<const std::uint32_t> live, std::size_t width, State& state) {
    std::size_t count = 0;
    for (const std::uint32_t option : live) {
      const std::uint16_t* row = &cells_[option * width];
      double weight = factors_[row[0]];
      for (std::size_t i = 1; i < width; ++i) weight *= factors_[row[i]];
      kept_[count] = option;
      weights_[count] = weight;
      count += static_cast<std::size_t>(weight > 0);
    }
    double total = 0;
    Load* loads = loads_.data();
    for (std::size_t place = 0; place < count; ++place) {
      const std::uint16_t* row = &cells_[kept_[place] * width];
      const double weight = weights_[place];
      total += weight;
      for (std::size_t i = 0; i < width; ++i) {
        Load& load = loads[row[i]];
        load = {load.sum + weight, load.squares + weight * weight};
      }
    }
    state.lives = count;
    return total;
  }

  /// Lists the open items with their new scales. False if one has no option, or the scales have run away.
  bool score(const State& parent, double total, State& state) {
    if (total > 1e100) return false;
    double lacking = 0;
    double loaded = 0;
    for (const Open& open : level_.open_at(parent)) {
      if (lack_[open.item] == 0) continue;
      Load& load = loads_[open.item];
      for (std::size_t layer = 1; layer < layers_; ++layer)
        load.sum += loads_[layer * items_ + open.item].sum;
      if (load.sum < 1e-60) return false;
      lacking += lack_[open.item];
      loaded += load.sum;
    }
    const double size = loaded / total;
    const double mean = loaded / lacking;
    // A longer step overshoots where the loads of many items are out together.
    const double step = std::sqrt(std::sqrt(mean)) * rough_exponential(-logarithm(mean) / size);
    state.steps = lacking / size;
    double product = 1;
    double sharpest = -1;
    double sharpness = 0;
    for (const auto& [item, before, scale] : level_.open_at(parent)) {
      const int lack = lack_[item];
      if (lack == 0) continue;
      const double share = lack / loads_[item].sum;
      const double sharp = loads_[item].squares * share * share;
      if (lack == 1) {
        product *= share * scale;
      } else {
        state.score -= lack * logarithm(share * scale) + 0.5 * logarithm(2 * std::numbers::pi * lack) - 1;
      }
      if (product < 1e-100 || product > 1e100) state.score -= logarithm(std::exchange(product, 1));
      sharpness += std::min<double>(sharp, lack);
      if (sharp > sharpest) state.tightest = item;
      sharpest = std::max(sharpest, sharp);
      next_.open.push_back({item, lack, std::clamp(scale * step * std::sqrt(std::sqrt(share)), 1e-30, 1e30)});
    }
    state.opens = next_.open.size() - state.first_open;
    // The entropy of the fractional cover, less that of each item's getting just what it lacks, with Bethe's
    // correction for the options that are nearly sure.
    state.score += state.steps - logarithm(product) - (lacking - state.steps) * logarithm(mean) -
                   static_cast<double>(state.opens) + sharpness * (size - 1) / (2 * size);
    return true;
  }

  void finish(BeamResult::End end, std::uint32_t trail) {
    result_.end = end;
    for (; trail != nothing; trail = trails_[trail].first) result_.options.push_back(trails_[trail].second);
  }

  const Problem& problem_;
  const BeamParameters& parameters_;
  support::Random& random_;
  const Control& control_;
  std::size_t items_;
  /// Each option is a row of `width_` cells. Cell t * items_ + i covers item i once more after t times, and
  /// the last cell fills short rows.
  std::size_t layers_ = 1;
  std::size_t width_ = 1;
  std::vector<std::uint16_t> cells_;
  /// By cell: its item's scale, or 0 if the item does not lack so much.
  std::vector<double> factors_;
  std::vector<Load> loads_;
  std::vector<int> lack_;
  std::vector<double> weights_;
  std::vector<std::uint32_t> kept_;
  Level level_;
  Level next_;
  CodeSet seen_;
  /// For each partial solution, its parent's place here and its last option.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> trails_;
  bool dropped_ = false;
  BeamResult result_;
};

}  // namespace
}  // namespace beam

BeamResult beam_search(const Problem& problem, const BeamParameters& parameters, support::Random& random,
                       const Control& control) {
  return beam::Search(problem, parameters, random, control).run();
}

}  // namespace trigon::cover
