//! Gives the page's module a smaller stack than the default of 1 MiB.
//!
//! The constants lie after the stack. While they end below 1 MiB, each of their many addresses in
//! the code takes three bytes instead of four, which shortens the download. The solver's module
//! keeps the default.

const PAGE_STACK_BYTES: usize = 704 * 1024;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("TARGET").is_ok_and(|target| target == "wasm32-unknown-unknown") {
        println!("cargo::rustc-link-arg-bin=app=-zstack-size={PAGE_STACK_BYTES}");
    }
}
