//! The command line, run as a user would. Its flags, keys and exit codes are promises.

use std::io::Write;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

fn start(arguments: &str, input: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_kinterval"));
    command
        .args(arguments.split(' '))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A command that fails on its arguments never reads its input.
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child
}

/// The exit code, standard output and standard error.
fn run(arguments: &str, input: &str) -> (i32, String, String) {
    let output = start(arguments, input).wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn reply(arguments: &str, input: &str) -> Value {
    let (code, output, errors) = run(&format!("{arguments} --json"), input);
    assert_eq!(code, 0, "{errors}");
    serde_json::from_str(&output).unwrap()
}

#[test]
fn merge_numbers_the_input_whatever_its_names() {
    assert_eq!(
        reply("merge -", "A: z\nC: x"),
        json!({ "k": 1, "ordering": ["x1", "x2", "c1", "c2"] })
    );
    assert_eq!(run("merge -", "A: z\nC: x").1, "k = 1\nx z A C\n");
}

#[test]
fn order_finds_an_interval_ordering_and_keeps_what_it_is_told_to() {
    let found = reply("order - --keep variables", "A: z\nC: x");
    let ordering: Vec<&str> =
        found["ordering"].as_array().unwrap().iter().filter_map(Value::as_str).collect();
    let side = |letter| {
        ordering.iter().copied().filter(|name| name.starts_with(letter)).collect::<Vec<_>>()
    };
    assert_eq!((side('x'), side('c')), (vec!["x1", "x2"], vec!["c2", "c1"]));
    assert_eq!((&found["k"], &found["optimal"]), (&json!(0), &json!(true)));
}

#[test]
fn count_prints_what_the_competition_prescribes() {
    let lines = |input| {
        run("count -", input)
            .1
            .lines()
            .filter(|line| !line.starts_with("c o "))
            .collect::<Vec<_>>()
            .join("\n")
    };
    assert_eq!(
        lines("p cnf 0 0"),
        "s SATISFIABLE\nc s type mc\nc s log10-estimate 0\nc s exact arb int 1"
    );
    assert_eq!(
        lines("a\n-a"),
        "s UNSATISFIABLE\nc s type mc\nc s log10-estimate -inf\nc s exact arb int 0"
    );
    let cancelling = "p cnf 1 0\nc p weight 1 2 0\nc p weight -1 -2 0";
    assert_eq!(
        lines(cancelling),
        "s SATISFIABLE\nc s type wmc\nc s log10-estimate -inf\nc s exact arb frac 0/1"
    );
}

#[test]
fn a_count_is_weighted_and_projected_as_the_file_asks_unless_a_flag_says_otherwise() {
    let input = "p cnf 2 1\nc p show 1 0\nc p weight 1 0.25 0\nc p weight -1 0.75 0\n1 2 0";
    let found = reply("count -", input);
    assert_eq!([&found["count"], &found["type"]], ["1", "pwmc"]);
    assert_eq!(reply("count - --fix=-2", input)["count"], "1/4");
    let output = run("count -", "p cnf 3 2\nc ind 1 2 0\n1 2 0\nx 2 3 0").1;
    assert!(
        output.contains("\nc s type pmc\n") && output.ends_with("\nc s exact arb int 3\n"),
        "{output}"
    );
    assert_eq!(reply("count - --plain", input)["count"], "3");
    assert_eq!(reply("count - --weighted", input)["count"], "5/4");
    assert_eq!(reply("count - --plain --fix=-2", input)["count"], "1");
}

#[test]
fn maxsat_prints_and_exits_as_the_evaluation_prescribes() {
    let (code, output, _) = run("maxsat -", "h 1 2 0\n3 -1 0\n5 -2 0");
    assert!(code == 30 && output.ends_with("\no 3\ns OPTIMUM FOUND\nv 10\n"), "{output}");
    assert_eq!(run("maxsat -", "h 0").0, 20);
    let found = reply("maxsat -", "h 1 2 0\n3 -1 0\n5 -2 0");
    assert_eq!(
        [&found["status"], &found["cost"], &found["assignment"]],
        [&json!("optimum"), &json!("3"), &json!([1, -2])]
    );
    assert_eq!(reply("maxsat -", "h 0")["status"], "unsatisfiable");
}

#[test]
fn a_stopped_maxsat_run_gives_its_bounds_and_no_optimum() {
    // The largest cut of a complete graph misses 2 × 435 edges, which takes far too long to prove.
    let edges = (1..=60).flat_map(|a| (1..a).map(move |b| format!("1 {a} {b} 0\n1 -{a} -{b} 0\n")));
    let input = format!("p wcnf 60 3540\n{}", edges.collect::<String>());
    let (code, output, errors) = run("maxsat - --json --timeout 2", &input);
    let found: Value = serde_json::from_str(&output).unwrap();
    assert_eq!((code, &found["status"], &found["optimal"]), (3, &json!("stopped"), &json!(false)));
    let number = |key: &str| found[key].as_str().unwrap().parse::<usize>().unwrap();
    let ones =
        found["assignment"].as_array().unwrap().iter().filter(|lit| lit.as_i64() > Some(0)).count();
    let pairs = |count: usize| count * count.saturating_sub(1) / 2;
    assert_eq!(number("cost"), pairs(ones) + pairs(60 - ones));
    assert!((1..870).contains(&number("lower_bound")));
    assert!(errors.contains(&format!(
        "{} ≤ least cost ≤ {}",
        number("lower_bound"),
        number("cost")
    )));

    let (code, output, _) = run("maxsat - --timeout 2", &input);
    assert!(
        code == 3
            && output.contains("c not proved optimal\no ")
            && output.contains("\ns SATISFIABLE\nv ")
    );
}

#[test]
fn models_gives_shares_and_samples() {
    let found = reply("models - --samples 2 --fix 3", "a b\n-c a");
    assert_eq!(found["shares"], json!([1.0, 0.5, 1.0]));
    assert_eq!(found["samples"].as_array().map(Vec::len), Some(2));
}

#[test]
fn link_uses_the_given_base() {
    let link = reply("link - --base https://example.org/k/#old", "a b");
    assert!(link["link"].as_str().unwrap().starts_with("https://example.org/k/#v1="));
}

#[test]
fn each_failure_has_its_exit_code_and_its_message() {
    let dense: String = (0..900)
        .map(|i| format!("{} -{} {} 0\n", 1 + i * 7 % 400, 1 + i * 131 % 397, 1 + i * i % 389))
        .collect();
    for (arguments, input, code, message) in [
        ("count -", "p cnf 2 1\n1 two 0", 1, "-:2:3: expected a literal"),
        ("count no-such-file.cnf", "", 1, "no-such-file.cnf: "),
        ("count - --timeout soon", "", 2, "a number of seconds"),
        ("count - --fix 9", "a", 2, "the variables are 1 to 1"),
        ("figure - -o picture.png", "a", 2, "written as .svg or .tex"),
        ("generate parity 99 --width 60", "", 2, "over the limit"),
        ("count - --json --timeout 0", &dense, 3, "over the time budget, at a width of"),
        ("count - --json --memory 1", &dense, 3, "over the memory budget"),
    ] {
        let (found, output, errors) = run(arguments, input);
        assert!(
            found == code && output.is_empty() && errors.contains(message),
            "{arguments}: {found} {errors}"
        );
    }
}

#[test]
fn help_has_examples_and_version_has_the_version() {
    assert!(run("--help", "").1.contains("Examples:\n  kinterval merge"));
    assert_eq!(run("--version", "").1, format!("kinterval {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child = start("generate window 20000", "");
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn the_tidy_merge_is_another_with_the_same_k() {
    let formula = run("generate interval 40 --width 6 --k 2", "").1;
    let (greedy, tidy) = (reply("merge -", &formula), reply("merge - --tidy", &formula));
    assert_eq!(greedy["k"], tidy["k"]);
    assert_ne!(greedy["ordering"], tidy["ordering"]);
    assert!(tidy["added"].as_u64() >= tidy["k"].as_u64());
}

#[test]
fn shares_are_weighted_only_when_asked() {
    let input = "p cnf 1 0\nc p weight 1 0.25 0\nc p weight -1 0.75 0";
    assert_eq!(reply("models -", input)["shares"], json!([0.5]));
    let weighted = reply("models - --weighted", input);
    assert_eq!((&weighted["shares"], &weighted["weighted"]), (&json!([0.25]), &json!(true)));
}

#[test]
fn a_shuffled_interval_formula_is_counted_in_little_memory() {
    let count = |flags| {
        let formula = run(&format!("generate uneven 300{flags}"), "").1;
        reply("count - --memory 64", &formula)["count"].clone()
    };
    assert_eq!(count(" --shuffle"), count(""));
}

#[test]
fn helpers_stay_out_of_assignments_and_keep_the_input_s_numbers() {
    let parity = "p cnf 8 2\nx 1 2 3 4 5 6 7 0\n8 0";
    let models = reply("models - --fix 1,2,3,4,5,6", parity);
    assert_eq!(
        (&models["shares"], &models["samples"]),
        (&json!([1.0; 8].to_vec()), &json!([[1, 2, 3, 4, 5, 6, 7, 8]]))
    );
    assert_eq!(reply("maxsat -", parity)["assignment"].as_array().map(Vec::len), Some(8));
    let cnf = run("cnf -", parity).1;
    assert!(cnf.contains("Variables above 8 are helpers") && cnf.ends_with("\n8 0\n"), "{cnf}");
    assert_eq!(reply("count -", &cnf)["count"], "64");
}

#[test]
fn a_multiplied_count_says_so() {
    let input = "p cnf 2 1\n1 2 0\nc MUST MULTIPLY BY 2**3";
    assert!(run("count -", input).1.contains("c o multiplied by 2**3"));
    let found = reply("count - --plain", input);
    assert_eq!([&found["count"], &found["multiplier"]], ["24", "2**3"]);
}

#[test]
fn every_view_with_a_figure_is_drawn_with_names_as_text() {
    let formula = "vars: <x> z\nA: z\nC: <x>";
    for view in
        ["merge", "intervals", "obstructions", "matrix", "hand", "tables", "models", "expansion"]
    {
        let (svg, tikz) = (
            run(&format!("figure - --view {view}"), formula),
            run(&format!("figure - --view {view} --format tikz"), formula),
        );
        assert!(
            svg.1.starts_with("<svg")
                && svg.1.contains(">&lt;x&gt;<")
                && tikz.1.contains("$<$x$>$"),
            "{view}: {}",
            svg.2
        );
    }
    for view in ["partition", "csp", "exercise"] {
        assert!(run(&format!("figure - --view {view}"), formula).1.starts_with("<svg"), "{view}");
    }
    for (flags, message) in [
        ("--view errata", "no figure"),
        ("--set veiw=hand", "no setting"),
        ("--slide 1", "0 slides"),
    ] {
        let (code, _, errors) = run(&format!("figure - {flags}"), formula);
        assert!(code == 2 && errors.contains(message), "{errors}");
    }
}

#[test]
fn a_course_and_its_link_give_the_same_figure() {
    let course = "tests/frozen/v1-course.md";
    let link = run(&format!("link {course}"), "").1;
    let figure = |source: &str| run(&format!("figure {source} --slide 2"), "").1;
    assert!(figure(course).starts_with("<svg"));
    assert_eq!(figure(link.trim()), figure(course));
    assert!(
        run("link -", "---\nkinterval: 1\n---\nwords")
            .2
            .starts_with("-:1:1: a course needs a slide")
    );
}

#[test]
fn order_respects_precedences_and_names_a_cycle() {
    let text = "A: z\nB: y\nC: x";
    let before = |pairs: &str| format!("order - --keep variables --before {pairs}");
    assert_eq!(
        reply(&before("3:1"), text),
        json!({ "k": 0, "lower_bound": 0, "optimal": true, "ordering": ["x1", "c3", "x2", "c2", "x3", "c1"] })
    );
    let (_, output, _) = run(&before("1:2,2:3"), text);
    assert!(output.starts_with("k = 2 (optimal for this variable order and these precedences)"));
    for (arguments, message) in [
        (before("1:2,2:3,3:1"), "a cycle: clause 1 before 2 before 3 before 1"),
        (before("1:4"), "the formula has no clause 4"),
        (before("0:1"), "two clause numbers from 1"),
        (before("1:4294967295"), "the formula has no clause 4294967295"),
        ("order - --before 1:2".into(), "--before needs --keep variables"),
    ] {
        let (code, _, errors) = run(&arguments, text);
        assert!(code == 2 && errors.contains(message), "{errors}");
    }
}

#[test]
fn order_proves_the_least_k_for_a_kept_order_of_a_large_formula() {
    let text = run("generate uneven 300 --k 2 --shuffle", "").1;
    let written = reply("merge -", &text)["k"].as_u64().unwrap();
    for arguments in ["--keep variables --timeout 0", "--keep clauses"] {
        let found = reply(&format!("order - {arguments}"), &text);
        assert!(found["optimal"] == true && found["k"].as_u64().unwrap() < written);
        assert_eq!(found["rounds"].is_u64(), arguments.contains("clauses"));
    }
}

#[test]
fn a_graph_is_read_on_request_and_a_formula_that_looks_like_one_says_so() {
    let six_cycle = "1 1 0\n0 1 1\n1 0 1\n";
    let (code, _, errors) = run("merge -", six_cycle);
    assert!(code == 0 && errors.contains("`--as matrix`"), "{errors}");
    let found = reply("order - --as matrix", six_cycle);
    assert_eq!((&found["k"], &found["optimal"]), (&json!(1), &json!(true)));
    let star = "a x\na y\na z\n";
    assert_eq!(reply("count - --as edges", star)["count"], "7");
    assert_eq!(reply("count - --as edges --swap-sides", star)["count"], "1");
    assert!(run("count - --as edges", star).1.contains("sets of variables that meet every clause"));
    let (code, _, errors) = run("merge - --as edges", "a b\nb c\nc a\n");
    assert!(code == 1 && errors.starts_with("-:3:1: ") && errors.contains("odd cycle"), "{errors}");
    assert_eq!(run("merge - --swap-sides", "a | b").0, 2);
}

#[test]
fn export_gives_the_graph_and_its_intervals() {
    let formula = "A: a -\"=b\"\nB: a";
    assert_eq!(run("export - --to edges", formula).1, "# vars: \"=b\" a\nA \"=b\"\nA a\nB a\n");
    assert_eq!(run("export - --to graph6", formula).1, "CU\n");
    let intervals = run("export - --to intervals --search 60", formula).1;
    assert!(intervals.starts_with("name,side,start,end,added_edges\n'=b,variable,"), "{intervals}");
    assert_eq!(
        intervals.lines().filter(|row| row.contains(",clause,") && row.ends_with(",0")).count(),
        2
    );
}

#[test]
fn the_flag_for_rules_gives_one_vertex_for_each_and_no_helpers() {
    let text = "for i in 1..3: atmost(4, x[i..i+9])\ny -> x[12] & z";
    let vertices = |command| reply(command, text)["ordering"].as_array().unwrap().len();
    assert_eq!([vertices("merge - --rules"), vertices("order - --rules")], [14 + 4; 2]);
    assert_eq!(reply("order - --rules", text)["k"], 0);
    assert!(vertices("merge -") > 100);
    assert_eq!(reply("survey - --rules", text)["files"][0]["clauses"], 4);
    assert!(
        reply("export - --to edges --rules", text)["text"].as_str().unwrap().contains("\nL2 z\n")
    );
    assert_eq!(reply("count -", text)["count"], reply("count - --method paper", text)["count"]);
}

#[test]
fn counts_and_parities_of_dimacs_files_reach_the_solver_as_they_are() {
    for (text, count) in [
        ("p knf 5 2\nk 2 1 2 3 4 0\n-1 5 0", "15"),
        ("p cnf+ 4 1\n1 2 3 4 <= 1", "5"),
        ("p cnf 4 2\nx 1 2 3 0\nx -2 3 4 0", "4"),
    ] {
        let found = reply("count -", text);
        assert_eq!(found["count"], count);
        assert!(found["method"].as_str().unwrap().starts_with("the DP on rules"), "{found}");
    }
}
