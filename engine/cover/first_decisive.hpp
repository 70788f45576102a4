#pragma once

#include <cstddef>
#include <functional>

#include <trigon/control.hpp>

#include "cover/attempt.hpp"

namespace trigon::cover {

/// Tells an attempt that an earlier one has decided, so that its own outcome will not be used.
using Overtaken = std::function<bool()>;

/// Runs attempts in parallel, and returns the decisive one of least index, as one thread would. Throws
/// Stopped.
Attempt first_decisive(std::size_t count, const Control& control,
                       const std::function<Attempt(std::size_t, const Overtaken&)>& attempt);

}  // namespace trigon::cover
