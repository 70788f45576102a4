#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "cover/bounded/problem.hpp"
#include "cover/search_tree.hpp"

namespace trigon::cover {

/// A tree with one leaf for each solution. `problem` must outlive it.
std::unique_ptr<SearchTree> make_bounded_tree(const Problem& problem);

/// The options that a path in such a tree takes, each as often as it takes it.
std::vector<std::uint32_t> options_on(std::span<const Choice> path);

}  // namespace trigon::cover
