#include "construct/supply.hpp"

#include <fmt/core.h>

#include <trigon/arrange.hpp>
#include <trigon/bounds.hpp>
#include <trigon/error.hpp>
#include <trigon/find.hpp>
#include <trigon/verify_grooming.hpp>

namespace trigon::grooming {
namespace {

bool is_base_case(const Grooming& grooming, int nodes) {
  const GroomingProblem& problem = grooming.problem;
  if (problem.topology != Topology::path || problem.nodes != nodes || problem.factor != 2 ||
      problem.requests) {
    return false;
  }
  const GroomingFaults faults = verify(grooming);
  return faults.valid() && faults.adms == lower_bounds(problem).adms;
}

}  // namespace

std::vector<Block> Supply::blocks(const GroupType& type, int depth) {
  std::optional<Design> design = ingredients_ != nullptr ? ingredients_->design(type) : std::nullopt;
  std::string_view source = "from the catalog";
  if (!design || design->type().sorted() != type.sorted() || !verify(*design).valid()) {
    // A catalog keeps the largest groups first, so searching in that order makes a second run repeat the
    // first.
    Settlement settlement = settle(type.sorted(), seed_, control_);
    if (settlement.verdict.status == Status::none) {
      throw InternalError(
          fmt::format("a construction asked for type {}, which has no design", type.to_string()));
    }
    if (!settlement.design) throw Stopped();
    design = std::move(settlement.design);
    const bool saved = ingredients_ != nullptr && ingredients_->keep(*design, seed_);
    source = saved ? "found by search, and saved" : "found by search";
  }
  record(depth, fmt::format("design of type {}: {}", type.to_string(), source));
  if (design->groups != Groups(type)) design = relabel(*design, map_onto_runs(design->groups, type));
  sort_blocks(design->blocks);
  return std::move(design->blocks);
}

Wavelengths Supply::base_case(int nodes, int depth) {
  std::optional<Grooming> grooming = ingredients_ != nullptr ? ingredients_->base_case(nodes) : std::nullopt;
  std::string_view source = "from the starter set";
  if (!grooming || !is_base_case(*grooming, nodes)) {
    grooming.reset();
    discover(
        {.nodes = nodes, .seed = seed_},
        [&](Arrangement&& found) {
          grooming = std::move(found.grooming);
          return false;
        },
        control_);
    if (!grooming) throw Stopped();
    source = "found by search";
  }
  record(depth, fmt::format("N = {}: base case, {}", nodes, source));
  return std::move(grooming->wavelengths);
}

}  // namespace trigon::grooming
