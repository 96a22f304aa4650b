find_package(benchmark REQUIRED)

add_executable(pmzip-inner-loops inner_loops.cpp)
target_link_libraries(pmzip-inner-loops PRIVATE pmzip_conformance benchmark::benchmark)

find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(PMZIP_ZSTD REQUIRED IMPORTED_TARGET libzstd)
add_executable(pmzip-messages messages.cpp)
target_link_libraries(pmzip-messages PRIVATE pmzip_conformance PkgConfig::PMZIP_ZSTD fmt::fmt
  nlohmann_json::nlohmann_json)
