# shellcheck shell=bash
# The Rust toolchain, its components and its targets. tools.sh sources this.

RUST_VERSION=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
WASM_TARGET=wasm32-unknown-unknown
WINDOWS_TARGET=x86_64-pc-windows-msvc

# rust_version [ENVIRONMENT...]
rust_version() { "$@" rustc --version | cut -d ' ' -f 2; }
has_rust_target() { [ -d "$(rustc --print target-libdir --target "$1")" ]; }

has_debian_rust() {
    [ -x /usr/bin/cargo-clippy ] && [ -x /usr/bin/rustfmt ] && has wasm-ld-22 &&
        [ -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library" ]
}

need_debian_rust() {
    has_debian_rust && return 0
    INSTEAD="Install Rust $RUST_VERSION or later with rustup, add its $WASM_TARGET target, and run this again." \
        apt_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22 gcc libc6-dev
}

# Rust links with the C compiler. On macOS `cc` is there even when the tools behind it are not, so it is tried.
need_c_compiler() {
    "${CC:-cc}" -E -x c - <<< '#include <stdio.h>' > /dev/null 2>&1 && return 0
    INSTEAD="Rust needs a C compiler to link. Install gcc or clang (on macOS: xcode-select --install), and run this again." \
        apt_install gcc libc6-dev
}

need_rust() {
    has cargo || need_debian_rust
    local version
    version=$(rust_version)
    is_at_least "$version" "$RUST_VERSION" || fail "Rust $RUST_VERSION or later is needed, and this is $version. rustup installs it beside the one that you have."
    need_c_compiler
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
    [ "$route" = rustup ] && has_rust_target $WASM_TARGET && return 0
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

# Sets WINDOWS_ENV, the variables with which `cargo check` finds the standard library for Windows.
# It fails if neither conda-forge nor rustup has that library for this compiler.
find_windows_target() {
    WINDOWS_ENV=(env)
    has_rust_target $WINDOWS_TARGET && return 0
    local version sysroot
    version=$(rust_version)
    sysroot=$TOOLS/rust-std-windows-$version
    if [ -d "$sysroot/lib/rustlib/$WINDOWS_TARGET" ] || conda_install "$sysroot" "rust-std-$WINDOWS_TARGET=$version"; then
        WINDOWS_ENV+=("CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS=--sysroot=$sysroot")
        return 0
    fi
    has rustup && timeout_after 90 rustup target add $WINDOWS_TARGET
}

# lint_level [ENVIRONMENT...]: prints clippy's flag for warnings.
# Each Rust has new lints, so only the version that Cargo.toml names is held to having none.
lint_level() {
    if [[ $(rust_version "$@") = "$RUST_VERSION".* ]]; then echo --deny=warnings; else echo --warn=warnings; fi
}

# has_version COMMAND VERSION
has_version() { [[ "$("$1" --version 2> /dev/null) " = *" $2 "* ]]; }

# compile_crate CRATE VERSION [FLAGS]: unoptimised, since a tool compiles for far longer than it runs.
compile_crate() {
    CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=256 \
        CARGO_PROFILE_RELEASE_DEBUG=0 stage "Compiling $1 $2, once" \
        cargo install --quiet --force --root "$TOOLS" "$1" --version "$2" "${@:3}"
}
