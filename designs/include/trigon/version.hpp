#pragma once

#include <string_view>

namespace trigon {

/// The release, as MAJOR.MINOR.PATCH.
std::string_view version();

}  // namespace trigon
