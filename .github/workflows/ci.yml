# Runs the steps of .ci/run side by side. To fuzz in your own CI, copy this file and keep `fuzz`.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    strategy:
      fail-fast: false
      matrix:
        step: [lint, test, python, install, x86, arm, oldest, targets, package, fuzz]
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - run: .ci/run ${{ matrix.step }}
        env:
          FUZZ_SECONDS: 60
      - name: Keep the input that failed
        if: failure() && matrix.step == 'fuzz'
        uses: actions/upload-artifact@v4
        with:
          name: fuzz-artifacts
          path: fuzz/artifacts
