name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  binary:
    strategy:
      matrix:
        # A Linux binary needs a C library that is at least as new as the one it was built with.
        system: [ubuntu-22.04, macos-15, macos-15-intel, windows-2022]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v6
      - run: rustup default 1.95
      - run: cargo install --locked --debug cargo-dist --version "$(scripts/release dist-version)"
      - run: scripts/release binary "$GITHUB_REF_NAME"
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.system }}
          path: target/release-files

  site:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - run: rustup default 1.95 && rustup target add wasm32-unknown-unknown
      - run: cargo install --debug wasm-bindgen-cli --version "$(scripts/site --bindgen-version)"
      - run: scripts/release site
      - uses: actions/upload-artifact@v7
        with:
          name: site
          path: target/release-files

  publish:
    needs: [binary, site]
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          path: files
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" files/* --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
