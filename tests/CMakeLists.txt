find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# The time goes into the engines, so test code is compiled the quick way.
add_compile_options(-O0)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(pmzip_test_support STATIC ${support_sources})
# Parsing these takes half the time of most test programs. To share the result, the library and the
# programs need the same flags, so none gets -fPIC or -fPIE.
target_precompile_headers(pmzip_test_support PRIVATE
  <gmock/gmock.h> <rapidcheck.h> <algorithm> <filesystem> <functional> <span>)
set_target_properties(pmzip_test_support PROPERTIES POSITION_INDEPENDENT_CODE OFF)
set_source_files_properties(support/files.cpp PROPERTIES
  COMPILE_DEFINITIONS PMZIP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(pmzip_test_support PUBLIC pmzip_conformance GTest::gmock GTest::gtest_main
  rapidcheck)

# The sources of each folder NAME without a CMakeLists.txt are one program, NAME_test. A suite's name
# gives its CTest label: Corpus* need the corpora, Slow* are too long for instrumented builds,
# Weekly* are too long for every change, and all others are "unit".
add_custom_target(unit_tests)
file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.cpp)
list(TRANSFORM folders REPLACE "/.*" "")
list(REMOVE_DUPLICATES folders)
foreach(name IN LISTS folders)
  if(name STREQUAL "support" OR EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${name}/CMakeLists.txt)
    continue()
  endif()
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_executable(${name}_test ${sources})
  target_link_libraries(${name}_test PRIVATE pmzip_test_support)
  target_precompile_headers(${name}_test REUSE_FROM pmzip_test_support)
  set_target_properties(${name}_test PROPERTIES POSITION_INDEPENDENT_CODE OFF)
  add_dependencies(unit_tests ${name}_test)
  set(discovery ${name}_test DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)
  gtest_discover_tests(${discovery} TEST_FILTER "-*Corpus*.*:*Slow*.*:*Weekly*.*"
    PROPERTIES LABELS unit)
  gtest_discover_tests(${discovery} TEST_FILTER "*Corpus*.*" PROPERTIES LABELS corpus)
  gtest_discover_tests(${discovery} TEST_FILTER "*Slow*.*" PROPERTIES LABELS slow)
  gtest_discover_tests(${discovery} TEST_FILTER "*Weekly*.*" PROPERTIES LABELS weekly)
endforeach()

target_link_libraries(archive_test PRIVATE pmzip_archive)
target_link_libraries(fuzz_test PRIVATE pmzip_fuzz_targets)

# Once more on the paths that a CPU without AVX2 takes.
add_test(NAME NoAvx2.properties COMMAND every_codec_test --gtest_brief=1 --gtest_filter=*Property.*)
set_tests_properties(NoAvx2.properties PROPERTIES LABELS unit ENVIRONMENT PMZIP_NO_AVX2=1)

# Suites with needs of their own.
file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH directory)
  add_subdirectory(${directory})
endforeach()
