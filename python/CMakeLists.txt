# The Python package. It is put together in this build folder, from where it can be imported.

set(PYBIND11_NOPYTHON ON)
find_package(pybind11 2.10 CONFIG REQUIRED)
include(CheckLinkerFlag)

set(package ${CMAKE_CURRENT_BINARY_DIR}/pmzip)

# It holds its own copy of the libraries, so that a wheel needs no libpmzip.
pmzip_glob_sources(sources)
Python3_add_library(pmzip_python MODULE WITH_SOABI ${sources})
target_link_libraries(pmzip_python PRIVATE pmzip_library pmzip_reference pybind11::pybind11_headers)
# Nearly all of the compiler's time here goes into pybind11, and none of a call's.
target_compile_options(pmzip_python PRIVATE $<$<CONFIG:Release>:-O1>)
set_target_properties(pmzip_python PROPERTIES
  OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package} UNITY_BUILD ON)

# That copy must not get mixed up with a libpmzip of another release in the same process.
set(exports LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/native/exports.map)
check_linker_flag(CXX ${exports} PMZIP_PYTHON_HAS_VERSION_SCRIPT)
if(PMZIP_PYTHON_HAS_VERSION_SCRIPT)
  target_link_options(pmzip_python PRIVATE ${exports})
endif()

file(GLOB modules CONFIGURE_DEPENDS pmzip/*.py pmzip/*.pyi pmzip/py.typed)
add_custom_target(pmzip_python_modules
  COMMAND ${CMAKE_COMMAND} -E make_directory ${package}
  COMMAND ${CMAKE_COMMAND} -E copy_if_different ${modules} ${package} VERBATIM)
add_dependencies(pmzip_python pmzip_python_modules)

# Only for a wheel, which backend/ makes of this component.
install(TARGETS pmzip_python DESTINATION pmzip COMPONENT python EXCLUDE_FROM_ALL)
install(FILES ${modules} DESTINATION pmzip COMPONENT python EXCLUDE_FROM_ALL)
