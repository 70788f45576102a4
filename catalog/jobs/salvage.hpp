#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>

#include "general/general_rows.hpp"
#include "groomings/grooming_rows.hpp"
#include "store/state.hpp"

namespace trigon::store {

/// What is wrong with the file's length or pages, if anything.
std::optional<std::string> find_damage(Catalog::State& state);

/// Reads a damaged catalog. A scan of a table ends at its first bad page, so this asks for each id by itself,
/// and what one page costs stays small.
class Salvage {
 public:
  /// Takes a description of rows that are gone, and how many there were at least.
  using Loss = std::function<void(const std::string&, std::uint64_t)>;

  Salvage(Catalog::State& state, Loss loss);

  // Each visits the rows that can be read, which have yet to be verified.
  void designs(const std::function<void(const DesignRow&)>& visit);
  void certificates(const std::function<void(const JsonRow&)>& visit);
  void arrangements(const std::function<void(const JsonRow&)>& visit);
  void answers(const std::function<void(const AnswerRow&)>& visit);
  void proofs(const std::function<void(const ProofRow&)>& visit);
  void groomings(const std::function<void(const GroomingRow&)>& visit);

 private:
  /// The first value that `sql` gives, unless damage is in the way.
  std::optional<std::int64_t> number(const char* sql);
  /// Empty if the type is lost.
  std::string type_with(std::int64_t id);
  /// Calls `take` with each id up to `last`, or up to as many rows as the file could hold if that is
  /// unknown. Ids run on from 1, so each for which it returns false is a loss.
  void each_id(std::string_view noun, std::optional<std::int64_t> last,
               const std::function<bool(std::int64_t)>& take);

  Catalog::State& state_;
  Loss loss_;
  std::int64_t most_rows_;
  /// The index of the types is a second copy of them.
  std::map<std::int64_t, std::string> indexed_types_;
};

}  // namespace trigon::store
