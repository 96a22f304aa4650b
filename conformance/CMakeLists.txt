pmzip_glob_sources(sources)
add_library(pmzip_conformance STATIC ${sources})
target_include_directories(pmzip_conformance PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(pmzip_conformance PUBLIC pmzip_reference pmzip_optimized)
# These have private names that another file has too.
set_source_files_properties(lzfg_streams.cpp recipes/lzfg.cpp recipes/lzw.cpp recipes/ppmvc.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
