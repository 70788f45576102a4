#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace trigon::wording {

/// The node's name, or its number if it has none.
inline std::string node_name(int node, std::span<const std::string> names) {
  return node < std::ssize(names) ? names[node] : std::to_string(node);
}

/// As in "1 request" and "2 requests".
inline std::string counted(std::int64_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

}  // namespace trigon::wording
