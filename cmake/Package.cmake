# The public targets, their installation and the Debian package.

include(GNUInstallDirs)
include(CheckLinkerFlag)

# A project that builds pmzip as a part of itself links it statically, unless it asks otherwise or
# has no C++: a shared library brings the C++ runtime with it.
if(PROJECT_IS_TOP_LEVEL OR BUILD_SHARED_LIBS OR PMZIP_PARENT_LACKS_CXX)
  set(PMZIP_SHARED ON)
endif()

# Not every linker takes a version script: that of macOS does not.
set(exports ${PROJECT_SOURCE_DIR}/cmake/exports.map)
if(PMZIP_SHARED AND NOT WIN32)
  check_linker_flag(CXX LINKER:--version-script=${exports} PMZIP_HAS_VERSION_SCRIPT)
endif()

function(pmzip_public_library target name archives)
  if(PMZIP_SHARED)
    list(TRANSFORM archives REPLACE ".+" "$<TARGET_OBJECTS:\\0>")
    add_library(${target} SHARED ${archives})
    target_link_libraries(${target} PRIVATE PkgConfig::PMZIP_XXHASH Threads::Threads)
    if(PMZIP_HAS_VERSION_SCRIPT)
      target_link_options(${target} PRIVATE LINKER:--version-script=${exports})
    endif()
    set_target_properties(${target} PROPERTIES LINK_DEPENDS ${exports}
      INSTALL_RPATH $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>
      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
  else()
    list(TRANSFORM archives REPLACE ".+" "$<LINK_ONLY:\\0>")
    add_library(${target} INTERFACE)
    target_link_libraries(${target} INTERFACE ${archives})
  endif()
  target_include_directories(${target} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
  if(NOT PMZIP_PARENT_LACKS_CXX)
    target_compile_features(${target} INTERFACE cxx_std_20)
  endif()
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  add_library(pmzip::${name} ALIAS ${target})
endfunction()

pmzip_public_library(pmzip pmzip "pmzip_library;pmzip_optimized;pmzip_common")
pmzip_public_library(pmzip-reference reference pmzip_reference)

if(NOT PMZIP_SHARED)
  return()
endif()

# For the table of codecs and the errors, of which a process should have one copy.
target_link_libraries(pmzip-reference PUBLIC pmzip)

set(package_directory ${CMAKE_INSTALL_LIBDIR}/cmake/pmzip)
install(TARGETS pmzip pmzip-reference EXPORT pmzip
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/pmzip TYPE INCLUDE)
install(EXPORT pmzip NAMESPACE pmzip:: FILE pmzip-config.cmake DESTINATION ${package_directory})

include(CMakePackageConfigHelpers)
write_basic_package_version_file(pmzip-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/pmzip-config-version.cmake DESTINATION ${package_directory})

# Relative to the file, so that it is right under whatever prefix the install is given.
cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
  OUTPUT_VARIABLE PMZIP_PREFIX_FROM_PC)
configure_file(cmake/pmzip.pc.in pmzip.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/pmzip.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  install(FILES README.md LICENSE TYPE DOC)
  # The name under which Debian looks for the licence.
  install(FILES LICENSE RENAME copyright TYPE DOC)
  install(DIRECTORY docs spec TYPE DOC)

  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The pmzip authors")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION utils)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY >=)
  include(CPack)
endif()
