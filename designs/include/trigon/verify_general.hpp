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

  [[nodiscard]] bool valid() const {
    return valid_as_partial() &&
           pairs_too_seldom.count + missing_given_blocks.count + broken_automorphisms == 0 && !beats_bound;
  }
  /// Nothing is wrong that more blocks could not mend.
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

/// Throws Error for a block size below 2, given blocks that are not a partial design, or a prescribed map
/// that is not an automorphism of the host.
void require_well_formed(const Question& question);

/// Checks the certificate of a Status::none verdict in exact integers. Exhaustion is checked by a plain
/// search of the verifier's own, and is undecided if that runs past its budget or `control` stops it.
CertificateCheck verify_verdict(const GeneralVerdict& verdict, const Control& control = Control{});

/// Checks that no packing that answers the question has more than `bound` blocks, or no covering fewer: by
/// block_bound(), and past that by the same plain search.
CertificateCheck verify_bound(const Question& question, std::int64_t bound,
                              const Control& control = Control{});

}  // namespace trigon
