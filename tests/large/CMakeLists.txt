add_executable(large_test recorded.cpp)
target_link_libraries(large_test PRIVATE pmzip_test_support PkgConfig::PMZIP_XXHASH)
gtest_discover_tests(large_test DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
  PROPERTIES LABELS large)

# For ci/large. It compares texts of 1 GiB, so it is optimized.
add_executable(pmzip-large main.cpp)
target_compile_options(pmzip-large PRIVATE -O2)
target_link_libraries(pmzip-large PRIVATE pmzip_conformance PkgConfig::PMZIP_XXHASH)
