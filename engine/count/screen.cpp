#include "count/screen.hpp"

#include <trigon/find.hpp>

#include "find/problem.hpp"

namespace trigon::counting {

std::optional<std::vector<Block>> screen(const GroupType& type, const Constraints& constraints,
                                         const Control& control) {
  std::vector<Block> given;
  if (!constraints.empty()) {
    auto prepared = prepare(type, constraints, Rigour::quick, control);
    auto* problem = std::get_if<Problem>(&prepared);
    if (problem == nullptr) return std::nullopt;
    given = std::move(problem->partial.blocks);
  }
  if (refute(type, control)) return std::nullopt;
  return given;
}

}  // namespace trigon::counting
