#include "support/sat_solver.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <limits>
#include <new>
#include <string_view>
#include <vector>

#include <cadical.hpp>

namespace trigon::support {
namespace {

class StopCadical : public CaDiCaL::Terminator {
 public:
  explicit StopCadical(std::function<bool()> stopped) : stopped_(std::move(stopped)) {}

  bool terminate() override { return stopped_(); }

 private:
  std::function<bool()> stopped_;
};

}  // namespace

/// DRAT in its binary form, in memory.
struct SatSolver::Log {
  explicit Log(std::size_t limit) : most_bytes(limit), file(::open_memstream(&bytes, &size)) {
    if (file == nullptr) throw std::bad_alloc();
  }
  Log(const Log&) = delete;
  Log& operator=(const Log&) = delete;
  ~Log() {
    std::fclose(file);
    std::free(bytes);
  }

  [[nodiscard]] bool full() const { return static_cast<std::size_t>(std::ftell(file)) > most_bytes; }

  std::size_t most_bytes;
  char* bytes = nullptr;
  std::size_t size = 0;
  std::FILE* file;
};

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

void SatSolver::keep_log(std::size_t most_bytes) {
  log_ = std::make_unique<Log>(most_bytes);
  solver_->set("binary", 1);
  // A version that has this option would bring in variables of its own.
  solver_->set("factor", 0);
  solver_->trace_proof(log_->file, "log");
}

void SatSolver::replay_log(const std::function<void(std::span<const int>, bool)>& visit) {
  if (std::fflush(log_->file) != 0 || std::ferror(log_->file) != 0) throw std::bad_alloc();
  const std::string_view bytes(log_->bytes, log_->size);
  std::size_t next = 0;
  // Seven bits to a byte, the lowest first.
  const auto number = [&] {
    unsigned value = 0;
    for (int shift = 0; next < bytes.size(); shift += 7) {
      const auto byte = static_cast<unsigned char>(bytes[next++]);
      value |= (byte & 0x7FU) << shift;
      if (byte < 0x80) break;
    }
    return value;
  };
  for (std::vector<int> clause; next < bytes.size(); clause.clear()) {
    const bool added = bytes[next++] == 'a';
    for (unsigned code = number(); code != 0; code = number())
      clause.push_back(static_cast<int>(code / 2) * (code % 2 == 0 ? 1 : -1));
    visit(clause, added);
  }
}

void SatSolver::add(int literal) {
  solver_->add(literal);
}

std::optional<bool> SatSolver::solve(const Control& control, std::optional<std::uint64_t> conflicts) {
  constexpr int satisfiable = 10;
  StopCadical stop([&] { return control.stopped() || (log_ && log_->full()); });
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
