#pragma once

#include <stdexcept>

namespace trigon {

/// Bad input, a limit exceeded or an I/O failure. The message names the cause.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A result failed its own check: a fault in trigon, never in the input. The result is not handed out.
class InternalError : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

/// Thrown by work that has no partial result to return when its Control stops it.
class Stopped : public std::runtime_error {
 public:
  Stopped() : std::runtime_error("stopped before the work was finished") {}
};

}  // namespace trigon
