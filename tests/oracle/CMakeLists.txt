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

add_executable(faulty_engine_test faulty_engine.cpp)
target_link_libraries(faulty_engine_test PRIVATE pmzip_oracle_commands pmzip_test_support)
gtest_discover_tests(faulty_engine_test DISCOVERY_MODE PRE_TEST PROPERTIES LABELS oracle)

add_library(port_main OBJECT port.cpp)
target_link_libraries(port_main PUBLIC pmzip_reference)
add_executable(port)
target_link_libraries(port PRIVATE port_main)
set_target_properties(port PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
