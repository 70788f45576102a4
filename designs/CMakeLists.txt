trigon_library(designs)
target_compile_definitions(trigon_designs PRIVATE TRIGON_VERSION="${PROJECT_VERSION}")
target_link_libraries(trigon_designs
  PUBLIC PkgConfig::trigon_gmp
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml)
