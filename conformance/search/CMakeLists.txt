pmzip_glob_sources(sources)
add_executable(pmzip_find_cases ${sources})
set_target_properties(pmzip_find_cases PROPERTIES OUTPUT_NAME pmzip-find-cases)
target_link_libraries(pmzip_find_cases PRIVATE pmzip_conformance)
