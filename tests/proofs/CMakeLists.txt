# The proofs run the engines' templates on terms, which says nothing about the lines that run on
# numbers.
if(PMZIP_COVERAGE)
  return()
endif()

pkg_check_modules(PMZIP_Z3 REQUIRED IMPORTED_TARGET z3)

pmzip_glob_sources(sources)
add_executable(proofs_test ${sources})
target_include_directories(proofs_test PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(proofs_test PRIVATE PkgConfig::PMZIP_Z3 GTest::gtest_main)
gtest_discover_tests(proofs_test DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
  PROPERTIES LABELS proof)
# Each file has its own meaning for the same short names.
set_target_properties(proofs_test PROPERTIES UNITY_BUILD OFF)
