# Gives `target` the project's language level, warnings and sanitizers.
function(trigon_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  # Fused multiply-add would let a seed give other designs on other processors.
  target_compile_options(${target} PRIVATE -ffp-contract=off
    -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion -Wnon-virtual-dtor -Wold-style-cast
    $<$<BOOL:${TRIGON_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 reports overlapping copies in correct std::string code (GCC bug 105329).
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
  if(fmt_VERSION VERSION_GREATER_EQUAL 12)
    # From 12.2, <fmt/core.h> declares fmt::format only on request.
    target_compile_definitions(${target} PRIVATE FMT_DEPRECATED_HEAVY_CORE)
  endif()
  if(TRIGON_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=${TRIGON_SANITIZE} -fno-sanitize-recover=all)
    target_compile_definitions(${target} PRIVATE TRIGON_SANITIZED)
    target_link_options(${target} PUBLIC -fsanitize=${TRIGON_SANITIZE})
  endif()
endfunction()

# The macros and global names of nauty, Clp and the like must not reach the other files of a unity build.
function(trigon_keep_out_of_unity)
  foreach(source IN LISTS ARGN)
    file(STRINGS ${source} includes REGEX "^#include <(nau|Clp|cadical|immintrin|CLI/|oneapi/)")
    if(includes)
      set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    endif()
  endforeach()
endfunction()

# Makes the current folder the library trigon::<name>. Its users see include/ alone, so an include that
# points the wrong way, or at another folder's internals, fails to build.
function(trigon_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(trigon_${name} STATIC ${sources})
  trigon_keep_out_of_unity(${sources})
  add_library(trigon::${name} ALIAS trigon_${name})
  set_target_properties(trigon_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  target_compile_options(trigon_${name} PRIVATE -fno-semantic-interposition)
  target_include_directories(trigon_${name}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  trigon_configure(trigon_${name})
endfunction()
