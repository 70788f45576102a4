#pragma once

#include <optional>
#include <string>

#include <trigon/join.hpp>

namespace trigon {

/// The last line of a finished shard's output.
struct ShardSummary {
  std::string path;
  Shard shard{};
  /// Every field that is neither a total nor the shard. All the shards of one job have the same.
  std::string job{};
  /// Whether the file lists what it counts.
  bool listed = true;
  /// Set for a classification, and otherwise `census` is.
  std::optional<JoinedClasses> classes{};
  /// The shard's share of the labelled count, by the other road.
  mpq_class expected = 0;
  bool has_generators = false;
  CensusResult census{};
};

/// Throws Error unless the file ends with the summary of a finished shard.
ShardSummary read_shard_summary(const std::string& path);

}  // namespace trigon
