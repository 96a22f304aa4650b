find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
include(GNUInstallDirs)

pmzip_glob_sources(sources)
add_executable(pmzip_cli ${sources})
set_target_properties(pmzip_cli PROPERTIES OUTPUT_NAME pmzip)
target_compile_definitions(pmzip_cli PRIVATE _FILE_OFFSET_BITS=64)
target_link_libraries(pmzip_cli PRIVATE pmzip_cli_support pmzip_library pmzip_reference
  fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)

install(TARGETS pmzip_cli)
install(FILES pmzip.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES completion/pmzip.bash RENAME pmzip
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES completion/pmzip.zsh RENAME _pmzip
  DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
install(FILES completion/pmzip.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
