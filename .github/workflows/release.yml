# Builds the addon for every platform, tries each build where it is to run, and publishes the package with all of them.
# Started by hand, it stops after packing.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

env:
  # The conformance table on the addon, and then every vector level against the plain engine.
  TRY_ADDON: >-
    node dist/cli.js conform --against native &&
    npx vitest run --project native test/engine

jobs:
  linux:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
        libc: [glibc, musl]
        include:
          # Debian 12's compiler makes an addon that needs no newer library than Node 20 does.
          - libc: glibc
            image: node:20-bookworm
            tools: "true"
          - libc: musl
            image: node:20-alpine
            tools: apk add --no-cache g++ make python3
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      # Not as the job's container, since JavaScript actions do not run in Alpine on Arm.
      - name: Build and try
        env:
          IMAGE: ${{ matrix.image }}
          TOOLS: ${{ matrix.tools }}
        run: >-
          docker run --rm --volume "$PWD:/project" --workdir /project "$IMAGE"
          sh -c "$TOOLS && npm ci && npm run build:native && $TRY_ADDON"
      - uses: actions/upload-artifact@v4
        with:
          name: prebuilds-${{ matrix.runner }}-${{ matrix.libc }}
          path: prebuilds
          if-no-files-found: error

  desktop:
    strategy:
      fail-fast: false
      matrix:
        runner: [macos-15, macos-15-intel, windows-2022, windows-11-arm]
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      - run: npm run build:native
      - run: sh -c "$TRY_ADDON"
      - uses: actions/upload-artifact@v4
        with:
          name: prebuilds-${{ matrix.runner }}
          path: prebuilds
          if-no-files-found: error

  publish:
    needs: [linux, desktop]
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      - uses: actions/download-artifact@v4
        with:
          pattern: prebuilds-*
          merge-multiple: true
          path: prebuilds
      - run: npm test
      - run: npm pack
      - uses: actions/upload-artifact@v4
        with:
          name: package
          path: regcomp-*.tgz
      - name: Publish
        if: github.ref_type == 'tag'
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
        run: |
          test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
          registry=$(npm config get registry)
          npm config set "${registry#https:}:_authToken" "$NPM_TOKEN"
          npm publish ./regcomp-*.tgz
