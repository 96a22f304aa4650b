if(NOT PMZIP_BUILD_PROGRAMS)
  return()
endif()

# Preloaded into the program, whose sanitizers must be the only ones in the process.
add_library(pmzip_faults MODULE faults.cpp)
set_target_properties(pmzip_faults PROPERTIES
  CXX_VISIBILITY_PRESET default LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_compile_options(pmzip_faults PRIVATE -fno-sanitize=all -U_FORTIFY_SOURCE)
target_link_options(pmzip_faults PRIVATE -fno-sanitize=all)
target_link_libraries(pmzip_faults PRIVATE ${CMAKE_DL_LIBS})

set(environment
  PMZIP_BIN=$<TARGET_FILE_DIR:pmzip_cli>
  PMZIP_EXAMPLE=$<TARGET_FILE:example_streaming>
  PMZIP_FAULTS=$<TARGET_FILE:pmzip_faults>
  PYTHONDONTWRITEBYTECODE=1)
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  list(APPEND environment PMZIP_SANITIZED=1)
endif()

# Each test_NAME.py is the test cli.NAME.
file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script IN LISTS scripts)
  string(REGEX REPLACE ".*/test_(.*)\\.py" "\\1" name ${script})
  set(label cli)
  if(name STREQUAL "huge")
    set(label huge)
  endif()
  add_test(NAME cli.${name} COMMAND /usr/bin/python3 -m pytest -q -rs -p no:cacheprovider
    --basetemp ${CMAKE_CURRENT_BINARY_DIR}/scratch-${name} ${script})
  set_tests_properties(cli.${name} PROPERTIES LABELS ${label} TIMEOUT 600
    ENVIRONMENT "${environment}")
endforeach()
