# What takes too long for every change: the reference on long texts, blocks of 1 GiB, the
# longest tests, and the oracle under the sanitizers.
name: Long checks
on:
  schedule:
    - cron: "47 1 * * 0"
  workflow_dispatch:
permissions:
  contents: read
jobs:
  large:
    runs-on: ubuntu-24.04
    container: debian:12
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
      - run: ci/large
  weekly-tests:
    runs-on: ubuntu-24.04
    container: debian:12
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: ci/test -L weekly
      - run: ci/python-install
  oracle-sanitized:
    runs-on: ubuntu-24.04
    container: debian:12
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: ci/sanitize --oracle
