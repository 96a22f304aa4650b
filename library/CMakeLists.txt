pmzip_glob_sources(sources)
add_library(pmzip_library STATIC ${sources})
target_link_libraries(pmzip_library PUBLIC pmzip_optimized
  PRIVATE PkgConfig::PMZIP_XXHASH Threads::Threads)
