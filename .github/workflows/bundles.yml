name: Bundles

on:
  push:
    tags: ["*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  bundle:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-24.04, python: "3.11" }
          # GLFW gets no OpenGL 3.3 on these runners, so there the check leaves out PNG, GIF, WebP and the window.
          - { runner: windows-2025, python: "3.12", check: --opengl-is-optional }
          - { runner: macos-15, python: "3.12", check: --opengl-is-optional }
          # Dear ImGui has a wheel for an Intel Mac only on Python 3.11.
          - { runner: macos-15-intel, python: "3.11", check: --opengl-is-optional }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    env:
      UV_PYTHON: ${{ matrix.python }}
      UV_PYTHON_DOWNLOADS: never
      PYTHONUTF8: 1
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - run: python -m pip install uv
      - name: Install a display and software OpenGL
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb xdotool x11-utils desktop-file-utils libgl1 libegl1 libgl1-mesa-dri
      - name: Build
        run: uv run --group bundle python app/bundle/build.py
      - name: Check
        run: uv run --group bundle python -m tests.bundle.smoke dist/Rotascope-* ${{ matrix.check }}
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.runner }}
          path: dist/Rotascope-*
          if-no-files-found: error

  release:
    if: github.ref_type == 'tag'
    needs: bundle
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          path: dist
          merge-multiple: true
      - name: Attach the archives to a draft release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: gh release create "$GITHUB_REF_NAME" dist/* --draft --verify-tag --title "Rotascope $GITHUB_REF_NAME" --notes ""
