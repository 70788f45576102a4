#include <trigon/version.hpp>

namespace trigon {

std::string_view version() {
  return TRIGON_VERSION;
}

}  // namespace trigon
