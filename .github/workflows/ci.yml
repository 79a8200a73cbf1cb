# The tests on three systems, and for a tag the archive of each. The scripts do the work.
name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - if: runner.os == 'Linux'
        run: .ci/system-libraries
      - run: python -m pip install -e ".[test,lint]"
      - run: python -m pytest -n auto
      - if: runner.os == 'Linux'
        run: .ci/lint

  archive:
    if: github.ref_type == 'tag'
    needs: test
    strategy:
      fail-fast: false
      matrix:
        # A Linux archive runs only on systems as new as the one that built it.
        system: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - if: runner.os == 'Linux'
        run: .ci/system-libraries
      - run: python bundle/build.py
      - uses: actions/upload-artifact@v7
        with:
          name: guardspace-${{ runner.os }}
          path: dist/
          if-no-files-found: error
