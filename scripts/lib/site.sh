# shellcheck shell=bash
# The site's build, and the two tools that only it needs. tools.sh sources this.

TRUNK_VERSION=0.21.14
BINDGEN_VERSION=$(sed -n 's/^wasm_bindgen = "\(.*\)"/\1/p' Trunk.toml)

# The place of every possible panic, and the fields of what it prints, would add much to the page's download.
# Only unstable flags leave them out. A panic still has its message, and `trunk serve` keeps all of it.
SMALL_SITE_ENV=(RUSTC_BOOTSTRAP=1 "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=-Zlocation-detail=none -Zfmt-debug=shallow")

rust_host() { rustc --version --verbose | sed -n 's/^host: //p'; }

# download_tool COMMAND URL: takes a program from the archive that its makers publish.
download_tool() {
    has curl || return 1
    local folder=$TOOLS/download-$1
    rm -rf "$folder"
    mkdir -p "$folder" "$TOOLS/bin"
    curl --fail --silent --location --connect-timeout 10 --max-time 120 "$2" | tar -xzf - -C "$folder" 2> /dev/null || return 1
    say "Downloaded $2"
    find "$folder" -type f -name "$1" -exec ln -sf {} "$TOOLS/bin/$1" \;
    hash -r
}

# A later patch release of Trunk reads the same settings.
has_trunk() {
    local version
    version=$(trunk --version 2> /dev/null | cut -d ' ' -f 2) || return 1
    [[ $version = "${TRUNK_VERSION%.*}".* ]] && is_at_least "$version" $TRUNK_VERSION
}

find_prebuilt_trunk() {
    if conda_install "$TOOLS/trunk" trunk=$TRUNK_VERSION; then
        mkdir -p "$TOOLS/bin"
        ln -sf "$TOOLS/trunk/bin/trunk" "$TOOLS/bin/trunk"
        hash -r
        has_trunk && return 0
    fi
    download_tool trunk "https://github.com/trunk-rs/trunk/releases/download/v$TRUNK_VERSION/trunk-$(rust_host).tar.gz" && has_trunk
}

need_trunk() {
    has_trunk || find_prebuilt_trunk && return 0
    # GCC 16 rejects the AVX-512 code of Trunk's libdeflate, which these two macros leave out.
    CFLAGS="${CFLAGS:-} -DLIBDEFLATE_ASSEMBLER_DOES_NOT_SUPPORT_AVX512VNNI -DLIBDEFLATE_ASSEMBLER_DOES_NOT_SUPPORT_VPCLMULQDQ" \
        compile_crate trunk $TRUNK_VERSION --locked
    hash -r
}

# The tool must be of exactly the library's version.
need_bindgen() {
    has_version wasm-bindgen "$BINDGEN_VERSION" && return 0
    local host
    host=$(rust_host)
    local archive=wasm-bindgen-$BINDGEN_VERSION-${host/x86_64-unknown-linux-gnu/x86_64-unknown-linux-musl}.tar.gz
    download_tool wasm-bindgen "https://github.com/wasm-bindgen/wasm-bindgen/releases/download/$BINDGEN_VERSION/$archive" &&
        has_version wasm-bindgen "$BINDGEN_VERSION" && return 0
    compile_crate wasm-bindgen-cli "$BINDGEN_VERSION" --bin wasm-bindgen
}

# Covers dist/ too, since `trunk serve` writes a debug build there.
site_fingerprint() {
    mkdir -p dist
    find dist src www .cargo scripts/lib index.html build.rs LICENSE Trunk.toml Cargo.toml Cargo.lock package-lock.json -type f -exec cksum {} + | sort | cat - <(echo "${KINTERVAL_SITE:-}") | cksum
}

is_site_current() { [ "$(cat target/site-fingerprint 2> /dev/null)" = "$(site_fingerprint)" ]; }

# Writes the release site to dist/, unless it is there already.
build_site() {
    need_node
    is_site_current || need_wasm_target
    need_node_packages
    is_site_current && return 0
    stage "Finding Trunk" need_trunk
    stage "Finding wasm-bindgen" need_bindgen
    stage "Fetching the crates" "${WASM_ENV[@]}" cargo fetch --quiet --locked
    # The offline flag only keeps Trunk from downloading tools; Cargo has fetched the crates by then.
    stage "Building the page and its solver" "${WASM_ENV[@]}" "${SMALL_SITE_ENV[@]}" trunk build --release --offline --locked
    mkdir -p target
    site_fingerprint > target/site-fingerprint
}
