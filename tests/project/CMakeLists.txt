# The project as others get it: installed, packaged, fetched, and with its corpora.
if(NOT PMZIP_BUILD_PROGRAMS)
  return()
endif()

file(GLOB suites CONFIGURE_DEPENDS test_*.py)
list(TRANSFORM suites REPLACE ".*/test_(.*)\\.py" "\\1")
foreach(suite IN LISTS suites)
  add_test(NAME project.${suite} COMMAND /usr/bin/python3 -B -m pytest -q -rs -p no:cacheprovider
    ${CMAKE_CURRENT_SOURCE_DIR}/test_${suite}.py)
  set_tests_properties(project.${suite} PROPERTIES LABELS project
    ENVIRONMENT PMZIP_BUILD_DIR=${PROJECT_BINARY_DIR})
endforeach()
