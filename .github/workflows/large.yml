# The reference on long texts, and blocks of 1 GiB, which take too long for every change.
name: Large inputs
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
