name: CI
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  all:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 60
    env:
      PMZIP_CORPUS: corpus
    steps:
      # Before the checkout, which otherwise gives files and no repository.
      - run: apt-get update && apt-get install -y git
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD"
      - uses: actions/cache@v4
        with:
          path: corpus
          key: corpus-${{ hashFiles('ci/corpus-hashes.txt') }}
      - run: ci/corpus
      - run: .ci/run
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: coverage-and-findings
          path: |
            build/coverage/html
            fuzz/regressions
