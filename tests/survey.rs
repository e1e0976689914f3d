//! `kinterval survey`, run as a user would. Its columns and keys are promises.
#![cfg(feature = "cli")]

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::{Value, json};

const HEADER: &str = "file,variables,clauses,k_written,k_found,k_proved,ps_width,ps_width_exact,error,k_written_variables";
const CROSSED: &str = "p cnf 2 2\n2 0\n1 0\n";
const CYCLE: &str = "p cnf 3 3\n1 2 0\n2 3 0\n3 1 0\n";

struct Corpus(PathBuf);

impl Corpus {
    fn new(name: &str, files: &[(&str, &str)]) -> Self {
        let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("survey").join(name);
        fs::create_dir_all(&folder).unwrap();
        files.iter().for_each(|(file, text)| fs::write(folder.join(file), text).unwrap());
        Self(folder)
    }

    /// The exit code, standard output and standard error.
    fn run(&self, arguments: &str) -> (i32, String, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_kinterval"));
        let output = command.current_dir(&self.0).args(arguments.split(' ')).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
    }

    fn rows(&self, arguments: &str) -> Vec<Value> {
        let (code, output, errors) = self.run(&format!("survey --json {arguments}"));
        assert_eq!(code, 0, "{errors}");
        serde_json::from_str::<Value>(&output).unwrap()["files"].as_array().unwrap().clone()
    }
}

#[test]
fn every_file_gets_a_row_and_a_bad_one_stops_nothing() {
    let files = [("crossed.cnf", CROSSED), ("bad.cnf", "p cnf 2 1\n1 x 0\n"), ("cycle.cnf", CYCLE)];
    let (code, output, errors) =
        Corpus::new("rows", &files).run("survey crossed.cnf bad.cnf missing.cnf cycle.cnf");
    let lines: Vec<&str> = output.lines().collect();
    assert_eq!((code, lines.len()), (0, 5));
    assert_eq!(
        lines[..2],
        [&format!("{HEADER},lower_bound"), "crossed.cnf,2,2,1,0,true,2,true,,0,0"]
    );
    assert!(lines[2].starts_with("bad.cnf,,,,,,,,") && lines[2].contains("bad.cnf:2:3: "));
    assert!(lines[3].starts_with("missing.cnf,,,,,,,,missing.cnf: "));
    assert!(lines[4].starts_with("cycle.cnf,3,3,1,1,true,") && lines[4].ends_with(",1,1"));
    assert!(errors.contains("bad.cnf:2:3: ") && !errors.contains("Surveyed"));
}

#[test]
fn rows_come_in_the_order_given_however_many_threads_there_are() {
    let corpus = Corpus::new("order", &[("small.cnf", CROSSED)]);
    fs::write(corpus.0.join("large.cnf"), corpus.run("generate uneven 400 --shuffle").1).unwrap();
    let names = ["large.cnf", "small.cnf", "small.cnf", "large.cnf", "small.cnf"];
    let rows = |jobs| corpus.rows(&format!("--timeout 600 --jobs {jobs} {}", names.join(" ")));
    let in_parallel = rows(4);
    assert!(in_parallel.iter().map(|row| &row["file"]).eq(&names));
    assert_eq!(in_parallel, rows(1));
    assert_eq!(in_parallel[0]["k_found"], 0);
}

#[test]
fn the_ps_width_counts_every_set_and_is_marked_when_it_is_only_a_bound() {
    // The merge puts all eight clauses last, and every assignment falsifies another one of them.
    let signs =
        |bits: i32| [1, 2, 3].map(|var| if bits >> (var - 1) & 1 == 1 { var } else { -var });
    let clauses = (0..8).map(signs).map(|[a, b, c]| format!("{a} {b} {c} 0\n"));
    let text = format!("p cnf 3 8\n{}", clauses.collect::<String>());
    let corpus = Corpus::new("width", &[("all.cnf", &text)]);
    assert_eq!(
        corpus.rows("all.cnf"),
        [json!({
            "file": "all.cnf", "variables": 3, "clauses": 8, "k_written": 0, "k_found": 0,
            "k_proved": true, "ps_width": 8, "ps_width_exact": true, "error": null,
            "k_written_variables": 0, "lower_bound": 0,
        })]
    );
    let stopped = &corpus.rows("all.cnf --memory 0")[0];
    assert_eq!((&stopped["ps_width_exact"], &stopped["error"]), (&json!(false), &Value::Null));
    assert!(stopped["ps_width"].as_u64().unwrap() <= 8);
}

#[test]
fn a_file_that_is_out_of_time_claims_no_proof() {
    let corpus = Corpus::new("time", &[]);
    let text = corpus.run("generate interval 2000 --k 2 --shuffle").1;
    fs::write(corpus.0.join("hard.cnf"), text).unwrap();
    let row = &corpus.rows("hard.cnf --timeout 0")[0];
    assert_eq!((&row["k_proved"], &row["ps_width_exact"]), (&json!(false), &json!(false)));
    assert!(row["k_found"].as_u64().unwrap() <= row["k_written"].as_u64().unwrap());
}

#[test]
fn file_names_stay_text_in_a_spreadsheet() {
    let corpus = Corpus::new("names", &[("=1+1,2.cnf", CROSSED)]);
    let output = corpus.run("survey =1+1,2.cnf @missing").1;
    assert!(output.contains("\n\"'=1+1,2.cnf\",2,2,") && output.contains("\n'@missing,,,,,,,,'@"));
    assert_eq!(corpus.rows("=1+1,2.cnf")[0]["file"], "=1+1,2.cnf");
}

#[test]
fn a_csv_file_starts_with_a_byte_order_mark_only_if_it_has_accents() {
    let corpus = Corpus::new("accents", &[("zoë.txt", "café | thé"), ("plain.txt", "a | b")]);
    for command in ["survey", "export --to intervals"] {
        assert!(corpus.run(&format!("{command} zoë.txt")).1.starts_with('\u{feff}'));
        assert!(corpus.run(&format!("{command} plain.txt")).1.is_ascii());
    }
}

#[test]
fn no_files_or_no_threads_is_bad_usage() {
    let corpus = Corpus::new("usage", &[("crossed.cnf", CROSSED)]);
    assert_eq!((corpus.run("survey").0, corpus.run("survey crossed.cnf --jobs 0").0), (2, 2));
}

#[test]
fn each_graph_of_a_graph6_file_gets_a_row() {
    let corpus = Corpus::new(
        "graph6",
        &[("some.g6", ">>graph6<<EhEG\n\nBw\r\nCs\nFhEG_"), ("a.cnf", CROSSED)],
    );
    let (code, output, _) = corpus.run("survey some.g6 a.cnf");
    assert_eq!(
        (code, output.lines().next()),
        (0, Some(&*format!("{HEADER},graph6,minimal_obstruction,lower_bound")))
    );
    let rows = corpus.rows("some.g6 a.cnf");
    let column = |key: &str| Value::from_iter(rows.iter().map(|row| row[key].clone()));
    assert_eq!(
        column("file"),
        json!(["some.g6:1", "some.g6:3", "some.g6:4", "some.g6:5", "a.cnf"])
    );
    assert_eq!(column("k_found"), json!([1, null, 0, 1, 0]));
    assert_eq!(column("minimal_obstruction"), json!([true, null, false, false, null]));
    assert!(
        rows[1]["error"].as_str().unwrap().starts_with("some.g6:3:1: this graph is not bipartite")
    );
    assert_eq!(corpus.rows("some.g6 --swap-sides")[2]["clauses"], 3);
}
