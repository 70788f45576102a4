#pragma once

#include <string_view>

namespace trigon::test {

/// Feeds `bytes` to the parser called `target`. Refusing them with an Error is fine. Any other exception is a
/// fault, and so is a result that does not survive being written and read again.
void run_fuzz_target(std::string_view target, std::string_view bytes);

}  // namespace trigon::test
