# Records which files each target reaches, so that a pull request is fuzzed with the right ones.
name: Measure the fuzzers' coverage
on:
  schedule:
    - cron: "17 11 * * *"
  workflow_dispatch:
permissions: read-all
jobs:
  coverage:
    uses: ./.github/workflows/fuzz.yml
    with: { mode: coverage, sanitizer: coverage, seconds: 3600 }
