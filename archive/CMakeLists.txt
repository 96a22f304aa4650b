find_package(PkgConfig REQUIRED)
pkg_check_modules(PMZIP_LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip>=1.7)
pkg_check_modules(PMZIP_LIBLZMA REQUIRED IMPORTED_TARGET GLOBAL liblzma)

pmzip_glob_sources(sources)
add_library(pmzip_archive STATIC ${sources})
target_compile_definitions(pmzip_archive PRIVATE _FILE_OFFSET_BITS=64)
target_link_libraries(pmzip_archive PUBLIC pmzip_library pmzip_reference
  PRIVATE PkgConfig::PMZIP_LIBZIP PkgConfig::PMZIP_LIBLZMA)
