name: Tests and Pages

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/cache@v6
        with:
          path: ~/.cache/kinterval/tools
          key: tools-${{ runner.os }}-${{ hashFiles('Trunk.toml', 'scripts/lib/*.sh') }}
      - name: Install the Rust that Cargo.toml names
        shell: bash
        run: rustup default "$(sed -n 's/^rust-version = "\([0-9.]*\)".*/\1/p' Cargo.toml)"
      - run: scripts/test
      # The site that is published is the one that the browser tests have just driven.
      - uses: actions/upload-pages-artifact@v5
        if: github.event_name != 'pull_request'
        with:
          path: dist

  command-line:
    strategy:
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - name: Install the Rust that Cargo.toml names
        shell: bash
        run: rustup default "$(sed -n 's/^rust-version = "\([0-9.]*\)".*/\1/p' Cargo.toml)"
      - run: cargo build --release --locked
      - name: Count a formula's models
        shell: bash
        run: echo 'a | b' | target/release/kinterval count - --json | grep '"count":"3"'

  deploy:
    needs: test
    if: github.event_name != 'pull_request'
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    concurrency:
      group: pages
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
