#include "cover/beliefs/beliefs.hpp"

#include <algorithm>
#include <cmath>

#include "support/cpu.hpp"
#include "support/random.hpp"

namespace trigon::cover {

/// The arithmetic on as many lanes as fill a vector. Lanes 2i and 2i + 1 share word i, and each is widened to
/// a float in turn. Vectors are passed by reference, since the calling convention for wide ones varies.
template <typename Vectors>
class BeliefKernel {
 public:
  static constexpr int width = sizeof(typename Vectors::Logs) / 2;

  BeliefKernel(Beliefs& beliefs, const std::array<Beliefs::Dials, Beliefs::lanes>& dials, int first_lane)
      : beliefs_(beliefs), first_lane_(first_lane) {
    for (int lane = 0; lane < width; ++lane) {
      const Beliefs::Dials& own = dials[first_lane + lane];
      keep_[lane % 2][lane / 2] = 1 - own.own_share;
      slack_[lane % 2][lane / 2] = std::ldexp(1.0F, own.slack);
      content_[lane] = static_cast<std::int16_t>(Beliefs::even_odds + (own.slack + 1) * Beliefs::doubling);
      pull_[lane] = static_cast<std::uint16_t>(own.pull * (8 * 64.0F * Beliefs::doubling / ramp));
    }
  }

  void play_round(std::array<Beliefs::Census, Beliefs::lanes>& census) {
    draw_biases();
    for (int sweeps = 1; sweeps < Beliefs::sweeps_per_round; ++sweeps) sweep<false>(census);
    sweep<true>(census);
  }

 private:
  using Logs = typename Vectors::Logs;
  using Counts = typename Vectors::Counts;
  using Words = typename Vectors::Words;
  using Floats = typename Vectors::Floats;

  /// The pull sets in at odds of 1/8, and is whole from odds of 4.
  static constexpr std::int16_t ramp_start = Beliefs::even_odds - 3 * Beliefs::doubling;
  static constexpr std::int16_t ramp = 5 * Beliefs::doubling;
  static constexpr std::uint16_t most_noise = 38;
  /// With the least slack, it keeps three sums and a bias within a float's exponent.
  static constexpr std::int16_t greatest_sum = 36 * Beliefs::doubling;
  static constexpr std::uint32_t top_half = 0xffff0000;
  static constexpr std::size_t stride = Beliefs::lanes / width;

  [[nodiscard]] Logs* column(Beliefs::Row* rows) const {
    return reinterpret_cast<Logs*>(rows) + first_lane_ / width;
  }

  void draw_biases() {
    Logs* const odds = column(beliefs_.odds_.data());
    Logs* const biases = column(beliefs_.biases_.data());
    auto noise = reinterpret_cast<Words>(*column(&beliefs_.noise_));
    const Counts pull = pull_;
    for (std::size_t at = 0, end = stride * beliefs_.odds_.size(); at < end; at += stride) {
      noise ^= noise << 13;
      noise ^= noise >> 17;
      noise ^= noise << 5;
      Logs lead = odds[at] - ramp_start;
      lead = lead > Logs{} ? lead : Logs{};
      lead = lead < Logs{} + ramp ? lead : Logs{} + ramp;
      const auto bias = reinterpret_cast<Logs>(((reinterpret_cast<Counts>(lead) >> 3) * pull >> 6) +
                                               ((reinterpret_cast<Counts>(noise) >> 8) * most_noise >> 8));
      odds[at] += bias - biases[at];
      biases[at] = bias;
    }
    *column(&beliefs_.noise_) = reinterpret_cast<Logs>(noise);
  }

  template <bool Counting>
  void sweep(std::array<Beliefs::Census, Beliefs::lanes>& census) {
    constexpr std::size_t most_per_count = 30'000;
    Logs* const odds = column(beliefs_.odds_.data());
    Logs* sums = column(beliefs_.sums_.data());
    const std::uint32_t* links = beliefs_.network_.links.data();
    const std::uint32_t* degree = beliefs_.network_.degrees.data();
    const BeliefKernel in_registers = *this;
    for (std::size_t left = beliefs_.network_.degrees.size(); left > 0;) {
      const std::size_t items = std::min(left, most_per_count);
      left -= items;
      Logs faults{};
      Logs disputes{};
      for (const std::uint32_t* const end = degree + items; degree != end; ++degree) {
        const std::size_t count = *degree;
        in_registers.template update<Counting>(odds, links, sums, count, faults, disputes);
        links += count;
        sums += stride * count;
      }
      for (int lane = 0; Counting && lane < width; ++lane) {
        census[first_lane_ + lane].faults += faults[lane];
        census[first_lane_ + lane].disputes += disputes[lane];
      }
    }
  }

  /// One item. Between the loops, `sums` holds what its options tell it. A true comparison is -1.
  template <bool Counting>
  void update(Logs* odds, const std::uint32_t* links, Logs* sums, std::size_t count, Logs& faults,
              Logs& disputes) const {
    Floats low = slack_[0];
    Floats high = slack_[1];
    Logs favourites{};
    for (std::size_t link = 0; link < count; ++link) {
      const Logs own = odds[stride * links[link]];
      if constexpr (Counting) favourites -= own > Beliefs::even_odds;
      const Logs told = own + sums[stride * link];
      sums[stride * link] = told;
      low += reinterpret_cast<Floats>(reinterpret_cast<Words>(told) << 16);
      high += reinterpret_cast<Floats>(reinterpret_cast<Words>(told) & top_half);
    }
    if constexpr (Counting) {
      Logs total;
      narrow(low, high, total);
      faults -= favourites != 1;
      disputes -= (favourites != 1) & (total > content_);
    }
    for (std::size_t link = 0; link < count; ++link) {
      const Logs told = sums[stride * link];
      Logs others;
      narrow(low - keep_[0] * reinterpret_cast<Floats>(reinterpret_cast<Words>(told) << 16),
             high - keep_[1] * reinterpret_cast<Floats>(reinterpret_cast<Words>(told) & top_half), others);
      others -= Beliefs::even_odds;
      others = others < Logs{} + greatest_sum ? others : Logs{} + greatest_sum;
      sums[stride * link] = others;
      odds[stride * links[link]] = told - others;
    }
  }

  static void narrow(const Floats& low, const Floats& high, Logs& logs) {
    logs = reinterpret_cast<Logs>(reinterpret_cast<Words>(low) >> 16 |
                                  (reinterpret_cast<Words>(high) & top_half));
  }

  Beliefs& beliefs_;
  int first_lane_;
  Floats keep_[2]{};
  Floats slack_[2]{};
  /// An item whose sum is no more than this would as soon stay open.
  Logs content_{};
  Counts pull_{};
};

namespace {

/// Every 64-bit processor has these.
struct Vectors128 {
  using Logs [[gnu::vector_size(16), gnu::may_alias]] = std::int16_t;
  using Counts [[gnu::vector_size(16)]] = std::uint16_t;
  using Words [[gnu::vector_size(16)]] = std::uint32_t;
  using Floats [[gnu::vector_size(16)]] = float;
};

using LaneDials = std::array<Beliefs::Dials, Beliefs::lanes>;
using LaneCensus = std::array<Beliefs::Census, Beliefs::lanes>;

#if defined(__x86_64__)
struct Vectors256 {
  using Logs [[gnu::vector_size(32), gnu::may_alias]] = std::int16_t;
  using Counts [[gnu::vector_size(32)]] = std::uint16_t;
  using Words [[gnu::vector_size(32)]] = std::uint32_t;
  using Floats [[gnu::vector_size(32)]] = float;
};

[[gnu::flatten]] TRIGON_AVX2 void play_wide(Beliefs& beliefs, const LaneDials& dials, LaneCensus& census) {
  BeliefKernel<Vectors256>(beliefs, dials, 0).play_round(census);
}
#endif

}  // namespace

Beliefs::Beliefs(const Network& network, std::uint64_t seed)
    : network_(network),
      odds_(network.options.size()),
      biases_(network.options.size()),
      sums_(network.links.size()) {
  for (Row& row : odds_) row.lane.fill(even_odds);
  support::Random random(seed);
  for (std::int16_t& bits : noise_.lane) bits = static_cast<std::int16_t>(random.next() | 1);
}

LaneCensus Beliefs::play_round(const LaneDials& dials) {
  LaneCensus census{};
#if defined(__x86_64__)
  if (support::instruction_set() >= InstructionSet::avx2) {
    play_wide(*this, dials, census);
    return census;
  }
#endif
  for (int lane = 0; lane < lanes; lane += BeliefKernel<Vectors128>::width)
    BeliefKernel<Vectors128>(*this, dials, lane).play_round(census);
  return census;
}

}  // namespace trigon::cover
