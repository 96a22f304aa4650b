# ci/portability builds this for other CPUs, so it uses only the engines and header-only libraries.
add_executable(vector_check vector_check.cpp ${PROJECT_SOURCE_DIR}/conformance/differential.cpp
  ${PROJECT_SOURCE_DIR}/conformance/priming/engines.cpp)
target_compile_options(vector_check PRIVATE -O0)
target_link_libraries(vector_check PRIVATE pmzip_reference pmzip_library)

if(PMZIP_BUILD_TESTS)
  add_dependencies(unit_tests vector_check)
  add_test(NAME CommittedVectors COMMAND vector_check ${PROJECT_SOURCE_DIR}/spec/vectors)
  # Instrumented builds meet the same vectors in the Conformance suite.
  set_tests_properties(CommittedVectors PROPERTIES LABELS slow)
  add_test(NAME NoAvx2.vectors COMMAND vector_check ${PROJECT_SOURCE_DIR}/spec/vectors --optimized)
  set_tests_properties(NoAvx2.vectors PROPERTIES LABELS unit ENVIRONMENT PMZIP_NO_AVX2=1)
endif()
