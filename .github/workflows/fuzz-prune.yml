# Drops the inputs that add nothing. The time is shared evenly, and gives each target six minutes to
# run all of its inputs; most need far less.
name: Prune the fuzzers' corpus
on:
  schedule:
    - cron: "17 6 * * *"
  workflow_dispatch:
permissions: read-all
concurrency: fuzz-corpus
jobs:
  prune:
    uses: ./.github/workflows/fuzz.yml
    with: { mode: prune, sanitizer: address, seconds: 14400 }
