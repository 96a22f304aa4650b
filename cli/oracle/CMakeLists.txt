find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
include(GNUInstallDirs)

# The time goes into the engines, so the program around them is compiled the quick way.
add_compile_options($<$<CONFIG:Release>:-O1>)

pmzip_glob_sources(sources)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp)
add_library(pmzip_oracle_commands STATIC ${sources})
target_link_libraries(pmzip_oracle_commands
  PUBLIC pmzip_conformance PRIVATE fmt::fmt nlohmann_json::nlohmann_json)

add_executable(pmzip_oracle main.cpp)
set_target_properties(pmzip_oracle PROPERTIES OUTPUT_NAME pmzip-oracle)
target_compile_definitions(pmzip_oracle PRIVATE PMZIP_ORACLE_VERSION="${PROJECT_VERSION}")
target_link_libraries(pmzip_oracle PRIVATE pmzip_oracle_commands CLI11::CLI11)

install(TARGETS pmzip_oracle RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR})
