# shellcheck shell=bash
# Sets up whatever a script lacks, says so, and is quick once it is there.
# Sourcing this moves to the project's root. Tools are cached outside the checkout.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

TOOLS=${KINTERVAL_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/kinterval/tools}
TESTING_NODE_VERSION=20
APPLICATION_FOLDERS=(/Applications "$HOME/Applications")
export PATH="$TOOLS/bin:$PWD/node_modules/.bin:$PATH"

say() { printf '\033[1m==> %s\033[0m\n' "$*" >&2; }
fail() { say "$*"; exit 1; }
has() { command -v "$1" > /dev/null; }
timeout_after() { if has timeout; then timeout "$@"; else "${@:2}"; fi; }

# stage TITLE COMMAND...: says what a long step is, and afterwards how long it took.
stage() {
    local started=$SECONDS
    say "$1"
    "${@:2}"
    say "$1: $((SECONDS - started)) s"
}

# is_at_least VERSION LEAST
is_at_least() { [ "$(printf '%s\n' "$1" "$2" | sort -t . -k 1,1n -k 2,2n -k 3,3n | head -n 1)" = "$2" ]; }

# apt_install PACKAGE...: INSTEAD is the advice for when apt cannot help.
# apt would make room for a package by removing those that it conflicts with, so it is told not to.
apt_install() {
    has apt-get || fail "${INSTEAD:-Please install: $*}"
    say "Installing Debian packages: $*"
    local as_root=(env DEBIAN_FRONTEND=noninteractive)
    [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
    "${as_root[@]}" apt-get update -qq || fail "apt could not update its lists. ${INSTEAD:-}"
    local plan conflicting
    plan=$(apt-get install --simulate --no-install-recommends "$@") || fail "apt cannot install: $*. ${INSTEAD:-}"
    conflicting=$(awk '$1 == "Remv" { printf " %s", $2 }' <<< "$plan")
    [ -z "$conflicting" ] || fail "Nothing was installed, since that would remove your packages:$conflicting. ${INSTEAD:-}"
    "${as_root[@]}" apt-get install -y -qq --no-remove --no-install-recommends "$@" > /dev/null
}

# conda_install FOLDER PACKAGE: takes a package from conda-forge. It fails if no conda client is at hand.
conda_install() {
    local client
    for client in micromamba mamba conda; do
        has "$client" || continue
        say "Installing $2 from conda-forge into $1"
        timeout_after 300 "$client" create --yes --quiet --prefix "$1" --override-channels --channel conda-forge "$2" > /dev/null && return 0
    done
    return 1
}

need_node() {
    has node && has npm && return 0
    INSTEAD="Install Node.js with npm, from nodejs.org or with a version manager, and run this again." apt_install nodejs npm
}

# Building and serving work with an older Node.js; Playwright does not.
need_node_for_testing() {
    has node || need_node
    local version
    version=$(node --version)
    is_at_least "${version#v}" $TESTING_NODE_VERSION ||
        fail "The tests and benchmarks need Node.js $TESTING_NODE_VERSION or later, and this is $version. Debian 12's own is too old: get one from nodejs.org, or with a version manager."
}

need_node_packages() {
    need_node
    cmp -s package-lock.json node_modules/.installed && return 0
    stage "Installing npm packages" npm ci --no-audit --no-fund --loglevel error
    cp package-lock.json node_modules/.installed
}

# find_browser NAME...: prints the first that is a command, or a path inside one of macOS's application folders.
find_browser() {
    local name folder
    for name in "$@"; do
        [ -n "$name" ] || continue
        command -v "$name" && return 0
        for folder in "${APPLICATION_FOLDERS[@]}"; do
            [ -x "$folder/$name" ] && echo "$folder/$name" && return 0
        done
    done
    return 1
}

# Exports CHROMIUM: the setting if there is one, else an installed browser, else Debian's.
need_chromium() {
    local names=("${CHROMIUM:-}" chromium chromium-browser google-chrome
        "Google Chrome.app/Contents/MacOS/Google Chrome" Chromium.app/Contents/MacOS/Chromium)
    find_browser "${names[@]}" > /dev/null ||
        INSTEAD="Install Chrome or Chromium, or set CHROMIUM to its path." apt_install chromium
    CHROMIUM=$(find_browser "${names[@]}")
    export CHROMIUM
}

# Exports FIREFOX, found like CHROMIUM.
need_firefox() {
    local names=("${FIREFOX:-}" firefox-esr firefox Firefox.app/Contents/MacOS/firefox)
    find_browser "${names[@]}" > /dev/null ||
        INSTEAD="Install Firefox, or set FIREFOX to its path." apt_install firefox-esr
    FIREFOX=$(find_browser "${names[@]}")
    export FIREFOX
}

# need_python_packages NAME PACKAGE...: puts a virtual environment with them first on PATH.
need_python_packages() {
    local environment=$TOOLS/python-$1
    shift
    if [ "$(cat "$environment/installed" 2> /dev/null)" != "$*" ]; then
        python3 -c 'import ensurepip' 2> /dev/null || apt_install python3 python3-venv
        say "Installing Python packages into $environment: $*"
        python3 -m venv "$environment"
        "$environment/bin/pip" install --quiet --disable-pip-version-check "$@"
        echo "$*" > "$environment/installed"
    fi
    PATH=$environment/bin:$PATH
}

# shellcheck source=scripts/lib/rust.sh
source scripts/lib/rust.sh
# shellcheck source=scripts/lib/site.sh
source scripts/lib/site.sh
