pmzip_glob_sources(sources)
add_library(pmzip_reference STATIC ${sources})
target_link_libraries(pmzip_reference PUBLIC pmzip_common PRIVATE PkgConfig::PMZIP_XXHASH)
