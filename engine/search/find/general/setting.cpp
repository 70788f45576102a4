#include "search/find/general/setting.hpp"

#include <algorithm>
#include <cmath>

#include <trigon/error.hpp>

#include "search/find/general/size_weights.hpp"
#include "search/general/refusal.hpp"
#include "search/general/tuned.hpp"
#include "triples/avoid/avoider.hpp"

namespace trigon::finding {
namespace {

/// As if the usable pairs were spread at random.
double likely_blocks(const Demand& demand, int block_size) {
  double pairs = 0;
  for (int x = 0; x < demand.points(); ++x) {
    for (int y = 0; y < demand.points(); ++y) pairs += demand.usable(x, y) ? 1 : 0;
  }
  const double density = pairs / std::max(1, demand.points() * (demand.points() - 1));
  double blocks = 1;
  double chance = 1;
  for (int size = 0; size < std::min(block_size, demand.points() + 1); ++size, chance *= density)
    blocks = std::min(1e100, blocks * chance * (demand.points() - size) / (size + 1));
  return blocks;
}

}  // namespace

Setting::Setting(const GeneralFindParameters& parameters, const Control& control)
    : parameters_(parameters), refutation_(general::refute_by_division(parameters.question)) {
  const Question& question = parameters.question;
  if (!refutation_) weigh_sizes(control);
  if (!refutation_ && question.avoid.any() && !question.containing.empty() && !triples::Avoider::of(question))
    refutation_ = Certificate{Rule::exhaustion};
  if (refutation_) return;
  if (question.automorphisms.empty()) {
    demand_.emplace(question);
    possible_blocks_ = likely_blocks(*demand_, question.block_size);
    if (parameters.method != Method::backtrack) return;
  }
  translation_ = general::Translation::make(question, control);
  translated_ = true;
  if (!translation_ || (question.role != Role::packing && !translation_->can_cover()))
    refutation_ = Certificate{Rule::exhaustion};
}

void Setting::weigh_sizes(const Control& control) {
  const Question& question = parameters_.question;
  const Host plain = question.host.simplified();
  if (plain.groups() == nullptr) return;
  const GroupType& type = plain.groups()->type();
  const bool enough_groups = type.group_count() >= question.block_size;
  if (question.block_size == 3 && enough_groups && type.size_classes().size() > 1) {
    auto analysis = profile_of_groups(*plain.groups(), control);
    if (auto* profile = std::get_if<triples::Profile>(&analysis)) {
      profile_ = std::move(*profile);
    } else if (question.role == Role::decomposition) {
      refutation_ = std::get<Certificate>(std::move(analysis));
    }
  } else if (question.role == Role::decomposition || (question.role == Role::covering && !enough_groups)) {
    refutation_ = refute_by_sizes(type, question.block_size, control);
  }
}

const general::Translation* Setting::translation(const Control& control) const {
  constexpr std::size_t most_entries = 20'000'000;
  const Question& question = parameters_.question;
  const std::lock_guard lock(mutex_);
  try {
    if (!translated_)
      translation_ = general::Translation::make(question, control, most_entries / question.pairs_in_block());
  } catch (const Error&) {
    // The other methods go on without it.
    translation_.reset();
  }
  translated_ = true;
  return translation_ ? &*translation_ : nullptr;
}

double Setting::listing_steps() const {
  const Question& question = parameters_.question;
  return static_cast<double>(question.host.pairs()) / question.host.index() * question.points();
}

std::optional<Certificate> Setting::congruence(const Control& control) const {
  // Without a group, the blocks may not be listed yet.
  constexpr double most_entries = 1'500'000;
  constexpr double most_listing = 100'000'000;
  const Question& question = parameters_.question;
  if (question.role != Role::decomposition ||
      (demand_ && (possible_blocks_ * static_cast<double>(question.pairs_in_block()) > most_entries ||
                   listing_steps() > most_listing)))
    return std::nullopt;
  const std::lock_guard lock(congruence_mutex_);
  if (!congruence_sought_) {
    if (const general::Translation* listed = translation(control))
      congruence_ = general::refute_by_congruence(*listed, control);
    congruence_sought_ = true;
  }
  return congruence_;
}

bool Setting::congruence_due(int round) const {
  constexpr double first_round_work = 1 << 21;
  constexpr double work_per_entry = 200;
  if (round == 0) return false;
  // Under a group the translation is made at the start, and never changes.
  const double blocks = demand_ ? possible_blocks_ : translation_->exact().option_count();
  return blocks * static_cast<double>(parameters_.question.pairs_in_block()) * work_per_entry +
             listing_steps() <=
         std::ldexp(first_round_work, round);
}

std::optional<Certificate> Setting::known_congruence() const {
  const std::lock_guard lock(congruence_mutex_);
  return congruence_;
}

}  // namespace trigon::finding
