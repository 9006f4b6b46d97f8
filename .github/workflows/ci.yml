# This workflow has not been run on GitHub yet. docs/releasing.md says what it does.
name: CI

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 75
    strategy:
      fail-fast: false
      matrix:
        node: [20, 22, 24, 26]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - uses: actions/cache@v4
        with:
          path: .cache/code-server-*
          key: code-server-${{ matrix.node }}-${{ hashFiles('scripts/lib/code-server.ts') }}
      # The runner already has Chrome and the other tools.
      - run: sudo apt-get update && sudo apt-get install --yes libwww-perl php-cli ripgrep
      - run: .ci/run
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: failures-node-${{ matrix.node }}
          path: .cache/failures/
          include-hidden-files: true
          if-no-files-found: ignore

  desktop:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci
      - run: xvfb-run --auto-servernum npx mocha --exit test/vscode/extension-host.test.ts
        env:
          MICROBROWSER_VSCODE: stable

  wine:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: sudo apt-get update && sudo apt-get install --yes --no-install-recommends wine wine64
      - run: npm run test:windows

  package:
    needs: [test, desktop, wine]
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm run package && npm pack
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: |
            *.vsix
            *.tgz
