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
};

/// Checks a design, a grooming or a certificate. None for a verdict of `exists` or `unknown`, which holds no
/// proof. A certificate or an arrangement must be for `type`, if that is given.
std::optional<RecordCheck> check(const Record& record, const std::optional<GroupType>& type = std::nullopt,
                                 const Control& control = Control{});

}  // namespace trigon
