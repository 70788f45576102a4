#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "formats/read/draft.hpp"

namespace trigon::reading {

using Json = nlohmann::json;

/// The long lists of an object are kept in compact arrays, since a tree would take twenty times the memory.
struct JsonObject {
  /// Every member, with keys in lower case. Those below are left as empty arrays.
  Json members = Json::object();
  BlockList blocks;
  BlockList containing;
  /// Where those start, and the first block that differs in size from the first.
  std::uint64_t blocks_line = 0;
  std::uint64_t odd_line = 0;
  std::size_t odd_size = 0;
  std::vector<Request> requests;
  std::vector<Request> edges;
  Wavelengths wavelengths;
  Rounds rounds;
  /// "rounds" holds something other than lists of places, as another program's may.
  bool odd_rounds = false;
  /// The first fault in those lists. It matters only if the object is of a kind that we read.
  std::string fault;
  std::uint64_t fault_line = 0;
};

/// Parses the object that starts at the next character, and reads no further.
JsonObject read_json_object(Context& context);

}  // namespace trigon::reading
