# A tag such as v1.2.3 makes a GitHub release whose tarball holds a prebuilt addon for each platform below.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  prebuild:
    strategy:
      fail-fast: false
      matrix:
        # The oldest Linux on offer, since an addon needs at least the glibc that it was linked against.
        os: [ubuntu-22.04, ubuntu-22.04-arm, macos-15, macos-15-intel, windows-2022]
    runs-on: ${{ matrix.os }}
    env:
      MACOSX_DEPLOYMENT_TARGET: "13.3"
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm pack
      - name: Use the tarball outside the checkout
        run: |
          mkdir ../consumer
          cp .ci/consumer/* ails-ahd-*.tgz ../consumer
          cd ../consumer
          npm init --yes
          npm install ./ails-ahd-*.tgz
          node use.mjs
      - uses: actions/upload-artifact@v4
        with:
          name: prebuild-${{ matrix.os }}
          path: prebuilds
          if-no-files-found: error

  release:
    needs: prebuild
    runs-on: ubuntu-22.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - uses: actions/download-artifact@v4
        with:
          pattern: prebuild-*
          path: prebuilds
          merge-multiple: true
      - run: npm pack
      - uses: actions/upload-artifact@v4
        with:
          name: tarball
          path: ails-ahd-*.tgz
      - if: github.ref_type == 'tag'
        run: |
          test "$GITHUB_REF_NAME" = "v$(node -p "require('./package.json').version")"
          gh release create "$GITHUB_REF_NAME" ails-ahd-*.tgz --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
