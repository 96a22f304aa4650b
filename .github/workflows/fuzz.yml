# One job of ClusterFuzzLite, for the fuzz-*.yml workflows to call. A job names its artifacts after
# the targets, and a run can hold only one of each name, so no workflow may call this twice.
name: Fuzz
on:
  workflow_call:
    inputs:
      mode: { type: string, required: true }
      sanitizer: { type: string, required: true }
      # For all targets together. There are about 40.
      seconds: { type: number, required: true }
permissions: read-all
jobs:
  fuzz:
    runs-on: ubuntu-24.04
    steps:
      # The actions read base_os_version from project.yaml before they fetch anything themselves.
      - uses: actions/checkout@v4
      - uses: google/clusterfuzzlite/actions/build_fuzzers@v1
        with:
          language: c++
          github-token: ${{ secrets.GITHUB_TOKEN }}
          sanitizer: ${{ inputs.sanitizer }}
          keep-unaffected-fuzz-targets: ${{ inputs.mode != 'code-change' }}
      - uses: google/clusterfuzzlite/actions/run_fuzzers@v1
        with:
          language: c++
          github-token: ${{ secrets.GITHUB_TOKEN }}
          sanitizer: ${{ inputs.sanitizer }}
          mode: ${{ inputs.mode }}
          fuzz-seconds: ${{ inputs.seconds }}
