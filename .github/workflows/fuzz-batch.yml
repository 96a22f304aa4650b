# Two minutes on each target every night, for each sanitizer in a run of its own. The corpus is kept
# among the artifacts.
name: Fuzz everything
on:
  schedule:
    - cron: "17 0 * * *"
    - cron: "17 3 * * *"
  workflow_dispatch:
    inputs:
      sanitizer: { type: choice, options: [address, undefined] }
permissions: read-all
# Each run starts from the corpus that the one before has left.
concurrency: fuzz-corpus
jobs:
  fuzz:
    uses: ./.github/workflows/fuzz.yml
    with:
      mode: batch
      sanitizer: ${{ inputs.sanitizer || (github.event.schedule == '17 3 * * *' && 'undefined' || 'address') }}
      seconds: 4800
