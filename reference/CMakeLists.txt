find_package(PkgConfig REQUIRED)
pkg_check_modules(PMZIP_XXHASH REQUIRED libxxhash)

pmzip_glob_sources(sources)
add_library(pmzip_reference STATIC ${sources})
target_include_directories(pmzip_reference SYSTEM PRIVATE ${PMZIP_XXHASH_INCLUDE_DIRS})
target_link_libraries(pmzip_reference PUBLIC pmzip_common PRIVATE ${PMZIP_XXHASH_LINK_LIBRARIES})
