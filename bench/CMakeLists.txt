find_package(benchmark REQUIRED)

add_executable(pmzip-inner-loops inner_loops.cpp)
target_link_libraries(pmzip-inner-loops PRIVATE pmzip_conformance benchmark::benchmark)
