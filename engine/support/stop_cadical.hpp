#pragma once

#include <cadical.hpp>

#include <trigon/control.hpp>

namespace trigon {

/// Ends a CaDiCaL search when the control stops.
class StopCadical : public CaDiCaL::Terminator {
 public:
  explicit StopCadical(const Control& control) : control_(control) {}

  bool terminate() override { return control_.stopped(); }

 private:
  const Control& control_;
};

}  // namespace trigon
