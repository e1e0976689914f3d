# shellcheck shell=bash
# Sets up whatever a script lacks, says so, and is quick once it is there.
# Sourcing this moves to the project's root. Compiled tools are cached outside the checkout.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

TOOLS=${KINTERVAL_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/kinterval/tools}
RUST_VERSION=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
TESTING_NODE_VERSION=20
TRUNK_VERSION=0.21.14
WASM_TARGET=wasm32-unknown-unknown
export PATH="$TOOLS/bin:$PWD/node_modules/.bin:$PATH"

say() { printf '\033[1m==> %s\033[0m\n' "$*" >&2; }
fail() { say "$*"; exit 1; }
has() { command -v "$1" > /dev/null; }
timeout_after() { if has timeout; then timeout "$@"; else "${@:2}"; fi; }

# apt would make room for a package by removing those that it conflicts with, so it is told not to.
apt_install() {
    has apt-get || fail "Please install: $*"
    say "Installing Debian packages: $*"
    local as_root=(env DEBIAN_FRONTEND=noninteractive) conflicting
    [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
    "${as_root[@]}" apt-get update -qq
    conflicting=$(apt-get install --simulate --no-install-recommends "$@" | awk '$1 == "Remv" { printf " %s", $2 }')
    [ -z "$conflicting" ] || fail "Nothing was installed, since that would remove your packages:$conflicting. ${INSTEAD:-}"
    "${as_root[@]}" apt-get install -y -qq --no-remove --no-install-recommends "$@" > /dev/null
}

# is_at_least VERSION LEAST
is_at_least() { [ "$(printf '%s\n' "$1" "$2" | sort -t . -k 1,1n -k 2,2n | head -n 1)" = "$2" ]; }

has_debian_rust() {
    [ -x /usr/bin/cargo-clippy ] && [ -x /usr/bin/rustfmt ] && has wasm-ld-22 &&
        [ -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library" ]
}

need_debian_rust() {
    has_debian_rust && return 0
    local advice="Install Rust $RUST_VERSION or later with rustup, add its $WASM_TARGET target, and run this again."
    has apt-get || fail "$advice"
    INSTEAD=$advice apt_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22 gcc libc6-dev
}

need_rust() {
    has cargo || need_debian_rust
    local version
    version=$(rustc --version | cut -d ' ' -f 2)
    is_at_least "$version" "$RUST_VERSION" || fail "Rust $RUST_VERSION or later is needed, and this is $version. rustup installs it beside the one that you have."
}

# need_rust_component NAME SUBCOMMAND
need_rust_component() {
    cargo "$2" --version > /dev/null 2>&1 && return 0
    say "Adding rustup's $1"
    has rustup && timeout_after 90 rustup component add "$1" && return 0
    need_debian_rust
    PATH=$TOOLS/bin:$PWD/node_modules/.bin:/usr/bin:$PATH
}

# Sets WASM_ENV, the variables for every wasm build: none with rustup's target, and otherwise those
# that make Debian's compiler build the standard library from source, in a target folder of its own.
# KINTERVAL_WASM_ROUTE=debian takes the second way regardless.
need_wasm_target() {
    WASM_ENV=(env)
    need_rust
    local route=${KINTERVAL_WASM_ROUTE:-rustup}
    [ "$route" = rustup ] && [ -d "$(rustc --print target-libdir --target $WASM_TARGET)" ] && return 0
    # rustup is asked on every run, until one of the two ways is in place.
    if [ "$route" = rustup ] && has rustup && ! has_debian_rust; then
        say "Adding rustup's $WASM_TARGET target"
        timeout_after 90 rustup target add $WASM_TARGET && return 0
        has apt-get || fail "rustup could not download the target. Check the connection, and run this again."
        say "rustup could not download it; using Debian's Rust for WebAssembly"
    fi
    need_debian_rust
    WASM_ENV+=("PATH=$TOOLS/bin:$PWD/node_modules/.bin:/usr/bin:$PATH" RUSTC_BOOTSTRAP=1
        "CARGO_UNSTABLE_BUILD_STD=std,panic_abort" CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
        "CARGO_TARGET_DIR=$PWD/target/debian")
}

# need_crate COMMAND CRATE VERSION [FLAGS]: unoptimised, since a tool compiles for far longer than it runs.
need_crate() {
    local command=$1 crate=$2 version=$3
    shift 3
    [[ $("$command" --version 2> /dev/null) != *" $version"* ]] || return 0
    say "Compiling $crate $version into $TOOLS (once; a few minutes)"
    CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=256 \
        CARGO_PROFILE_RELEASE_DEBUG=0 cargo install --quiet --root "$TOOLS" "$crate" --version "$version" "$@"
}

need_node_packages() {
    has npm || apt_install nodejs npm
    cmp -s package-lock.json node_modules/.installed && return 0
    say "Installing npm packages into node_modules"
    npm ci --no-audit --no-fund --loglevel error
    cp package-lock.json node_modules/.installed
}

# Building and serving work with an older Node.js; Playwright does not.
need_node_for_testing() {
    has node || apt_install nodejs npm
    local version
    version=$(node --version)
    is_at_least "${version#v}" $TESTING_NODE_VERSION ||
        fail "The tests and benchmarks need Node.js $TESTING_NODE_VERSION or later, and this is $version. Debian 12's own is too old: get one from nodejs.org, or with a version manager."
}

# Exports CHROMIUM: the setting if there is one, else a browser on PATH, else Debian's.
need_chromium() {
    local name
    for name in "${CHROMIUM:-}" chromium chromium-browser google-chrome; do
        if [ -n "$name" ] && has "$name"; then
            CHROMIUM=$(command -v "$name")
            export CHROMIUM
            return 0
        fi
    done
    apt_install chromium
    export CHROMIUM=/usr/bin/chromium
}

# Exports FIREFOX, found like CHROMIUM.
need_firefox() {
    has "${FIREFOX:-firefox-esr}" || has firefox || apt_install firefox-esr
    FIREFOX=$(command -v "${FIREFOX:-firefox-esr}" || command -v firefox)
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

# Covers dist/ too, since `trunk serve` writes a debug build there.
site_fingerprint() {
    mkdir -p dist
    find dist src www docs/{one-side,hardness}.md .cargo scripts/lib index.html LICENSE Trunk.toml Cargo.toml Cargo.lock package-lock.json -type f -exec cksum {} + | sort | cksum
}

is_site_current() { [ "$(cat target/site-fingerprint 2> /dev/null)" = "$(site_fingerprint)" ]; }

# Writes the release site to dist/, unless it is there already.
build_site() {
    need_node_packages
    is_site_current && return 0
    need_wasm_target
    need_crate trunk trunk $TRUNK_VERSION --locked
    need_crate wasm-bindgen wasm-bindgen-cli "$(sed -n 's/^wasm_bindgen = "\(.*\)"/\1/p' Trunk.toml)" --bin wasm-bindgen
    say "Building the site"
    # The offline flag only keeps Trunk from downloading tools; Cargo has fetched the crates by then.
    "${WASM_ENV[@]}" cargo fetch --quiet --locked
    "${WASM_ENV[@]}" trunk build --release --offline --locked
    mkdir -p target
    site_fingerprint > target/site-fingerprint
}
