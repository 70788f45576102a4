#pragma once

#include <ClpEventHandler.hpp>

#include <trigon/control.hpp>

namespace trigon {

/// Ends a run of Clp's simplex when the control stops.
class StopClp : public ClpEventHandler {
 public:
  explicit StopClp(const Control& control) : control_(control) {}

  int event(Event which) override { return which == endOfIteration && control_.stopped() ? 0 : -1; }
  [[nodiscard]] ClpEventHandler* clone() const override { return new StopClp(*this); }

 private:
  const Control& control_;
};

}  // namespace trigon
