#!/usr/bin/env bash
# Builds the fuzz targets into $OUT, from the repository's root. CMake takes $CC, $CXX, $CFLAGS and
# $CXXFLAGS from the environment.
set -euo pipefail
work=${WORK:-build}/clusterfuzzlite

# xxHash is linked statically, since the targets run on a machine without it.
cmake -S . -B "$work" -G Ninja -DCMAKE_BUILD_TYPE=None -DPMZIP_BUILD_PROGRAMS=OFF \
  -DCMAKE_UNITY_BUILD=ON -DPMZIP_UNITY_ENGINES=ON \
  -DPMZIP_BUILD_FUZZERS=ON -DPMZIP_FUZZING_ENGINE="$LIB_FUZZING_ENGINE" \
  -Dpkgcfg_lib_PMZIP_XXHASH_xxhash="$(pkg-config --variable=libdir libxxhash)/libxxhash.a"
cmake --build "$work" --target pmzip-fuzzer pmzip-fuzz-seeds

"$work/bin/pmzip-fuzz-seeds" "$work/seeds"
for seeds in "$work"/seeds/*; do
  target=$OUT/$(basename "$seeds")
  cp "$work/bin/pmzip-fuzzer" "$target"
  zip -q -j "${target}_seed_corpus.zip" "$seeds"/*
  printf '[libfuzzer]\nmax_len = 2048\n' >"$target.options"
done
