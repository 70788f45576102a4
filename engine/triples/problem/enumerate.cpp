#include "triples/problem/enumerate.hpp"

#include <limits>

#include <trigon/error.hpp>
#include <trigon/verify.hpp>

#include "cover/walker.hpp"
#include "triples/problem/problem.hpp"

namespace trigon::triples {

bool enumerate_designs(const GroupType& type, const Constraints& constraints, const DesignVisitor& visit,
                       const Control& control) {
  try {
    const auto prepared = prepare(type, constraints, Rigour::thorough, control);
    const auto* problem = std::get_if<Problem>(&prepared);
    if (problem == nullptr) return true;
    cover::Walker walker(problem->make_tree(), {}, 0);
    while (walker.walk(std::numeric_limits<std::uint64_t>::max(), control) ==
           cover::Walker::Event::solution) {
      Design design = problem->complete(problem->blocks_on(walker.path()));
      require_valid(design, constraints);
      if (control.stopped() || !visit(std::move(design))) return false;
    }
    return true;
  } catch (const Stopped&) {
    return false;
  }
}

}  // namespace trigon::triples
