//! Ranges and loops, against the text that they stand for.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::*;
use crate::formula::Formula;
use crate::order::merge;
use crate::testing::{brute_cost, models};

/// Each as the names that it makes true, since the two texts order their variables differently.
fn named_models(formula: &Formula) -> BTreeSet<BTreeSet<String>> {
    let names = |model: Vec<bool>| {
        formula
            .user_vars()
            .filter(|var| model[var.index()])
            .map(|var| formula.var_name(var).into_owned())
            .collect()
    };
    models(formula).map(names).collect()
}

/// A loop, and its rules written out by plain Rust.
fn random_loop(rng: &mut Rng, n: i64) -> (String, String) {
    let (first, shift, bound) = (rng.i64(0..3), rng.i64(0..3), rng.usize(..3));
    let (filter, holds): (_, fn(i64) -> bool) = [
        ("", (|_| true) as fn(i64) -> bool),
        (" if i % 2 == 1", |i| i % 2 == 1),
        (" if 0 < i < 3 or 4 / i == 1", |i| (1..5).contains(&i)),
    ][rng.usize(..if first > 0 { 3 } else { 2 })];
    let names =
        |from: i64, to: i64| Vec::from_iter((from..=to).map(|j| format!("x[{j}]"))).join(", ");
    let (body, written): (String, Box<dyn Fn(i64) -> String>) = match rng.u8(..5) {
        0 => (
            format!("x[i] -> !x[i+{shift}]"),
            Box::new(move |i| format!("x[{i}] -> !x[{}]", i + shift)),
        ),
        1 => (
            format!("atmost({bound}, x[i]..x[i+{shift}])"),
            Box::new(move |i| format!("atmost({bound}, {})", names(i, i + shift))),
        ),
        2 => (
            "exactly(i-i+1, x[j] for j in i..n)".into(),
            Box::new(move |i| format!("exactly(1, {})", names(i, n))),
        ),
        3 => (
            "\n  let j = (n-i) / 2\n  y_j xor x[i]".into(),
            Box::new(move |i| format!("y_{} xor x[{i}]", (n - i) / 2)),
        ),
        _ => (
            "for j in 1..i: !x[i] | x[j]".into(),
            Box::new(|i| (1..=i).map(|j| format!("!x[{i}] | x[{j}]\n")).collect()),
        ),
    };
    let rules: Vec<_> = (first..=n).filter(|&i| holds(i)).map(written).collect();
    (format!("for i in {first}..n{filter}: {body}\n"), rules.join("\n") + "\n")
}

#[test]
fn loops_mean_what_they_come_to_when_written_out() {
    for_seeds(400, |rng| {
        let n = rng.i64(1..5);
        let (loops, written): (String, String) =
            (0..rng.usize(1..4)).map(|_| random_loop(rng, n)).unzip();
        let text = format!("let n = {n}\n{loops}");
        let [own, other] = [&text, &written].map(|text| read(text, Choices::new()).formula);
        assert_eq!(named_models(&own), named_models(&other), "{text}");
        assert_eq!(brute_cost(&own), brute_cost(&other), "{text}");
    });
}

#[test]
fn several_rules_slide_together_and_each_clause_knows_its_pass() {
    let text = |n| {
        format!(
            "let n = {n}\nfor i in 1..n: a[i] -> b[i+1]\nfor i in 1..n: gap [3]: !b[i] | !a[i+2]"
        )
    };
    let [short, long] = [10, 300].map(|n| merge(&parse(&text(n)).unwrap().formula).k());
    assert!(short == long && long <= 4, "{short}, {long}");
    let Reading { formula, clause_indices, .. } = parse(&text(3)).unwrap();
    let clause = formula.clause_ids().find(|&it| formula.clause_label(it) == "gap[2]").unwrap();
    let names: Vec<_> =
        formula.clause(clause).iter().map(|it| formula.var_name(it.var())).collect();
    assert_eq!(
        (names, clause_indices[clause.index()].as_deref()),
        (vec!["b[2]".into(), "a[4]".into()], Some("i = 2"))
    );
}

#[test]
fn faulty_and_endless_loops_are_refused_at_their_place() {
    for (text, start) in [
        ("for i in 1..10000000000: x[i]", "1:1: the input is over the limit"),
        ("for i in 1..99999, j in 1..9999999 if i < 0: x[i,j]", "1:1: the input is over the limit"),
        ("Or(x1..x99999999)", "1:4: the input is over the limit"),
        ("for i in 1..n: x[i]", "1:13: `n` is no number here"),
        ("for i in range(3, 1, 0): x[i]", "1:10: `range` takes one to three"),
        ("for i in 0..2: x[4/i]", "1:16: this divides by 0"),
        ("let n = 9223372036854775807 * 2", "1:29: this number is too large"),
        ("for i in 1..2:\nx[i]", "1:15: expected the loop's rule"),
        ("let k = 1\natmost(k-2, a, b)", "2:8: `k-2` is negative"),
        ("let n = 3\na & x[1]..x[n]", "2:5: a range stands among"),
        ("let n = 3\nOr(x[1]..y[n])", "2:4: the two ends"),
    ] {
        let message = parse(text).unwrap_err().to_string();
        assert!(message.starts_with(start), "{text}: {message}");
    }
}
