find_package(CLI11 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS cli/*.cpp commands/*.cpp)
add_executable(trigon_cli ${sources})
set_target_properties(trigon_cli PROPERTIES OUTPUT_NAME trigon RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(trigon_cli PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(trigon_cli PRIVATE trigon::engine $<TARGET_NAME_IF_EXISTS:trigon_catalog>
  CLI11::CLI11 fmt::fmt Threads::Threads)
trigon_configure(trigon_cli)
