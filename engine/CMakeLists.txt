trigon_library(engine)
target_link_libraries(trigon_engine
  PUBLIC trigon::designs
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json TBB::tbb trigon::cadical
          PkgConfig::trigon_nauty PkgConfig::trigon_clp PkgConfig::trigon_xxhash)

if(TRIGON_SANITIZE STREQUAL thread)
  set_source_files_properties(support/parallel.cpp PROPERTIES
    COMPILE_OPTIONS -fno-sanitize=thread COMPILE_DEFINITIONS TRIGON_THREAD_SANITIZER)
endif()
