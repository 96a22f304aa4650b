# shellcheck shell=bash
# Sourced after common.sh by the scripts that only run pmzip and pmzip-oracle.

# Prints the programs' folder: PMZIP_BIN, or else that of a release build, which it makes.
programs_folder() {
  if [[ -n ${PMZIP_BIN:-} ]]; then
    (cd "${caller:?}" && realpath "$PMZIP_BIN")
  else
    need_build_tools && configure release && build release pmzip_cli pmzip_oracle &&
      echo "$PWD/build/release/bin"
  fi
}
