#pragma once

#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include <trigon/resolved.hpp>

#include "construct/rounds/planner.hpp"

namespace trigon::constructing {

/// A search with the budget that goes with a level of effort. Throws Stopped.
GeneralSettlement search_with_effort(const Question& question, std::uint64_t seed, int effort,
                                     const Control& control);

/// Makes designs for one question: it plans, gets the ingredients, and plans again without any that does not
/// come. Everything here throws Stopped.
class Workshop {
 public:
  /// `shape` is that of the question, which must outlive this, as must `ingredients` and `control`.
  Workshop(const Question& question, const Shape& shape, Ingredients* ingredients, const Control& control)
      : question_(question), shape_(shape), ingredients_(ingredients), control_(control), planner_(control) {}

  /// What prepare() came to. With neither, nothing worked within the limits.
  struct Outcome {
    /// build() may be called.
    bool ready = false;
    /// The question itself was searched, with `seed`, and settled.
    std::optional<GeneralSettlement> searched{};
  };
  /// Goes up to `effort`, and gives up after so many searches have failed.
  Outcome prepare(std::uint64_t seed, int effort, int failures);
  /// Whether there is more to try than a search for the question itself.
  [[nodiscard]] bool has_construction();

  /// A verified design. Threads may call it at once.
  [[nodiscard]] GeneralDesign build(std::uint64_t seed, const Control& control) const;
  [[nodiscard]] Recipe recipe() const;

 private:
  struct Ingredient {
    GeneralDesign design;
    std::string_view source;
  };
  struct Stage {
    Shape shape;
    /// Null for an ingredient.
    const Construction* construction = nullptr;
    /// The places of earlier stages.
    std::vector<std::size_t> parts{};
  };

  std::size_t lay_out(const Shape& shape);
  bool obtain(const Shape& shape);
  [[nodiscard]] Recipe recipe_of(std::size_t place, std::vector<bool>& told) const;

  const Question& question_;
  Shape shape_;
  Ingredients* ingredients_;
  const Control& control_;
  Planner planner_;
  std::map<Shape, Ingredient> obtained_;
  /// Each shape of the plan once, after its parts.
  std::vector<Stage> stages_;
};

}  // namespace trigon::constructing
