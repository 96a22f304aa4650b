find_package(Threads REQUIRED)

pmzip_glob_sources(sources)
add_library(pmzip_optimized STATIC ${sources})
target_include_directories(pmzip_optimized PRIVATE .)
target_include_directories(pmzip_optimized SYSTEM PRIVATE ${PMZIP_XXHASH_INCLUDE_DIRS})
target_link_libraries(pmzip_optimized PUBLIC pmzip_common
  PRIVATE ${PMZIP_XXHASH_LINK_LIBRARIES} Threads::Threads)
