#include "support/sat_solver.hpp"

#include <algorithm>
#include <limits>

#include <cadical.hpp>

namespace trigon::support {
namespace {

class StopCadical : public CaDiCaL::Terminator {
 public:
  explicit StopCadical(const Control& control) : control_(control) {}

  bool terminate() override { return control_.stopped(); }

 private:
  const Control& control_;
};

}  // namespace

SatSolver::SatSolver() : solver_(std::make_unique<CaDiCaL::Solver>()) {
  solver_->set("quiet", 1);
  solver_->set("phase", 0);
}

SatSolver::~SatSolver() = default;

void SatSolver::shuffle(std::uint64_t seed) {
  solver_->set("seed", static_cast<int>(seed % 2'000'000'000));
  solver_->set("shuffle", 1);
  solver_->set("shufflerandom", 1);
}

void SatSolver::add(int literal) {
  solver_->add(literal);
}

std::optional<bool> SatSolver::solve(const Control& control, std::optional<std::uint64_t> conflicts) {
  constexpr int satisfiable = 10;
  StopCadical stop(control);
  solver_->connect_terminator(&stop);
  if (conflicts) {
    solver_->limit("conflicts",
                   static_cast<int>(std::min<std::uint64_t>(*conflicts, std::numeric_limits<int>::max())));
  }
  const int answer = solver_->solve();
  solver_->disconnect_terminator();
  if (answer == 0) return std::nullopt;
  return answer == satisfiable;
}

bool SatSolver::value(int literal) const {
  return solver_->val(literal) > 0;
}

}  // namespace trigon::support
