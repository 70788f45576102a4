#pragma once

#include <vector>

#include <trigon/general.hpp>

namespace trigon::model {

/// Splits a question on a graph into ones that share no pair, with each triangle in one of them, and so each
/// block of three points or more. Pairs in no triangle are dropped, as is the prescribed group, and each
/// piece numbers its own points. A graph that would take long to split stays whole.
std::vector<Question> split_by_triangles(const Question& question);

}  // namespace trigon::model
