#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <trigon/catalog.hpp>

#include "general/filing.hpp"

namespace trigon::store {

// Items on their way in. Until their graph is stored, their points are those of the question as it was asked.

struct PreparedAnswer {
  Filing filing;
  /// Its question is not used.
  GeneralDesign design;
  std::optional<std::string> automorphisms{};
  std::optional<std::string> key{};
};

struct PreparedProof {
  Filing filing;
  /// Without one, it is a bound.
  std::optional<Certificate> certificate{};
  std::int64_t bound = 0;
};

struct PreparedSurvey {
  Filing filing;
  std::int64_t size = 0;
  std::string job;
  Shard shard;
  std::int64_t classes = 0;
};

/// The items of the general model in one batch.
class GeneralAddition {
 public:
  /// Takes them out of `batch`, and puts those that are about triples at index 1 back as such. Throws Error
  /// for an invalid one, and stores nothing.
  GeneralAddition(Catalog::State& state, CatalogBatch& batch);

  void commit(const Origin& origin, CatalogTally& tally);

 private:
  void take_designs(std::vector<GeneralCatalogDesign> designs, CatalogBatch& batch);
  void take_proofs(const std::vector<GeneralVerdict>& verdicts, const std::vector<CatalogBound>& bounds,
                   CatalogBatch& batch);
  void take(const GeneralCatalogClassification& item, CatalogBatch& batch);
  void place_on_stored_hosts();
  /// Gives keys to the answers that wait, and to their rivals.
  void canonise_waiting(std::map<std::int64_t, PreparedAnswer>& rivals);

  Catalog::State& state_;
  int compute_groups_up_to_;
  std::vector<PreparedAnswer> answers_;
  std::vector<PreparedProof> proofs_;
  std::vector<PreparedSurvey> surveys_;
  std::uint64_t unproved_ = 0;
};

}  // namespace trigon::store
