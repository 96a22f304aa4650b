# Fuzzes the targets that a pull request affects, which fuzz-coverage.yml tells. A crash that the
# build of fuzz-builds.yml has too is an old one, and is not held against the change.
name: Fuzz a change (undefined)
on: pull_request
permissions: read-all
concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true
jobs:
  fuzz:
    uses: ./.github/workflows/fuzz.yml
    with: { mode: code-change, sanitizer: undefined, seconds: 900 }
