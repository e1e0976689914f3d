//! The command line when it is steered or stopped.
#![cfg(unix)]

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

fn start(arguments: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_kinterval"));
    command.args(arguments.split(' ')).stdin(Stdio::piped()).stdout(Stdio::piped());
    command.stderr(Stdio::piped()).spawn().unwrap()
}

fn fed(arguments: &str, input: &str) -> Child {
    let mut child = start(arguments);
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child
}

fn ending(child: Child) -> (Option<i32>, String) {
    let output = child.wait_with_output().unwrap();
    (output.status.code(), String::from_utf8(output.stdout).unwrap())
}

/// As GNU `timeout` does.
fn terminate_twice(child: &Child) {
    let script = format!("kill -TERM {0}; kill -TERM {0}", child.id());
    Command::new("sh").args(["-c", &script]).status().unwrap();
}

/// The largest cut of a complete graph takes far too long to prove.
fn endless() -> String {
    (1..=60).flat_map(|a| (1..a).map(move |b| format!("1 {a} {b} 0\n1 -{a} -{b} 0\n"))).collect()
}

#[test]
fn a_repeated_signal_loses_no_answer() {
    for (flag, code) in [("", 3), (" --evaluation-exit-codes", 10)] {
        let mut child = fed(&format!("maxsat - -v{flag}"), &endless());
        let mut log = BufReader::new(child.stderr.take().unwrap()).lines();
        assert!(log.any(|line| line.unwrap().contains("level 2")));
        terminate_twice(&child);
        assert!(log.any(|line| line.unwrap().contains("no optimum: interrupted")));
        let (found, output) = ending(child);
        assert!(
            found == Some(code) && output.contains("\ns SATISFIABLE\nv "),
            "{found:?}: {output}"
        );
    }
}

#[test]
fn a_signal_during_reading_still_gets_a_reply() {
    for (flag, code) in [("", 3), (" --evaluation-exit-codes", 0)] {
        let mut child = start(&format!("maxsat -{flag}"));
        // This is more than a pipe holds, so reading has begun once it is written.
        let mut input = child.stdin.take().unwrap();
        input.write_all("1 1 2 0\n".repeat(300_000).as_bytes()).unwrap();
        terminate_twice(&child);
        assert_eq!(ending(child), (Some(code), "c lower bound 0\ns UNKNOWN\n".into()));
    }
}

#[test]
fn a_method_can_be_forced_where_it_applies() {
    let triangle = "1 1 2 0\n1 -1 -2 0\n1 2 3 0\n1 -2 -3 0\n1 1 3 0\n1 -1 -3 0\n";
    for (method, words) in
        [("paper", "the paper's DP"), ("frontier", "the frontier DP"), ("cores", "core-guided")]
    {
        let (code, output) = ending(fed(&format!("maxsat - --method {method}"), triangle));
        assert!(
            code == Some(30) && output.contains(words) && output.contains("\no 1\n"),
            "{output}"
        );
    }
    assert_eq!(ending(fed("count - --method cores", "a b")), (Some(2), String::new()));
}

#[test]
fn the_time_also_ends_while_the_input_stalls() {
    for (command, output) in [
        ("maxsat", "c lower bound 0\ns UNKNOWN\n"),
        ("count", "s UNKNOWN\n"),
        ("models --json", ""),
    ] {
        let mut child = start(&format!("{command} - --timeout 0"));
        let _open_pipe = child.stdin.take();
        assert_eq!(ending(child), (Some(3), output.into()));
    }
}
