#include "search/classify/version.hpp"

#include <algorithm>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/verify_general.hpp>

#include "search/classify/general/task_source.hpp"
#include "search/general/tuned.hpp"
#include "symmetry/group/elements.hpp"

namespace trigon {
namespace classifying {
namespace {

bool has_tuned_path(const Question& question) {
  return question.containing.empty() && general::Tuned::of(question);
}

}  // namespace

int version_of_run(const Question& question, std::optional<int> asked, const ClassifyState& resume) {
  const int newest = newest_classify_version(question);
  if (newest != classify_version && has_tuned_path(question)) {
    // Only a replay finds designs without finishing a unit.
    if (resume.units == 0 && resume.expected != 0) return classify_version;
    if (resume.units == 0 && asked == classify_version) return classify_version;
  }
  if (asked.value_or(newest) == newest) return newest;
  throw Error(fmt::format(
      "the job was begun by version {} of the search, which this trigon cannot go on with", *asked));
}

}  // namespace classifying

int newest_classify_version(const Question& question) {
  // The general search holds every triple in memory, and each node lists its orbits of triples.
  constexpr std::int64_t most_triples = 5'000'000;
  constexpr std::int64_t most_orbits = 500'000;
  require_well_formed(question);
  if (!general::splits_by_branches(question)) return classify_version;
  if (!classifying::has_tuned_path(question)) return classify_version + 1;
  // With no group such a run cannot end, and remembering keys gives classes ten to 200 times as fast.
  if (std::ranges::all_of(question.automorphisms, std::ranges::is_sorted)) return classify_version;
  const std::int64_t triples = question.host.pairs() * (question.points() - 2) / 3;
  if (triples == 0 || triples > most_triples) return classify_version;
  const auto order =
      static_cast<std::int64_t>(symmetry::small_group_order(question.automorphisms, question.points()));
  return triples <= most_orbits * order ? classify_version + 1 : classify_version;
}

}  // namespace trigon
