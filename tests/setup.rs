//! The set-up scripts, run against stand-ins for apt, rustup and Node.js.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::process::Command;

/// All else is missing from the `PATH`, so nothing real can be installed.
const REAL_COMMANDS: [&str; 12] = [
    "awk", "bash", "cat", "cksum", "cut", "dirname", "env", "find", "head", "mkdir", "sed", "sort",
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
            "LICENSE",
            "Cargo.toml",
            "Cargo.lock",
            "Trunk.toml",
            "index.html",
            "docs/one-side.md",
            "docs/hardness.md",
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
        Self(root).with("id", "echo 0")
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
