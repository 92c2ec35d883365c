name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  lint:
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22, cache: npm }
      - run: npm ci
      - run: npm run lint
      - run: npm run typecheck

  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22, cache: npm }
      - run: npm ci
        id: install
      - name: Test
        run: npx vitest run --exclude test/main/hosts/electron-smoke.test.ts

      # Each of the rest runs even if an earlier one failed, so that one push shows every fault.
      - name: Let Chromium's sandbox use user namespaces
        if: ${{ !cancelled() && runner.os == 'Linux' }}
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - name: Launch Electron
        if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        shell: bash
        env:
          VOLLAB_REQUIRE_ELECTRON: '1'
        run: |
          npx install-electron
          ${{ runner.os == 'Linux' && 'xvfb-run --auto-servernum' || '' }} npx vitest run electron-smoke
      - name: Build the installers
        id: installers
        if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'
        run: npx electron-builder --publish never
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() && steps.installers.outcome == 'success' }}
        with:
          name: installers-${{ runner.os }}
          path: |
            dist/*.AppImage
            dist/*.dmg
            dist/*.exe
          if-no-files-found: error
