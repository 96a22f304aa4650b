if(NOT PMZIP_BUILD_PYTHON OR NOT PMZIP_BUILD_PROGRAMS)
  return()
endif()

function(pmzip_python_test name)
  add_test(NAME python.${name} COMMAND ${Python3_EXECUTABLE} -B -m pytest -q -rs
    -p no:cacheprovider ${ARGN})
  set_tests_properties(python.${name} PROPERTIES LABELS python
    ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;PMZIP_BUILD_DIR=${PROJECT_BINARY_DIR}")
endfunction()

set(install ${CMAKE_CURRENT_SOURCE_DIR}/test_install.py)
pmzip_python_test(package ${CMAKE_CURRENT_SOURCE_DIR} --ignore ${install})
pmzip_python_test(install ${install})
