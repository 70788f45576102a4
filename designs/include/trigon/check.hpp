#pragma once

#include <optional>
#include <string>
#include <vector>

#include <trigon/read.hpp>
#include <trigon/verify.hpp>

namespace trigon {

/// What the verifiers say about a record of a file.
struct RecordCheck {
  Validity validity = Validity::invalid;
  /// As in "design of type 1^7, with 7 blocks".
  std::string subject{};
  /// One line for each kind of fault, or why the check is undecided.
  std::vector<std::string> faults{};
  /// The same as one JSON object of kind `check`, with no line end.
  std::string json{};
  /// The claims of a record that is not invalid which were neither confirmed nor refuted, by their names in
  /// JSON.
  std::vector<std::string> unchecked{};
};

/// Those of the claims `lower_bound` and `optimal` that lower_bounds() does not prove, for a valid grooming.
std::vector<std::string> unproved_claims(const Grooming& grooming);

/// Checks a design, a grooming or a certificate. None for a verdict of `exists` or `unknown`, which holds no
/// proof. A certificate or an arrangement must be for `type`, if that is given.
std::optional<RecordCheck> check(const Record& record, const std::optional<GroupType>& type = std::nullopt,
                                 const Control& control = Control{});
/// The same for any question. Each member of `wanted` that says what a design is meant to be must hold of a
/// certificate too. The bound of a packing or covering is checked, or else is listed as unchecked.
std::optional<RecordCheck> check_general(const GeneralRecord& record, const ReadOptions& wanted = {},
                                         const Control& control = Control{});

/// The claims `bound` and `optimal` of a valid design, if counting alone does not prove them.
std::vector<std::string> unproved_bound(const GeneralDesign& design);

}  // namespace trigon
