find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
include(GNUInstallDirs)

# The time goes into the engines, so the program around them is compiled the quick way.
add_compile_options($<$<CONFIG:Release>:-O1>)

# The page of `explain` becomes a string literal, with each {{FILE}} replaced by explain/page/FILE.
file(GLOB page_files CONFIGURE_DEPENDS explain/page/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_files})
file(READ explain/page/explain.html page)
foreach(path IN LISTS page_files)
  cmake_path(GET path FILENAME name)
  file(READ ${path} content)
  string(REPLACE "{{${name}}}\n" "${content}" page "${page}")
endforeach()
file(CONFIGURE OUTPUT explain_page.inc CONTENT "R\"page(@page@)page\"\n" @ONLY)

pmzip_glob_sources(sources)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp)
add_library(pmzip_oracle_commands STATIC ${sources})
target_include_directories(pmzip_oracle_commands PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(pmzip_oracle_commands
  PUBLIC pmzip_archive pmzip_cli_support pmzip_conformance
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json)

add_executable(pmzip_oracle main.cpp)
set_target_properties(pmzip_oracle PROPERTIES OUTPUT_NAME pmzip-oracle)
target_compile_definitions(pmzip_oracle PRIVATE PMZIP_ORACLE_VERSION="${PROJECT_VERSION}")
target_link_libraries(pmzip_oracle PRIVATE pmzip_oracle_commands fmt::fmt)

install(TARGETS pmzip_oracle RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR})
install(FILES pmzip-oracle.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES pmzip-oracle.bash RENAME pmzip-oracle
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
