#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include <trigon/catalog.hpp>
#include <trigon/grooming_shelf.hpp>
#include <trigon/ingredients.hpp>

namespace trigon {

/// Designs and groomings from a catalog, and groomings from the starter set that is built in. The catalog is
/// opened only when it is needed. One that cannot be read or written is no error: `warn` is told once, and
/// the work goes on.
class CatalogIngredients : public Ingredients, public GroomingShelf {
 public:
  /// Without a path, the catalog is at Catalog::default_path(). `control` may be null.
  CatalogIngredients(std::optional<std::filesystem::path> path, std::function<void(std::string_view)> warn,
                     const Control* control = nullptr);

  std::optional<Design> design(const GroupType& type) override;
  bool keep(const Design& design, std::uint64_t seed) override;
  std::optional<Grooming> base_case(int nodes) override;
  std::optional<GeneralDesign> general_design(const Question& question) override;
  /// One design of a question is enough, so a second is not stored.
  bool keep_general(const GeneralDesign& design, std::uint64_t seed) override;
  std::optional<Grooming> best(Topology topology, int nodes, int factor) override;
  std::vector<int> sizes(Topology topology, int factor) override;

 private:
  Catalog& open(Catalog::Access access);
  /// Each runs `work` unless the catalog has failed, or fails now. The second says whether it ran.
  void try_reading(const std::function<void(const Catalog&)>& work);
  bool try_writing(const std::function<void(Catalog&, CatalogTally&)>& work);

  std::optional<std::filesystem::path> path_;
  std::function<void(std::string_view)> warn_;
  const Control* control_;
  std::optional<Catalog> catalog_;
  Catalog::Access access_ = Catalog::Access::read;
  bool readable_ = true;
  bool writable_ = true;
};

}  // namespace trigon
