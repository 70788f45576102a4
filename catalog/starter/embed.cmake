# Builds the starter set into the library, as the string trigon::store::starter_text.
set(starter_file ${CMAKE_CURRENT_LIST_DIR}/base-cases.jsonl)
file(READ ${starter_file} starter_text)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${starter_file})
file(CONFIGURE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/generated/starter_text.hpp @ONLY CONTENT [=[
#pragma once

#include <string_view>

namespace trigon::store {

inline constexpr std::string_view starter_text = R"json(@starter_text@)json";

}  // namespace trigon::store
]=])
target_include_directories(trigon_catalog PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
