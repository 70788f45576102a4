#pragma once

#include <cstddef>
#include <vector>

#include <trigon/design.hpp>

namespace trigon::model {

/// Sorts rows of `width` points, end to end, by their first `keys` points. Equal ones keep their order.
void sort_rows(std::vector<Point>& rows, std::size_t width, std::size_t keys);

}  // namespace trigon::model
