#!/usr/bin/env bash
# Builds the fuzz targets into $OUT, from the repository's root. CMake takes $CC, $CXX, $CFLAGS and
# $CXXFLAGS from the environment. The corpus is compiled in, so there are no seed files.
set -euo pipefail
work=${WORK:-build}/clusterfuzzlite

# One sanitizer keeps the real thresholds, so that those are fuzzed too.
shrink=ON
[[ ${SANITIZER:-} != undefined ]] || shrink=OFF

# The old kind of run path also serves the libraries that our libraries need.
# shellcheck disable=SC2016
LDFLAGS="${LDFLAGS:-} -Wl,--disable-new-dtags" cmake -S . -B "$work" -G Ninja \
  -DCMAKE_BUILD_TYPE=None -DCMAKE_UNITY_BUILD=ON -DPMZIP_UNITY_ENGINES=ON \
  -DPMZIP_BUILD_PROGRAMS=OFF -DPMZIP_BUILD_FUZZERS=ON -DPMZIP_FUZZING_ENGINE="$LIB_FUZZING_ENGINE" \
  -DPMZIP_SHRINK_THRESHOLDS=$shrink -DCMAKE_BUILD_RPATH='$ORIGIN/lib'
cmake --build "$work" --target pmzip-fuzzer
fuzzer=$work/bin/pmzip-fuzzer

# The targets run on a machine that has the C library and none of the others.
mkdir -p "$OUT/lib"
ldd "$fuzzer" |
  awk '$2 == "=>" && $1 !~ /^lib(c|m|dl|rt|pthread|resolv|gcc_s)\.so/ { print $3 }' |
  xargs cp -t "$OUT/lib"

targets=$("$fuzzer")
for target in $targets; do
  cp "$fuzzer" "$OUT/$target"
  printf '[libfuzzer]\nmax_len = 65536\ntimeout = 120\nrss_limit_mb = 4096\n' >"$OUT/$target.options"
done
