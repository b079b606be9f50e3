name: Build the app

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - name: Install what Qt needs
        if: runner.os == 'Linux'
        run: .ci/system-packages
      - run: python -m pip install ".[build]"
      - run: python packaging/build.py
      - uses: actions/upload-artifact@v4
        with:
          name: Starpair-${{ matrix.os }}
          path: dist/Starpair-*
