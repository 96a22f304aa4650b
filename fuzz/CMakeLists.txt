# The targets are plain functions, so that the ordinary tests can replay what the fuzzer found.
file(GLOB sources CONFIGURE_DEPENDS targets/*.cpp)
add_library(pmzip_fuzz_targets STATIC ${sources})
target_link_libraries(pmzip_fuzz_targets PUBLIC pmzip_conformance)

if(PMZIP_BUILD_FUZZERS)
  set(PMZIP_FUZZING_ENGINE -fsanitize=fuzzer CACHE STRING "What supplies the fuzzer's main()")
  add_executable(pmzip-fuzzer fuzzer.cpp)
  target_link_libraries(pmzip-fuzzer PRIVATE pmzip_fuzz_targets ${PMZIP_FUZZING_ENGINE})

  add_executable(pmzip-fuzz-seeds seeds.cpp)
  target_link_libraries(pmzip-fuzz-seeds PRIVATE pmzip_fuzz_targets)
endif()
