add_subdirectory(kit)
if(NOT PMZIP_BUILD_TESTS AND NOT PMZIP_BUILD_FUZZERS)
  return()
endif()

# The targets are plain functions, so that the ordinary tests can replay their corpus.
file(GLOB sources CONFIGURE_DEPENDS targets/*.cpp)
add_library(pmzip_fuzz_targets STATIC ${sources})
target_link_libraries(pmzip_fuzz_targets PUBLIC pmzip_fuzz_kit pmzip_archive)

# tests/project/ builds this against the installed package. Here it gets the warnings and the lint.
add_library(example_fuzzing OBJECT ../examples/fuzzing/fuzz_lzw.c ../examples/fuzzing/lzw.c)
target_include_directories(example_fuzzing PRIVATE ${PROJECT_SOURCE_DIR}/include)

if(NOT PMZIP_BUILD_FUZZERS)
  return()
endif()

set(PMZIP_FUZZING_ENGINE -fsanitize=fuzzer CACHE STRING "What supplies the fuzzer's main()")
add_executable(pmzip-fuzzer fuzzer.cpp)
target_link_libraries(pmzip-fuzzer PRIVATE ${PMZIP_FUZZING_ENGINE})
add_executable(pmzip-fuzz-minimise minimise.cpp)
foreach(program pmzip-fuzzer pmzip-fuzz-minimise)
  # Of an inline function's copies the linker keeps the first, which must be an instrumented one.
  target_sources(${program} PRIVATE $<TARGET_OBJECTS:pmzip_optimized>)
  target_link_libraries(${program} PRIVATE pmzip_fuzz_targets)
endforeach()

if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  # The reference is the judge, and its rules stand in for its coverage. The tests replay the corpus
  # through it under the sanitizers.
  foreach(target pmzip_reference pmzip_conformance pmzip_fuzz_kit pmzip-fuzzer pmzip-fuzz-minimise)
    target_compile_options(${target} PRIVATE -O2 -fno-sanitize=all)
  endforeach()
  # Tracing comparisons helps to guess magic numbers, of which a codec's stream has none.
  foreach(target pmzip_common pmzip_optimized pmzip_fuzz_targets)
    target_compile_options(${target} PRIVATE -fno-sanitize-coverage=trace-cmp,indirect-calls,stack-depth)
  endforeach()
endif()
