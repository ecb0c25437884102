name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: cargo test --locked
      - run: pip install . fonttools pytest
      - run: pytest tests/installed/test_module.py
      - name: Use the action
        uses: ./
        with:
          paths: fixtures/family

  # Lints, real fonts, the peers and each way of installing.
  everything:
    runs-on: ubuntu-latest
    # The second suite's figures are of this release's fonts.
    container: rust:1-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: git config --global --add safe.directory "*"
      - run: rustup component add clippy rustfmt
      - run: .ci/run
