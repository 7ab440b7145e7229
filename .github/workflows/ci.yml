name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 55
    # .ci/run installs Debian's packages. Ubuntu has Chromium only as a snap.
    container: debian:12
    steps:
      - run: apt-get update -qq && apt-get install -y -qq ca-certificates curl git libicu72 libssl3
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # .ci/api-compat builds the released commits.
      # In a container the checkout belongs to another user, and git would refuse to read it.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - uses: actions/setup-node@v4
        with:
          node-version: 22 # The oldest that Azurite supports.
      - run: bash .ci/run

  # The README's two commands, as a newcomer types them.
  readme:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: pwsh
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - name: dotnet run
        run: |
          $site = Start-Process dotnet -ArgumentList 'run --project src/WebApp' -NoNewWindow -PassThru
          try {
            curl --fail --silent --show-error --retry 150 --retry-delay 2 --retry-all-errors http://localhost:5080/en
            if ($LASTEXITCODE -ne 0) { throw 'The site did not serve its home page.' }
          }
          finally {
            # With its child processes, because Windows cannot rebuild a running program.
            $site.Kill($true)
            $site.WaitForExit()
          }
      - name: dotnet test
        # GitHub sets CI=true, with which a test that needs PostgreSQL or Redis fails instead of skipping.
        run: |
          Remove-Item Env:CI
          dotnet test
