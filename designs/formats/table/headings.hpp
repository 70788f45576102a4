#pragma once

#include <cstdint>
#include <string_view>

namespace trigon::reading {

/// What the heading of a column says that it holds.
enum class Heading : std::uint8_t {
  unknown,
  /// A number or a name for each row.
  index,
  round,
  /// Notes, and what our own output adds to the input.
  remark,
  /// A quantity other than traffic, such as a length or a cost.
  measure,
  from,
  to,
  units,
  row,
  column,
  symbol,
  point
};

/// Goes by the words of the heading, in any letter case: `source_id`, `Target node` and `Demand (Gbps)`.
Heading meaning_of(std::string_view heading);

}  // namespace trigon::reading
