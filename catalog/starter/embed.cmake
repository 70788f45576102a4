# Builds the starter set into the library, as the string trigon::store::starter_text.
set(starter_text "")
foreach(name base-cases best-groomings)
  file(READ ${CMAKE_CURRENT_LIST_DIR}/${name}.jsonl lines)
  string(APPEND starter_text "${lines}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/${name}.jsonl)
endforeach()
file(CONFIGURE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/generated/starter_text.hpp @ONLY CONTENT [=[
#pragma once

#include <string_view>

namespace trigon::store {

inline constexpr std::string_view starter_text = R"json(@starter_text@)json";

}  // namespace trigon::store
]=])
target_include_directories(trigon_catalog PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
