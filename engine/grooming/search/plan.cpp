#include "grooming/search/plan.hpp"

#include <algorithm>

namespace trigon::grooming {

Plan::Plan(const GroomingProblem& problem, std::span<const Flow> demands, const Wavelengths& start,
           int channels, const Control& control)
    : channels_(channels, Channel(problem.topology, problem.factor)),
      pool_(problem.nodes, demands.size()),
      words_((channels + 63) / 64),
      rows_(words_ * problem.nodes, 0),
      adms_at_(problem.nodes, 0),
      joining_(channels + 1) {
  for (std::size_t index = 0; index < start.size(); ++index) {
    if (index % 1024 == 1023) control.throw_if_stopped();
    for (const Request request : start[index]) {
      Flow flow = *std::ranges::lower_bound(demands, request, {}, [](const Flow& demand) {
        return Request{demand.left, demand.right};
      });
      flow.amount = 1;
      add(static_cast<int>(index), flow);
    }
  }
  work_ = 0;
}

Wavelengths Plan::wavelengths() const {
  Wavelengths result;
  for (const Channel& channel : channels_) {
    if (!channel.flows().empty()) result.push_back(channel.requests());
  }
  for (const Flow& flow : pool_.flows()) {
    const Request request{flow.left, flow.right};
    for (int copy = 0; copy < flow.amount; ++copy) result.push_back({&request, 1});
  }
  return result;
}

}  // namespace trigon::grooming
