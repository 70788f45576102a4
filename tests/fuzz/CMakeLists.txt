# A project of its own, since it needs clang. tools/fuzz builds and runs it.
cmake_minimum_required(VERSION 3.25)
project(trigon_fuzz VERSION 0.0.0 LANGUAGES CXX)

set(root ${PROJECT_SOURCE_DIR}/../..)
set(TRIGON_SANITIZE address,undefined,fuzzer-no-link)
include(GNUInstallDirs)
include(${root}/tools/cmake/dependencies.cmake)
include(${root}/tools/cmake/targets.cmake)
add_compile_definitions(_GLIBCXX_ASSERTIONS)
add_subdirectory(${root}/designs designs)

add_library(fuzz_targets STATIC ../support/fuzz_targets.cpp ${root}/catalog/store/packing.cpp)
target_include_directories(fuzz_targets PUBLIC .. PRIVATE ${root}/catalog)
target_link_libraries(fuzz_targets PUBLIC trigon::designs)
trigon_configure(fuzz_targets)

foreach(target IN LISTS FUZZ_TARGETS)
  add_executable(fuzz_${target} main.cpp)
  target_compile_definitions(fuzz_${target} PRIVATE FUZZ_TARGET="${target}")
  target_link_libraries(fuzz_${target} PRIVATE fuzz_targets)
  target_link_options(fuzz_${target} PRIVATE -fsanitize=fuzzer)
endforeach()
