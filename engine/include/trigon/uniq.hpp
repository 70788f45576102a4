#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include <trigon/control.hpp>
#include <trigon/read.hpp>

namespace trigon {

struct UniqResult {
  /// False if the control stopped the run.
  bool complete = false;
  std::uint64_t read = 0;
  std::uint64_t kept = 0;
};

/// Draws designs of any types from `next` until it returns none, labels them in parallel, and passes the
/// first of each isomorphism class to `visit`, in order and with notes.automorphisms filled in. Each callback
/// is called by one thread at a time, but the two may run side by side. Throws Error for a design that is not
/// valid.
UniqResult drop_isomorphs(const std::function<std::optional<DesignRecord>()>& next,
                          const std::function<void(DesignRecord&&)>& visit,
                          const Control& control = Control{});

}  // namespace trigon
