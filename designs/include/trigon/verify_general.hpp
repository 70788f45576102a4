#pragma once

// The verifier of the general model. It works from the definitions, and shares nothing with a search.

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include <trigon/general.hpp>
#include <trigon/verify.hpp>

namespace trigon {

/// Each kind is counted only where the question forbids it.
struct GeneralFaults {
  /// Blocks of the wrong size, with a point twice, or with a point that the host does not have.
  Faults<std::vector<Point>> malformed_blocks;
  Faults<std::vector<Point>> repeated_blocks;
  Faults<Pair> pairs_outside_host;
  Faults<Pair> pairs_too_often;
  Faults<Pair> pairs_too_seldom;
  Faults<std::vector<Point>> missing_given_blocks;
  /// The prescribed maps that are not automorphisms of the host and the blocks.
  std::uint64_t broken_automorphisms = 0;
  /// The design itself is on the wrong side of its bound.
  bool beats_bound = false;
  /// Places in the list of blocks that are in no round, in several, or past its end.
  std::uint64_t misplaced_blocks = 0;
  /// Rounds with a point twice, or that leave out the wrong points.
  struct BrokenRound {
    std::size_t index = 0;
    std::vector<Point> repeated{};
    /// For a frame, without those of the group that has the most.
    std::vector<Point> missing{};
  };
  Faults<BrokenRound> broken_rounds;
  /// The points of each configuration that was to be avoided.
  Faults<std::vector<Point>> pasch_configurations;
  Faults<std::vector<Point>> mitres;

  [[nodiscard]] bool valid() const {
    return valid_as_partial() &&
           pairs_too_seldom.count + missing_given_blocks.count + broken_automorphisms + misplaced_blocks +
                   broken_rounds.count + pasch_configurations.count + mitres.count ==
               0 &&
           !beats_bound;
  }
  /// No pair or block is wrong in a way that more blocks could not mend.
  [[nodiscard]] bool valid_as_partial() const {
    return malformed_blocks.count + repeated_blocks.count + pairs_outside_host.count +
               pairs_too_often.count ==
           0;
  }
  /// One line for each kind of fault. Point i is called names[i], or i where `names` is empty.
  [[nodiscard]] std::vector<std::string> describe(std::span<const std::string> names = {}) const;
};

/// Checks that the blocks answer their question. Whether the bound holds is for verify_bound().
GeneralFaults verify_design(const GeneralDesign& design);

/// The gate for every result: throws InternalError unless verify_design() finds no fault.
void require_answers(const GeneralDesign& design);

/// Throws Error for a block size below 2, given blocks that are not a partial design, a prescribed map
/// that is not an automorphism of the host, a frame on a graph, or configurations to avoid where they have no
/// meaning.
void require_well_formed(const Question& question);

/// Checks the certificate of a Status::none verdict in exact integers. Exhaustion is checked by a plain
/// search of the verifier's own, and is undecided if that runs past its budget or `control` stops it.
CertificateCheck verify_verdict(const GeneralVerdict& verdict, const Control& control = Control{});

/// Checks that no packing that answers the question has more than `bound` blocks, or no covering fewer: by
/// block_bound(), and past that by the same plain search.
CertificateCheck verify_bound(const Question& question, std::int64_t bound,
                              const Control& control = Control{});

}  // namespace trigon
