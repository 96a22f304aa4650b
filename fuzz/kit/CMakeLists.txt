# The corpus is compiled in, as a list of strings: each file's name after a '#', and then its lines.
file(GLOB corpus_files CONFIGURE_DEPENDS ../corpus/*.hex)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${corpus_files})
set(corpus "\"#\",\n")
foreach(file IN LISTS corpus_files)
  cmake_path(GET file STEM name)
  file(READ ${file} lines)
  string(REGEX REPLACE "([0-9a-f]+)\r?\n" "\"\\1\",\n" lines "${lines}")
  string(APPEND corpus "\"#${name}\",\n${lines}")
endforeach()
file(CONFIGURE OUTPUT fuzz_corpus.inc CONTENT "${corpus}")

pmzip_glob_sources(sources)
add_library(pmzip_fuzz_kit STATIC ${sources})
target_include_directories(pmzip_fuzz_kit PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_compile_options(pmzip_fuzz_kit PRIVATE -Wno-overlength-strings)
target_link_libraries(pmzip_fuzz_kit PUBLIC pmzip_conformance)

if(NOT PMZIP_SHARED OR NOT PMZIP_BUILD_PROGRAMS)
  return()
endif()

# The installed library holds its own copy of the reference and exports only C, so it links with any
# compiler's fuzzer and any C++ library, and beside any other version of pmzip.
add_library(pmzip-fuzz SHARED $<TARGET_OBJECTS:pmzip_fuzz_kit>)
add_library(pmzip::fuzz ALIAS pmzip-fuzz)
target_link_libraries(pmzip-fuzz PRIVATE pmzip_conformance)
target_include_directories(pmzip-fuzz INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
if(PMZIP_HAS_VERSION_SCRIPT)
  target_link_options(pmzip-fuzz PRIVATE LINKER:--version-script=${exports})
endif()
set_target_properties(pmzip-fuzz PROPERTIES EXPORT_NAME fuzz LINK_DEPENDS ${exports}
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
install(TARGETS pmzip-fuzz EXPORT pmzip INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})

configure_file(pmzip-fuzz.pc.in pmzip-fuzz.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/pmzip-fuzz.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
