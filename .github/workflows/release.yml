# Cross-builds the addons and packs the package, tries that tarball on each platform, and publishes it.
# Started by hand on a branch, it ends with a dry run. `.ci/run` exercises the scripts.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  pack:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - name: Install zig
        run: |
          "$CONDA/bin/conda" create --yes --quiet --prefix "$RUNNER_TEMP/zig" --override-channels -c conda-forge zig=0.15.2
          echo "ZIG=$RUNNER_TEMP/zig/bin/zig" >>"$GITHUB_ENV"
      # The registry accepts a trusted publisher's package only if it names that repository.
      - run: npm pkg set repository.type=git "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
      - run: npm ci
      - run: npm run build:prebuilds
      - run: npm test
      - run: node scripts/release/pack.mjs release
      - uses: actions/upload-artifact@v7
        with:
          name: package
          path: release
          if-no-files-found: error

  try:
    needs: pack
    strategy:
      fail-fast: false
      matrix:
        include:
          - { target: linux-x64-glibc, runner: ubuntu-24.04 }
          - { target: linux-arm64-glibc, runner: ubuntu-24.04-arm }
          - { target: linux-x64-musl, runner: ubuntu-24.04 }
          - { target: linux-arm64-musl, runner: ubuntu-24.04-arm }
          - { target: darwin-x64, runner: macos-15-intel }
          - { target: darwin-arm64, runner: macos-15 }
          - { target: win32-x64, runner: windows-2025 }
          - { target: win32-arm64, runner: windows-11-arm }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with:
          name: package
          path: release
      - if: ${{ !endsWith(matrix.target, 'musl') }}
        uses: actions/setup-node@v7
        with:
          node-version: 24
      - if: ${{ !endsWith(matrix.target, 'musl') }}
        run: node scripts/release/try.mjs release ${{ matrix.target }}
      # Not as the job's container, since JavaScript actions do not run in Alpine on Arm.
      - if: ${{ endsWith(matrix.target, 'musl') }}
        run: >-
          docker run --rm --volume "$PWD:/project" --workdir /project node:24-alpine
          node scripts/release/try.mjs release ${{ matrix.target }}

  publish:
    needs: try
    runs-on: ubuntu-24.04
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          # Its npm can log in as a trusted publisher.
          node-version: 24
      - uses: actions/download-artifact@v8
        with:
          name: package
          path: release
      - env:
          TAG: ${{ github.ref_type == 'tag' && github.ref_name || '' }}
        run: node scripts/release/publish.mjs release "$TAG"
