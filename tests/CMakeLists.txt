find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# The time goes into the engines, so test code is compiled the quick way.
add_compile_options(-O0)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(pmzip_test_support STATIC ${support_sources})
set_source_files_properties(support/files.cpp PROPERTIES
  COMPILE_DEFINITIONS PMZIP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(pmzip_test_support PUBLIC pmzip_fuzz_targets GTest::gmock GTest::gtest_main
  rapidcheck)

# Each tests/NAME.cpp is a program, NAME_test. A suite's name gives its CTest label: Corpus* need
# the corpora, Slow* are too long for instrumented builds, and all others are "unit".
add_custom_target(unit_tests)
file(GLOB test_sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS test_sources)
  cmake_path(GET source STEM name)
  add_executable(${name}_test ${source})
  target_link_libraries(${name}_test PRIVATE pmzip_test_support)
  add_dependencies(unit_tests ${name}_test)
  set(discovery ${name}_test DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)
  gtest_discover_tests(${discovery} TEST_FILTER "-*Corpus*.*:*Slow*.*" PROPERTIES LABELS unit)
  gtest_discover_tests(${discovery} TEST_FILTER "*Corpus*.*" PROPERTIES LABELS corpus)
  gtest_discover_tests(${discovery} TEST_FILTER "*Slow*.*" PROPERTIES LABELS slow)
endforeach()

# Once more on the paths that a CPU without AVX2 takes.
foreach(program IN ITEMS vectors_test properties_test)
  add_test(NAME NoAvx2.${program} COMMAND ${program} --gtest_brief=1)
  set_tests_properties(NoAvx2.${program} PROPERTIES LABELS unit ENVIRONMENT PMZIP_NO_AVX2=1)
endforeach()

# Suites with needs of their own.
file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH directory)
  add_subdirectory(${directory})
endforeach()
