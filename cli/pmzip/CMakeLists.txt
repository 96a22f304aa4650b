find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
include(GNUInstallDirs)

pmzip_glob_sources(sources)
add_executable(pmzip_cli ${sources})
set_target_properties(pmzip_cli PROPERTIES OUTPUT_NAME pmzip)
target_compile_definitions(pmzip_cli PRIVATE _FILE_OFFSET_BITS=64)
target_link_libraries(pmzip_cli PRIVATE pmzip_cli_support pmzip_archive pmzip_library
  pmzip_reference fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)
install(TARGETS pmzip_cli)

# The program tells by its name which of these it is.
foreach(name unpmzip pmzcat pmzgrep pmzless)
  add_custom_command(TARGET pmzip_cli POST_BUILD VERBATIM
    COMMAND ${CMAKE_COMMAND} -E create_symlink pmzip $<TARGET_FILE_DIR:pmzip_cli>/${name})
  install(FILES $<TARGET_FILE_DIR:pmzip_cli>/${name} TYPE BIN)
endforeach()

install(FILES companions/pmzgrep.1 companions/pmzless.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES pmzip.magic DESTINATION ${CMAKE_INSTALL_DATADIR}/pmzip)

# man, bash and fish look for a file that is named after the command.
foreach(name pmzip unpmzip pmzcat)
  install(FILES pmzip.1 RENAME ${name}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES completion/pmzip.bash RENAME ${name}
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  install(FILES completion/pmzip.fish RENAME ${name}.fish
    DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
endforeach()

# zsh looks in site-functions, except that under /usr Debian's looks in vendor-completions alone.
# The prefix can still change at install time, so both get the file.
foreach(folder site-functions vendor-completions)
  install(FILES completion/pmzip.zsh RENAME _pmzip DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/${folder})
endforeach()
