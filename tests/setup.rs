//! The set-up scripts, run against stand-ins for apt, rustup, conda, curl and Node.js.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::process::Command;

/// All else is missing from the `PATH`, so nothing real can be installed.
const REAL_COMMANDS: [&str; 17] = [
    "awk", "bash", "cat", "cksum", "cut", "dirname", "env", "find", "gzip", "head", "ln", "mkdir",
    "rm", "sed", "sort", "tar", "cp",
];

/// A copy of the scripts on a machine of its own.
struct Machine(PathBuf);

impl Machine {
    fn new(name: &str) -> Self {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        _ = fs::remove_dir_all(&root);
        for folder in ["bin", "scripts/lib", "src", "www", "docs", ".cargo", "target"] {
            fs::create_dir_all(root.join(folder)).unwrap();
        }
        for file in [
            "scripts/lib/tools.sh",
            "scripts/lib/rust.sh",
            "scripts/lib/site.sh",
            "build.rs",
            "LICENSE",
            "Cargo.toml",
            "Cargo.lock",
            "Trunk.toml",
            "index.html",
            "package-lock.json",
        ] {
            fs::copy(file, root.join(file)).unwrap();
        }
        let folders = std::env::var_os("PATH").unwrap();
        for command in REAL_COMMANDS {
            let mut places = std::env::split_paths(&folders).map(|folder| folder.join(command));
            symlink(places.find(|place| place.exists()).unwrap(), root.join("bin").join(command))
                .unwrap();
        }
        Self(root).with("id", "echo 0").with("cc", "")
    }

    fn with(self, command: &str, script: &str) -> Self {
        let file = self.0.join("bin").join(command);
        fs::write(&file, format!("#!/bin/sh\necho \"{command} $*\" >> calls\n{script}\n")).unwrap();
        fs::set_permissions(file, fs::Permissions::from_mode(0o755)).unwrap();
        self
    }

    /// The error's text, if it fails.
    fn run(&self, script: &str) -> Result<(), String> {
        let output = Command::new(self.0.join("bin/bash"))
            .args(["-c", &format!("source scripts/lib/tools.sh; {script}")])
            .current_dir(&self.0)
            .env_clear()
            .envs([("PATH", self.0.join("bin")), ("HOME", self.0.clone())])
            .output()
            .unwrap();
        if output.status.success() {
            Ok(())
        } else {
            Err(String::from_utf8(output.stderr).unwrap())
        }
    }

    fn calls(&self) -> String {
        fs::read_to_string(self.0.join("calls")).unwrap()
    }
}

// One test, since a script that one thread is still writing cannot be run while another forks.
#[test]
fn set_up_keeps_its_promises() {
    no_package_is_ever_removed();
    a_failed_download_is_tried_again();
    an_old_node_is_named();
    what_apt_lacks_gets_advice();
    a_missing_c_compiler_is_noticed();
    trunk_is_compiled_only_as_the_last_resort();
    warnings_are_denied_only_on_the_named_rust();
    browsers_are_found_among_applications();
    a_site_that_another_build_overwrote_is_not_current();
}

fn no_package_is_ever_removed() {
    let machine = Machine::new("conflict").with("apt-get", "echo 'Remv rustup [1.27]'");
    assert!(
        machine.run("apt_install rustc-web").unwrap_err().contains("remove your packages: rustup")
    );
    assert!(!machine.calls().contains("install -y"));

    let machine = Machine::new("no-conflict").with("apt-get", "echo 'Inst rustc-web'");
    assert_eq!(machine.run("apt_install rustc-web"), Ok(()));
    assert!(machine.calls().contains("install -y -qq --no-remove"));
}

fn a_failed_download_is_tried_again() {
    let machine = Machine::new("offline")
        .with("cargo", "")
        .with("rustc", "echo rustc 1.999.0")
        .with("rustup", "exit 1");
    assert!(machine.run("need_wasm_target").unwrap_err().contains("run this again"));
    assert_eq!(machine.with("rustup", "").run("need_wasm_target"), Ok(()));
}

fn what_apt_lacks_gets_advice() {
    let machine = Machine::new("no-rustc-web").with("apt-get", "[ $1 = update ] || exit 100");
    assert!(machine.run("need_rust").unwrap_err().contains("or later with rustup"));
}

fn a_missing_c_compiler_is_noticed() {
    let machine = Machine::new("no-cc").with("cargo", "").with("rustc", "echo rustc 1.999.0");
    assert_eq!(machine.run("need_rust"), Ok(()));
    let error = machine.with("cc", "exit 1").run("need_rust").unwrap_err();
    assert!(error.contains("needs a C compiler"), "{error}");
}

fn trunk_is_compiled_only_as_the_last_resort() {
    let bare = |name| Machine::new(name).with("cargo", "").with("rustc", "echo host: some-host");
    let is_compiled = |machine: Machine| {
        assert_eq!(machine.run("need_trunk"), Ok(()));
        machine.calls().contains("cargo install")
    };
    assert!(!is_compiled(bare("trunk-newer").with("trunk", "echo trunk 0.21.100")));
    assert!(is_compiled(bare("trunk-older").with("trunk", "echo trunk 0.21.2")));
    assert!(is_compiled(bare("trunk-next").with("trunk", "echo trunk 0.22.0")));

    let published = |name| bare(name).with("published", "echo trunk 0.21.14");
    let from_conda = "mkdir -p $5/bin; cp bin/published $5/bin/trunk";
    assert!(!is_compiled(published("trunk-conda").with("conda", from_conda)));
    let from_archive = "cp bin/published trunk; tar -czf - trunk";
    let without_conda = |name| published(name).with("conda", "exit 1");
    assert!(!is_compiled(without_conda("trunk-archive").with("curl", from_archive)));
    assert!(is_compiled(without_conda("trunk-offline").with("curl", "exit 6")));
}

fn warnings_are_denied_only_on_the_named_rust() {
    let named = format!("echo rustc {}.1", env!("CARGO_PKG_RUST_VERSION"));
    let denies = "[ $(lint_level) = --deny=warnings ]";
    let machine = Machine::new("lints").with("rustc", &named);
    assert_eq!(machine.run(denies), Ok(()));
    assert!(machine.with("rustc", "echo rustc 1.999.0").run(denies).is_err());
}

fn browsers_are_found_among_applications() {
    let machine = Machine::new("macos");
    let only_at_home = "APPLICATION_FOLDERS=(~/Applications)";
    let error = machine.run(&format!("{only_at_home}; need_chromium")).unwrap_err();
    assert!(error.contains("set CHROMIUM"), "{error}");
    for (need, variable, app, program) in [
        ("need_chromium", "CHROMIUM", "Google Chrome", "Google Chrome"),
        ("need_firefox", "FIREFOX", "Firefox", "firefox"),
    ] {
        let folder = machine.0.join(format!("Applications/{app}.app/Contents/MacOS"));
        fs::create_dir_all(&folder).unwrap();
        fs::copy(machine.0.join("bin/id"), folder.join(program)).unwrap();
        let found = format!("[ \"${variable}\" = '{}' ]", folder.join(program).display());
        assert_eq!(machine.run(&format!("{only_at_home}; {need}; {found}")), Ok(()));
    }
}

fn an_old_node_is_named() {
    let machine = Machine::new("node").with("node", "echo v18.19.0");
    assert!(
        machine
            .run("need_node_for_testing")
            .unwrap_err()
            .contains("Node.js 20 or later, and this is v18.19.0")
    );
    assert_eq!(machine.with("node", "echo v100.1.0").run("need_node_for_testing"), Ok(()));
}

fn a_site_that_another_build_overwrote_is_not_current() {
    let machine = Machine::new("dist");
    let built =
        "mkdir dist; echo release > dist/index.html; site_fingerprint > target/site-fingerprint";
    assert_eq!(machine.run(&format!("{built}; is_site_current")), Ok(()));
    assert!(machine.run("echo debug > dist/index.html; is_site_current").is_err());
}
