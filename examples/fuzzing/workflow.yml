# For .github/workflows/ in the repository of a port: five minutes of fuzzing for each change, and
# an hour each night. Set the repository variable PMZIP_REPOSITORY to the OWNER/NAME of the pmzip
# that you use, and PMZIP_REF to one of its releases.
name: Fuzz against pmzip
on:
  push:
  pull_request:
  schedule:
    - cron: "41 3 * * *"
permissions:
  contents: read
jobs:
  fuzz:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/checkout@v4
        with:
          repository: ${{ vars.PMZIP_REPOSITORY }}
          ref: ${{ vars.PMZIP_REF }}
          path: pmzip
      - name: Install pmzip
        run: |
          sudo apt-get update
          sudo apt-get install -y clang libclang-rt-dev cmake ninja-build pkgconf \
            libxxhash-dev libfmt-dev nlohmann-json3-dev libzip-dev liblzma-dev
          cmake -S pmzip -B pmzip/build -G Ninja -DCMAKE_UNITY_BUILD=ON
          cmake --build pmzip/build
          sudo cmake --install pmzip/build
      - name: Build the fuzzer
        run: |
          CC=clang cmake -B build -G Ninja
          cmake --build build --target fuzz_lzw
      # What earlier runs found. A cache cannot be overwritten, so each run saves a new one.
      - uses: actions/cache@v4
        with:
          path: corpus
          key: fuzz-corpus-${{ github.run_id }}
          restore-keys: fuzz-corpus-
      - name: Fuzz
        run: |
          mkdir -p corpus findings
          build/fuzz_lzw corpus -artifact_prefix=findings/ -max_len=65536 -timeout=120 \
            -rss_limit_mb=4096 -max_total_time=${{ github.event_name == 'schedule' && 3600 || 300 }}
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: findings
          path: findings
