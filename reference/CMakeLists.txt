pmzip_glob_sources(sources)
add_library(pmzip_reference STATIC ${sources})
target_link_libraries(pmzip_reference PUBLIC pmzip_common PRIVATE PkgConfig::PMZIP_XXHASH)

set_target_properties(pmzip_reference PROPERTIES UNITY_BUILD ${PMZIP_UNITY_ENGINES})
# This has private names that the binary coder has too.
set_source_files_properties(coders/range_coder.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
