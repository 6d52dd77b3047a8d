# shellcheck shell=bash
# What the scripts share. Sourcing it moves to the repository's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# shellcheck source=scripts/idp.sh
source scripts/idp.sh

# No build server outlives a script.
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 MSBUILDDISABLENODEREUSE=1 DOTNET_CLI_USE_MSBUILD_SERVER=0 UseSharedCompilation=false

fail() {
    echo "$*" >&2
    exit 1
}

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Prints those of the Debian packages that are not installed.
missing_packages() {
    local package
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || echo "$package"
    done
}

install_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian or Ubuntu. Install what answers to these packages, if you have not: $*" >&2
        return
    fi

    local missing policy=/usr/sbin/policy-rc.d status=0
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]} > 0)) || return 0
    echo "Installing ${missing[*]}"
    as_root apt-get update -qq

    # Some of the packages would start a server of their own. This policy says no while they are installed.
    if [[ -e $policy ]]; then
        policy=
    else
        printf '#!/bin/sh\nexit 101\n' | as_root install -m 755 /dev/stdin "$policy"
    fi
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null || status=$?
    [[ -z $policy ]] || as_root rm "$policy"
    return "$status"
}

require_dotnet() {
    dotnet --version >/dev/null 2>&1 && return

    # Ubuntu has it. Debian has it once Microsoft's package feed is added.
    (install_packages dotnet-sdk-10.0) || true
    dotnet --version >/dev/null 2>&1 || fail "Install the .NET 10 SDK: https://learn.microsoft.com/dotnet/core/install/"
}

# Ubuntu's chromium comes under another name, and CHROMIUM may name any Chromium or Chrome.
require_browser() {
    [[ -n ${CHROMIUM:-} ]] || command -v chromium chromium-browser google-chrome >/dev/null ||
        install_packages chromium fonts-liberation || install_packages chromium-browser
}

# Ubuntu has Firefox under another name. Poppler reads what it prints.
require_other_browsers() {
    command -v firefox-esr firefox >/dev/null || install_packages firefox-esr || install_packages firefox
    install_packages webkit2gtk-driver xvfb xauth poppler-utils
}

require_test_programs() {
    require_idp
    require_browser
    require_other_browsers
    install_packages xmlsec1 python3-pysaml2 python3-lasso redis-server libxml2-utils
}

build() {
    dotnet restore "$1" --locked-mode -v quiet
    dotnet build "$1" -c Release --no-restore -v quiet
}

# build_commit COMMIT: publishes that commit's site under .dev/, once, and prints the path of its NyaWeb.dll.
build_commit() {
    local commit folder source
    commit=$(git rev-parse --verify --quiet "$1^{commit}") || fail "There is no commit $1."
    folder=$PWD/.dev/commits/$commit
    if [[ ! -d $folder ]]; then
        source=$(mktemp -d)
        git archive "$commit" | tar -x -C "$source"
        dotnet publish "$source/NyaWeb" -c Release -v quiet -o "$source/out" >&2 || fail "$1 does not build."
        mkdir -p "$(dirname "$folder")"
        mv "$source/out" "$folder"
        rm -rf "$source"
    fi
    echo "$folder/NyaWeb.dll"
}

# Runs one of the tasks in NyaWeb.E2E/Program.cs.
e2e_task() {
    dotnet NyaWeb.E2E/bin/Release/net10.0/NyaWeb.E2E.dll "$@"
}

# wait_for URL PID: waits until the URL answers, for as long as the process lives, but at most a minute.
wait_for() {
    local tries
    for ((tries = 0; tries < 300; tries++)); do
        kill -0 "$2" 2>/dev/null || fail "The server for $1 stopped. Is its port in use?"
        curl --silent --fail --noproxy '*' --output /dev/null "$1" && return
        sleep 0.2
    done
    fail "$1 does not answer."
}

# Stops the script's own background jobs.
stop_jobs() {
    local pid
    for pid in $(jobs -p); do
        kill "$pid" 2>/dev/null || true
    done
    wait
}
