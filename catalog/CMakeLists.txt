trigon_library(catalog)
# The catalog shares the engine's threads, through support/parallel.hpp.
target_include_directories(trigon_catalog PRIVATE ${PROJECT_SOURCE_DIR}/engine)
target_link_libraries(trigon_catalog
  PUBLIC trigon::engine
  PRIVATE fmt::fmt SQLite::SQLite3 PkgConfig::trigon_xxhash)
include(starter/embed.cmake OPTIONAL)
