pmzip_glob_sources(sources)
list(FILTER sources EXCLUDE REGEX "/conformance/search/[^/]*$")
add_library(pmzip_conformance STATIC ${sources})
target_link_libraries(pmzip_conformance PUBLIC pmzip_reference pmzip_library
  PRIVATE PkgConfig::PMZIP_XXHASH)
# These have private names that another file has too.
set_source_files_properties(lzfg/streams.cpp lzfg/recipes.cpp lzw/recipes.cpp ppmvc/recipes.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Each table of rule cases becomes a row of its codec's name and a string literal.
file(GLOB tables CONFIGURE_DEPENDS cases/table/*.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${tables})
set(rows "")
foreach(path IN LISTS tables)
  cmake_path(GET path STEM name)
  file(READ ${path} content)
  string(APPEND rows "{\"${name}\", R\"table(${content})table\"},\n")
endforeach()
file(CONFIGURE OUTPUT rule_cases.inc CONTENT "@rows@" @ONLY)
set_source_files_properties(cases/table.cpp PROPERTIES
  INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR})

if(PMZIP_BUILD_TESTS)
  add_subdirectory(search)
endif()

# Of an inline function's copies the linker keeps the first, which must be one that counts.
if(PMZIP_COVERAGE)
  foreach(target pmzip_common pmzip_reference pmzip_optimized pmzip_library)
    target_link_options(pmzip_conformance INTERFACE $<TARGET_OBJECTS:${target}>)
  endforeach()
endif()
