//! Constraint lines, multipliers, and the formats that only look like DIMACS.

use crate::budget::{Budget, Meter};
use crate::input::{Notation, parse, write};
use crate::solve::Solver;
use crate::solve_maxsat;
use crate::testing::{assignments, for_seeds};

fn counts(text: &str) -> [String; 2] {
    let formula = parse(text).unwrap().formula;
    let mut solver = Solver::new(&formula, Meter::new(Budget::default()));
    [solver.count_digits(), solver.weighted_count_digits()]
        .map(|count| count.unwrap().value.to_string())
}

#[test]
fn constraint_lines_mean_what_their_dialects_say() {
    const VARS: usize = 11;
    for_seeds(150, |rng| {
        let is_weighted = rng.bool();
        let mut text = format!("p {} {VARS} 3\n", if is_weighted { "wcnf+" } else { "cnf+" });
        let mut costs = vec![0; 1 << VARS];
        for _ in 0..3 {
            let literals: Vec<i32> = (0..rng.usize(1..13))
                .map(|_| rng.i32(1..=VARS as i32) * (1 - 2 * rng.i32(0..2)))
                .collect();
            let (listed, bound) =
                (literals.iter().map(i32::to_string).collect::<Vec<_>>().join(" "), rng.i32(-1..8));
            let lines: [(String, &dyn Fn(i32) -> bool); 6] = [
                (format!("{listed} 0"), &|ones| ones > 0),
                (format!("x{listed} 0"), &|ones| ones % 2 == 1),
                (format!("x {listed} 0"), &|ones| ones % 2 == 1),
                (format!("k {bound} {listed} 0"), &|ones| ones >= bound),
                (format!("{listed} >= {bound}"), &|ones| ones >= bound),
                (format!("{listed} <= {bound}"), &|ones| ones <= bound),
            ];
            let ((line, holds), weight) =
                (&lines[rng.usize(..6)], if is_weighted { rng.u64(1..9) } else { 1 });
            text += &if is_weighted { format!("{weight} {line}\n") } else { format!("{line}\n") };
            for (cost, values) in costs.iter_mut().zip(assignments(VARS)) {
                let ones = literals
                    .iter()
                    .filter(|literal| {
                        values[literal.unsigned_abs() as usize - 1] == (**literal > 0)
                    })
                    .count();
                *cost += weight * u64::from(!holds(ones as i32));
            }
        }
        let reading = parse(&text).unwrap();
        let models = costs.iter().filter(|&&cost| is_weighted || cost == 0).count();
        let best =
            solve_maxsat(&reading.formula, Budget::default()).unwrap().map(|best| best.cost());
        assert_eq!(
            (&counts(&text)[0], best, reading.warnings),
            (&models.to_string(), costs.into_iter().min(), Vec::new()),
            "{text}"
        );
    });
}

#[test]
fn every_count_is_multiplied_also_after_rewriting() {
    for (factor, wanted) in
        [("8 0", ["24", "12"]), ("2**3", ["24", "12"]), ("1/2 0", ["3/2", "3/4"])]
    {
        let text = format!("p cnf 2 1\nw 1 0.5\nw 2 -1\n1 2 0\nc MUST MULTIPLY BY {factor}");
        let reading = parse(&text).unwrap();
        assert!(reading.warnings[0].message().starts_with("counts are multiplied"));
        assert_eq!(
            [counts(&text), counts(&write(&reading.formula, Notation::Dimacs))],
            [wanted; 2]
        );
    }
}

#[test]
fn a_header_may_be_repeated_above_the_clauses() {
    assert_eq!(counts("p cnf 2 1\np cnf 2 1\n1 2 0")[0], "3");
}

#[test]
fn formats_that_are_not_solved_are_named() {
    for (text, name) in [
        ("c hi\np cnf 2 1\na 1 0\ne 2 0\n1 2 0", "QDIMACS"),
        ("p inccnf\n1 2 0\na -1 0", "iCNF"),
        ("p gcnf 2 1 1\n{1} 1 2 0", "GCNF"),
        ("p dnf 2 1\n1 2 0", "DNF"),
        ("p edge 2 1\ne 1 2", "a graph"),
        ("e 1 2\ne 2 3", "a graph"),
        ("digraph G {\na -> b\n}", "a graph"),
        ("* #variable= 2\n+1 x1 >= 1 ;", "OPB"),
        ("+1 x1 +2 ~x2 >= 1;", "OPB"),
        ("; remark\n(declare-const p Bool)", "SMT-LIB"),
        ("namespace Car\n\nfeatures\n  Car\n    optional\n      Radio", "UVL"),
        ("aag 1 1 0 1 0\n2\n2", "AIGER"),
    ] {
        let error = parse(text).unwrap_err();
        assert!(
            error.message().starts_with("this is") && error.message().contains(name),
            "{text}: {error}"
        );
    }
    for clauses in ["p edge\ne a", "features extras\nb", "graph tree"] {
        assert!(parse(clauses).is_ok(), "{clauses}");
    }
}

#[test]
fn the_forms_that_preprocessors_and_scripts_write_are_read() {
    let weighted = |text: &str| {
        let formula = crate::parse(text).unwrap().formula;
        crate::count_projected_weighted(&formula, crate::Budget::default()).unwrap().to_string()
    };
    let weights = "c p weight 2 0.2 0\nc p weight -2 0.6 0";
    assert_eq!(
        weighted(&format!("p cnf 2 2\nc p show 1 0\nc p optshow 1 2 0\n{weights}\n-1 2 0\n1 -2 0")),
        "4/5"
    );
    assert_eq!(weighted("p cnf 2 1\nc MUST MULTIPLY BY -3/4 0\n1 2 0"), "-9/4");
    assert_eq!(weighted("p wpcnf 2 1\nvp 1 0\nw 1 0.3\nw -1 0.5\n1 2 0"), "4/5");
    for line in ["c ind 1, 3, 0", "c ind: [1,3]", "c p show 1,3 0"] {
        assert_eq!(weighted(&format!("{line}\np cnf 3 2\n1 2 0\n-2 3 0")), "3", "{line}");
    }
    assert!(crate::parse("c ind x1 x3 0\np cnf 3 0").is_err());
    let formula = |text| crate::parse(text).unwrap().formula;
    assert_eq!(
        formula("p wcnf 1 2 1e+06\n1e+06 1 0\n3.0 -1 0"),
        formula("p wcnf 1 2 9\n9 1 0\n3 -1 0")
    );
}
