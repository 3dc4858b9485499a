name: Standalone program

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  bundle:
    strategy:
      fail-fast: false
      matrix:
        # The program runs on no glibc older than its builder's, so this is an old Ubuntu.
        os: [windows-latest, ubuntu-22.04]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Build and pack
        run: python run.py bundle
      - name: Run every command, every model and the window
        run: python run.py smoke
      - name: Check the version information and the consoles
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $version = (Get-Content dist/Mirante/VERSION.txt).Trim()
          # The PE header's subsystem is 2 for a window alone, and 3 with a console.
          foreach ($each in @{ "mirante-desktop" = 2; "mirante" = 3 }.GetEnumerator()) {
            $file = Get-Item "dist/Mirante/$($each.Key).exe"
            if ($file.VersionInfo.ProductVersion -ne $version) { throw "$file lacks the version" }
            $bytes = [IO.File]::ReadAllBytes($file.FullName)
            $subsystem = [BitConverter]::ToUInt16($bytes, [BitConverter]::ToInt32($bytes, 60) + 92)
            if ($subsystem -ne $each.Value) { throw "$file has subsystem $subsystem" }
          }
      - uses: actions/upload-artifact@v4
        with:
          name: mirante-${{ runner.os }}
          path: dist/mirante-*
          if-no-files-found: error
