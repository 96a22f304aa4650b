pmzip_glob_sources(sources)
add_library(pmzip_optimized STATIC ${sources})
target_link_libraries(pmzip_optimized PUBLIC pmzip_common PRIVATE PkgConfig::PMZIP_XXHASH)

set_target_properties(pmzip_optimized PROPERTIES UNITY_BUILD ${PMZIP_UNITY_ENGINES})
