# The libraries that trigon links. The installed package configuration reads this file too.
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)
find_package(TBB REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
pkg_check_modules(trigon_gmp REQUIRED IMPORTED_TARGET GLOBAL gmpxx)
pkg_search_module(trigon_nauty REQUIRED IMPORTED_TARGET GLOBAL nauty libnauty)
pkg_check_modules(trigon_clp REQUIRED IMPORTED_TARGET GLOBAL clp)
pkg_check_modules(trigon_xxhash REQUIRED IMPORTED_TARGET GLOBAL libxxhash)

# Fedora moves nauty's headers into a folder that its pkg-config file does not name.
find_path(TRIGON_NAUTY_HEADERS nauty.h HINTS ${trigon_nauty_INCLUDE_DIRS} ${trigon_nauty_INCLUDEDIR}
  PATH_SUFFIXES nauty REQUIRED)
target_include_directories(PkgConfig::trigon_nauty INTERFACE ${TRIGON_NAUTY_HEADERS})

if(NOT TARGET trigon::cadical)
  find_library(TRIGON_CADICAL_LIBRARY cadical REQUIRED)
  add_library(trigon::cadical UNKNOWN IMPORTED GLOBAL)
  set_target_properties(trigon::cadical PROPERTIES IMPORTED_LOCATION ${TRIGON_CADICAL_LIBRARY})
endif()
