find_package(fmt REQUIRED)

pmzip_glob_sources(sources)
add_library(pmzip_cli_support STATIC ${sources})
target_link_libraries(pmzip_cli_support PUBLIC pmzip_common PRIVATE fmt::fmt)
