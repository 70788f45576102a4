#pragma once

#include <trigon/control.hpp>

namespace trigon::general {

/// A source may pass many dead ends before it has anything to give, so it works in short steps, and a caller
/// with a budget can count them. step() gives nothing for a dead end, and must not be called once finished().
/// This takes steps until one gives something. It returns nothing after the last, and throws Stopped.
template <typename Source>
auto next_from(Source& source, const Control& control) -> decltype(source.step(control)) {
  while (!source.finished()) {
    control.throw_if_stopped();
    if (auto given = source.step(control)) return given;
  }
  return {};
}

}  // namespace trigon::general
