pmzip_glob_sources(sources)
add_library(pmzip_conformance STATIC ${sources})
target_include_directories(pmzip_conformance PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(pmzip_conformance PUBLIC pmzip_reference pmzip_optimized)
# These have private names that another file has too.
set_source_files_properties(lzfg_streams.cpp recipes/lzfg.cpp recipes/lzw.cpp recipes/ppmvc.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Of an inline function's copies the linker keeps the first, which must be one that counts.
if(PMZIP_COVERAGE)
  foreach(target pmzip_common pmzip_reference pmzip_optimized)
    target_link_options(pmzip_conformance INTERFACE $<TARGET_OBJECTS:${target}>)
  endforeach()
endif()
