if(NOT PMZIP_BUILD_PROGRAMS)
  return()
endif()

# Debian's interpreter is the one that sees Debian's pytest.
find_program(PMZIP_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB modules CONFIGURE_DEPENDS test_*.py)
foreach(module IN LISTS modules)
  cmake_path(GET module STEM name)
  string(REPLACE "test_" "oracle." name ${name})
  add_test(NAME ${name} COMMAND ${PMZIP_PYTHON} -B -m pytest -q -rs -p no:cacheprovider ${module})
  set_tests_properties(${name} PROPERTIES LABELS oracle
    ENVIRONMENT "PMZIP_BIN=$<TARGET_FILE_DIR:pmzip_oracle>")
endforeach()
# Its long texts are too much for instrumented builds, which also lack the port.
set_tests_properties(oracle.faulty_port PROPERTIES LABELS slow)

add_executable(faulty_engine_test faulty_engine.cpp)
target_link_libraries(faulty_engine_test PRIVATE pmzip_oracle_commands pmzip_test_support)
gtest_discover_tests(faulty_engine_test DISCOVERY_MODE PRE_TEST PROPERTIES LABELS oracle)

add_library(port_main OBJECT port.cpp)
target_link_libraries(port_main PUBLIC pmzip_reference)
add_executable(port)
target_link_libraries(port PRIVATE port_main)

# Should the line change, this port is right, and the test that expects it to fail says so.
set(estimators ${PROJECT_SOURCE_DIR}/reference/ppmii/estimators.cpp)
add_custom_command(OUTPUT faulty_estimators.cpp DEPENDS ${estimators} VERBATIM
  COMMAND sed -n -e "s/^  tables_ = first_;$/  tables_ = {first_.binary, forgotten_.escape};/"
    -e "w faulty_estimators.cpp" ${estimators})
# Its object takes the place of the library's, which it cannot if that is built in batches.
if(NOT PMZIP_UNITY_ENGINES)
  add_executable(port_that_keeps_its_escape_table faulty_estimators.cpp)
  target_link_libraries(port_that_keeps_its_escape_table PRIVATE port_main)
endif()

add_executable(rule_cases_test rule_cases.cpp)
target_link_libraries(rule_cases_test PRIVATE pmzip_oracle_commands pmzip_test_support)
gtest_discover_tests(rule_cases_test DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES PROPERTIES LABELS slow)
