#pragma once

// What the search of classify_general() does for a question that avoids configurations.

#include <optional>

#include "cover/bounded/enumerator.hpp"
#include "search/classify/general/node.hpp"

namespace trigon::general {

/// Drops the options that would close a configuration, or all if the part has one. What is left depends only
/// on the blocks, so the part keeps its group. It does nothing for other questions.
void narrow_by_avoiding(const Root& root, cover::Part& part);

/// As Enumerator::run() with no focus, and as its estimate, by the kernel for triples on few points. Nothing
/// if that does not suit the part.
std::optional<std::uint64_t> complete_avoiding(const Root& root, const cover::Part& part,
                                               const cover::Enumerator::Visitor& visit,
                                               const Control& control);
std::optional<double> estimate_avoiding(const Root& root, const cover::Part& part, double enough);

}  // namespace trigon::general
