# The tests and the installs on Windows and macOS. `.ci/run` is the whole check, for Linux.
name: Windows and macOS

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
        python: ["3.11", "3.13"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
          cache: pip
      - run: python -m pip install -e ".[test]"
      - name: Compile the solver, so that the tests' workers do not each compile it
        run: slope run examples/wall-20ft.toml --out results
      - run: python -m pytest -n auto
      - name: Install a wheel and a git URL, and run each in an empty folder
        if: ${{ !cancelled() }}
        run: python .ci/installs.py
