trigon_library(engine)
target_link_libraries(trigon_engine
  PUBLIC trigon::designs
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json TBB::tbb trigon::cadical
          PkgConfig::trigon_nauty PkgConfig::trigon_clp PkgConfig::trigon_xxhash)
