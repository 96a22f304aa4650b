if(NOT PMZIP_BUILD_PROGRAMS)
  return()
endif()

add_library(primed_port_main OBJECT EXCLUDE_FROM_ALL main.cpp)
target_link_libraries(primed_port_main PUBLIC pmzip_reference)
add_library(primed_trials OBJECT EXCLUDE_FROM_ALL trials.cpp)
target_link_libraries(primed_trials PUBLIC pmzip_oracle_commands pmzip_test_support)

# One source holds the faulty copies. Its object takes the place of the library's, which it cannot
# if that is built in batches.
if(PMZIP_UNITY_ENGINES)
  return()
endif()
set(originals priming/messages.cpp priming/primed_blend.cpp priming/primed_ppmii.cpp
  coders/message_coder.cpp formats/frame.cpp)
list(TRANSFORM originals PREPEND ${PROJECT_SOURCE_DIR}/reference/)
add_custom_command(OUTPUT faulty_priming.cpp DEPENDS faults.sed ${originals} VERBATIM
  COMMAND sed -n -f ${CMAKE_CURRENT_SOURCE_DIR}/faults.sed -e "w faulty_priming.cpp" ${originals})
add_library(faulty_priming OBJECT faulty_priming.cpp)
target_compile_options(faulty_priming PRIVATE -O1 -w -include ${CMAKE_CURRENT_SOURCE_DIR}/port.hpp)
set_target_properties(faulty_priming PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)
target_link_libraries(faulty_priming PUBLIC pmzip_reference PRIVATE PkgConfig::PMZIP_XXHASH)

add_executable(primed_port)
target_link_libraries(primed_port PRIVATE faulty_priming primed_port_main)

add_executable(primed_faults_test)
target_link_libraries(primed_faults_test PRIVATE faulty_priming primed_trials)
set(discovery primed_faults_test DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
gtest_discover_tests(${discovery} TEST_FILTER "-*Weekly*.*" PROPERTIES LABELS slow)
gtest_discover_tests(${discovery} TEST_FILTER "*Weekly*.*" PROPERTIES LABELS weekly)
