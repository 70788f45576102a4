#pragma once

#include <cstdint>
#include <vector>

#include <trigon/control.hpp>

#include "symmetry/general/hypergraph.hpp"
#include "symmetry/general/surroundings.hpp"
#include "symmetry/labeller.hpp"
#include "symmetry/nauty_search.hpp"

namespace trigon::labelling {

/// Finds canonical labellings of hypergraphs. It keeps its buffers from one call to the next, so each thread
/// needs its own.
class HyperLabeller : private Labellable {
 public:
  /// Whole designs need the invariants of Surroundings. A few blocks are labelled sooner without.
  enum class Effort : std::uint8_t { few_blocks, whole_design };

  /// The result lasts until the next call. Labellings compare only if their effort is the same. Throws
  /// Stopped.
  const Labelling& label(const Hypergraph& graph, Effort effort, const Control& control);

 private:
  std::uint64_t refine(Partition& partition, int position) override;
  int choose_cell(const Partition& partition) override;
  bool is_automorphism(const int* map) override;
  int compare_with_best(const int* order) override;
  void keep_as_best(const int* order) override;
  [[nodiscard]] bool stopped() const override { return stopped_; }

  void weigh(const Partition& partition);
  bool split(Partition& partition);
  void propagate(Partition& partition);
  void hash_normalised();
  bool split_by_surroundings(Partition& partition, int first);
  Digest digest_in_order(const int* order);
  void spend(std::uint64_t steps);

  const Hypergraph* graph_ = nullptr;
  const Control* control_ = nullptr;
  int points_ = 0;
  Effort effort_ = Effort::few_blocks;
  Surroundings surroundings_;
  bool surroundings_ready_ = false;
  /// A number for each point's cell, and what the cells are split by.
  std::vector<std::uint64_t> weights_;
  std::vector<std::uint64_t> hashes_;
  std::vector<std::uint64_t> around_;
  std::vector<int> order_;
  std::vector<int> ends_;
  std::vector<int> labels_;
  Digest own_;
  Digest best_;
  std::uint64_t trace_ = 0;
  std::uint64_t steps_ = 0;
  bool stopped_ = false;
  Labelling result_;
};

/// The calling thread's own.
HyperLabeller& thread_hyper_labeller();

}  // namespace trigon::labelling
