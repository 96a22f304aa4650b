pmzip_glob_sources(sources)
add_library(pmzip_conformance STATIC ${sources})
target_link_libraries(pmzip_conformance PUBLIC pmzip_reference pmzip_library)
# These have private names that another file has too.
set_source_files_properties(lzfg/streams.cpp lzfg/recipes.cpp lzw/recipes.cpp ppmvc/recipes.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Of an inline function's copies the linker keeps the first, which must be one that counts.
if(PMZIP_COVERAGE)
  foreach(target pmzip_common pmzip_reference pmzip_optimized pmzip_library)
    target_link_options(pmzip_conformance INTERFACE $<TARGET_OBJECTS:${target}>)
  endforeach()
endif()
