pmzip_glob_sources(sources)
add_library(pmzip_conformance STATIC ${sources})
target_include_directories(pmzip_conformance PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(pmzip_conformance PUBLIC pmzip_reference pmzip_optimized)
