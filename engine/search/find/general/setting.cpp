#include "search/find/general/setting.hpp"

#include <algorithm>

#include <trigon/error.hpp>

#include "search/find/general/size_weights.hpp"
#include "search/general/tuned.hpp"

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

}  // namespace trigon::finding
