#pragma once

#include <mutex>
#include <optional>

#include <trigon/general_find.hpp>

#include "search/find/local/demand.hpp"
#include "search/general/translation.hpp"
#include "triples/profile/profile.hpp"

namespace trigon::finding {

/// What every search for one question starts from. Threads may share it.
class Setting {
 public:
  /// The question must be well formed, and the parameters must outlive this. Throws Error past a limit, and
  /// Stopped.
  Setting(const GeneralFindParameters& parameters, const Control& control);

  [[nodiscard]] const GeneralFindParameters& parameters() const { return parameters_; }
  /// An unchecked proof that there is no design, if one takes no search. The rest is then not set up.
  [[nodiscard]] const std::optional<Certificate>& refutation() const { return refutation_; }
  /// Null under a prescribed group.
  [[nodiscard]] const Demand* demand() const { return demand_ ? &*demand_ : nullptr; }
  /// Null unless it is for triples on groups of several sizes.
  [[nodiscard]] const triples::Profile* profile() const { return profile_ ? &*profile_ : nullptr; }
  /// About how many blocks are possible, without a prescribed group.
  [[nodiscard]] double possible_blocks() const { return possible_blocks_; }
  /// About the work of listing them, apart from what each one costs.
  [[nodiscard]] double listing_steps() const;
  /// Made on the first call. Null if it would be too large. Throws Stopped.
  [[nodiscard]] const general::Translation* translation(const Control& control) const;
  /// An unchecked proof by congruence. The first call looks for one, so make it once a short search has
  /// failed. Throws Stopped.
  [[nodiscard]] std::optional<Certificate> congruence(const Control& control) const;
  /// Whether the rounds of the portfolio before this one have cost about as much as that call would.
  [[nodiscard]] bool congruence_due(int round) const;
  /// What congruence() has found so far.
  [[nodiscard]] std::optional<Certificate> known_congruence() const;

 private:
  void weigh_sizes(const Control& control);

  const GeneralFindParameters& parameters_;
  std::optional<Certificate> refutation_;
  std::optional<Demand> demand_;
  std::optional<triples::Profile> profile_;
  double possible_blocks_ = 0;
  mutable std::mutex mutex_;
  mutable bool translated_ = false;
  mutable std::optional<general::Translation> translation_;
  mutable std::mutex congruence_mutex_;
  mutable bool congruence_sought_ = false;
  mutable std::optional<Certificate> congruence_;
};

}  // namespace trigon::finding
