# shellcheck shell=bash
# Sourced by the scripts in ci/. Moves to the repository's root; $caller is where the user was.

set -euo pipefail
caller=$PWD
cd "$(dirname "${BASH_SOURCE[0]}")/.."

die() {
  echo "$(basename "$0"): $*" >&2
  exit 2
}

# Installs those of the Debian packages that are missing.
need() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so these must be installed already: $*" >&2
    return
  fi
  local package missing=() root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    command -v sudo >/dev/null || die "as root, run: apt-get install ${missing[*]}"
    root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  "${root[@]}" apt-get update -qq >&2
  "${root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

need_build_tools() {
  need g++ cmake ninja-build pkgconf libxxhash-dev libfmt-dev nlohmann-json3-dev \
    libzip-dev liblzma-dev
}

need_test_tools() {
  need_build_tools
  need libgtest-dev libgmock-dev librapidcheck-dev libz3-dev libbenchmark-dev python3-pytest \
    libzstd-dev 7zip git curl ca-certificates unzip dpkg-dev file
  need python3-dev python3-pip python3-venv pybind11-dev
}

# The options that add the Python package, for Debian's Python, which has pytest.
# shellcheck disable=SC2034
with_python=(-DPMZIP_BUILD_PYTHON=ON -DPython3_EXECUTABLE=/usr/bin/python3)

# The packages whose files make up the benchmark's record set.
need_record_set() {
  need iso-codes unicode-data ieee-data libstdc++-12-dev
}

need_clang() {
  need clang-16 libclang-rt-16-dev llvm-16
}

need_lint_tools() {
  need_test_tools
  need clang-format-16 clang-tidy-16 mypy flake8 shellcheck jq python3-matplotlib python3-tabulate
}

# An older CMake would only say that it does not know the version of the presets file.
require_cmake() {
  local least=3.25 found
  command -v cmake >/dev/null || die "CMake $least or later is needed, and there is no cmake"
  found=$(cmake --version | sed -n '1s/.* version //p')
  printf '%s\n' "$least" "$found" | sort -V -C ||
    die "CMake $least or later is needed, and $(command -v cmake) is version $found"
}

# configure PRESET [OPTION...]
configure() {
  require_cmake
  cmake --preset "$@" >/dev/null
}

# build PRESET [TARGET...]. Ninja's own number of jobs, cores plus two, only costs memory.
build() {
  local preset=$1
  shift
  cmake --build --preset "$preset" -j "$(nproc)" ${1:+--target} "$@" >&2
}

# run_tests PRESET [CTEST OPTION...]
run_tests() {
  local preset=$1
  shift
  ctest --test-dir "build/$preset" -j "$(nproc)" --output-on-failure --no-tests=error \
    --timeout 900 --progress "$@"
}

# The tests run elsewhere, so they need the corpora's full path.
if [[ -n ${PMZIP_CORPUS:-} && $PMZIP_CORPUS != /* ]]; then
  export PMZIP_CORPUS=$caller/$PMZIP_CORPUS
fi
