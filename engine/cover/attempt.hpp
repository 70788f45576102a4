#pragma once

#include <vector>

#include <trigon/verdict.hpp>

namespace trigon {

/// What a search established within its budget.
struct Attempt {
  Status status = Status::unknown;
  /// With Status::exists, the blocks to add, or one block of each orbit to add.
  std::vector<Block> blocks{};
};

}  // namespace trigon
