#include "formats/table/evidence.hpp"

#include <fmt/format.h>

#include <trigon/error.hpp>

namespace trigon::reading {

void refuse_as_ambiguous(std::string_view place, const Evidence& one, const Evidence& other) {
  throw Error(fmt::format("{}: this can be read two ways, as {} or as {}; choose with --from {} or --from {}",
                          place, one.description, other.description, one.from, other.from));
}

}  // namespace trigon::reading
