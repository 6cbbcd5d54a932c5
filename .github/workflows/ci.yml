name: CI
on: [push, pull_request]
permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        node: [24]
        include:
          - os: ubuntu-latest
            node: "20.19"
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - run: npm test
      - if: runner.os == 'Windows'
        run: node --import tsx --test tools/windows/commands.test.ts

  release-files:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm run release
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: |
            release/*.tgz
            release/*.tar.gz
            release/*.vsix
            release/*.vsix
            release/SHA256SUMS
          if-no-files-found: error

  # The addons are cross-compiled, so each is tried on a machine of its own kind.
  prebuilt-parser:
    needs: release-files
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 10
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - uses: actions/download-artifact@v4
        with:
          name: release
          path: release
      - run: npm install --global --ignore-scripts ./release/*.tgz
      - run: |
          trlc --version --verbose | grep 'parser: native'
          trlc --verify examples/brakes
