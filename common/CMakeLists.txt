pmzip_glob_sources(sources)
add_library(pmzip_common STATIC ${sources})
# Includes start at the repository's root. tests/project/test_layers.py says who may include what.
target_include_directories(pmzip_common PUBLIC ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR})
target_link_libraries(pmzip_common PRIVATE PkgConfig::PMZIP_XXHASH)

# One header that includes every algorithm's settings, so that a new one needs no line here.
file(GLOB includes CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} settings/*.hpp)
list(TRANSFORM includes REPLACE ".+" "#include \"\\0\"\n")
list(JOIN includes "" includes)
file(CONFIGURE OUTPUT all_settings.hpp CONTENT "${includes}")
target_include_directories(pmzip_common PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

set_source_files_properties(version.cpp PROPERTIES
  COMPILE_DEFINITIONS PMZIP_VERSION="${PROJECT_VERSION}")

# Compiling sources in batches spares most of the time that the standard headers take. Released
# engines are compiled file by file, so that one codec's inlining cannot change another's speed.
option(PMZIP_UNITY_ENGINES "Compile the engines' sources in batches" OFF)
