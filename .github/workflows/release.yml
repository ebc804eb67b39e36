name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # A package runs only on systems whose C library is as new as its builder's, so this builds on Debian 12.
          - { system: ubuntu-latest, container: "rust:1.95-bookworm", script: build-deb }
          - { system: windows-latest, script: build-windows }
          - { system: macos-latest, script: build-macos }
    runs-on: ${{ matrix.system }}
    container: ${{ matrix.container }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - if: runner.os != 'Linux'
        run: rustup update stable && rustup default stable
      - run: cargo test --locked
      - if: runner.os == 'Windows'
        run: |
          choco install nsis --no-progress -y
          echo 'C:\Program Files (x86)\NSIS' >>"$GITHUB_PATH"
      - run: packaging/${{ matrix.script }}
      - run: '"$(find target -type f -path "*/dist/leitmotif" -o -path "*/dist/leitmotif.exe")" mine --example ontouml --top 3'
      - if: runner.os == 'Linux'
        name: Pack the same for other distributions
        run: |
          dpkg-deb --extract target/leitmotif_*.deb leitmotif
          tar czf target/leitmotif-linux-x86_64.tar.gz --transform 's/^usr/leitmotif/' -C leitmotif usr
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.system }}
          path: target/leitmotif[-_]*
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft ./*
        env:
          GH_TOKEN: ${{ github.token }}
