name: Check

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 3 * * 1"

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-24.04
    # The scripts install Debian 12's packages, and .ci/semver must know this Rust's rustdoc.
    container: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # .ci/semver compares with the last release.
      - uses: mamba-org/setup-micromamba@v2
      - run: git config --global --add safe.directory '*'
      - if: github.event_name != 'schedule'
        run: .ci/run
      - if: github.event_name == 'schedule'
        run: .ci/weekly

  elsewhere:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04-arm, macos-latest, windows-latest]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v5
      # Under CI=true a test fails for want of TeX or GNU parallel, and else it is skipped.
      - run: CI=false cargo test --locked --workspace --all-features
        shell: bash
