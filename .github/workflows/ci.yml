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
    timeout-minutes: 40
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
