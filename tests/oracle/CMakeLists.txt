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
add_executable(write_trials EXCLUDE_FROM_ALL write_trials.cpp)
target_link_libraries(write_trials PRIVATE pmzip_oracle_commands)

add_executable(rule_cases_test rule_cases.cpp)
target_link_libraries(rule_cases_test PRIVATE pmzip_oracle_commands pmzip_test_support)
gtest_discover_tests(rule_cases_test DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES PROPERTIES LABELS slow)

# A port with a sed expression applied to one file of reference/ppmii/. Should the line change, the
# port is right, and the test that expects it to fail says so.
function(add_faulty_port name file expression)
  set(source ${PROJECT_SOURCE_DIR}/reference/ppmii/${file})
  add_custom_command(OUTPUT ${name}.cpp DEPENDS ${source} VERBATIM
    COMMAND sed -n -e "${expression}" -e "w ${name}.cpp" ${source})
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE port_main)
  add_dependencies(rule_cases_test ${name})
endfunction()

# The file's object takes the place of the library's, which it cannot if that is built in batches.
if(NOT PMZIP_UNITY_ENGINES)
  add_faulty_port(port_that_keeps_its_escape_table estimators.cpp
    "s/^  tables_ = first_;$/  tables_ = {first_.binary, forgotten_.escape};/")
  add_faulty_port(port_that_lifts_a_unit_short ledger.cpp "s/<= floor_ + 16384/<= floor_ + 16372/")
  add_faulty_port(port_that_releases_in_unteaching cutoff.cpp "s/retire(collapse/release(collapse/")
  target_compile_definitions(rule_cases_test PRIVATE
    PMZIP_FAULTY_PORTS="$<TARGET_FILE_DIR:port_that_lifts_a_unit_short>")
endif()
