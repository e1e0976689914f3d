//! Random formulas are written out, read, and compared with their truth tables.

use fastrand::Rng;

use crate::budget::{Budget, Meter};
use crate::formula::{Formula, Var};
use crate::input::{Notation, parse, write};
use crate::solve::{Solver, Weighing};
use crate::testing::for_seeds;
use crate::{count_models, merge, solve_maxsat};

const VARS: usize = 6;
/// Bit `row` is the value where variable `i` has bit `i` of `row`.
type Table = u64;

fn table(holds: impl Fn(usize) -> bool) -> Table {
    (0..1 << VARS).filter(|&row| holds(row)).map(|row| 1 << row).sum()
}

fn random_rule(rng: &mut Rng, depth: usize) -> (String, Table) {
    let pick = |rng: &mut Rng, spellings: &'static str| {
        rng.choice(spellings.split(' ').collect::<Vec<_>>()).unwrap()
    };
    if depth == 0 || rng.u8(..6) == 0 {
        let var = rng.usize(..VARS);
        return match rng.u8(..16) {
            0 => (pick(rng, "true True ⊤ \\top").into(), !0),
            1 => (pick(rng, "false FALSE ⊥ \\bot").into(), 0),
            _ => (format!("x{var}"), table(|row| row >> var & 1 == 1)),
        };
    }
    let [(a, first), (b, second)] = [(); 2].map(|()| random_rule(rng, depth - 1));
    let infix =
        |rng: &mut Rng, spellings, value| (format!("({a} {} {b})", pick(rng, spellings)), value);
    match rng.u8(..12) {
        0 => (format!("{} {a}", pick(rng, "¬ ! ~ - not \\neg")), !first),
        1 => infix(rng, "& && ∧ /\\ and \\land * · \\cdot", first & second),
        2 => infix(rng, "| || ∨ \\/ OR \\lor +", first | second),
        3 => infix(rng, "xor ⊕ ⊻ != \\oplus", first ^ second),
        4 => infix(rng, "nand ↑ ⊼ \\uparrow", !(first & second)),
        5 => infix(rng, "NOR ↓ ⊽ \\downarrow", !(first | second)),
        6 => infix(rng, "-> --> => → ⇒ ⟹ ⊃ >> implies \\to \\Rightarrow", !first | second),
        7 => infix(rng, "<- ← << if \\leftarrow", first | !second),
        8 => infix(rng, "<-> <=> == ↔ ⇔ ≡ iff xnor \\iff", !(first ^ second)),
        9 => {
            let (c, third) = random_rule(rng, depth - 1);
            let text = if rng.bool() {
                format!("(if {a} then {b} else {c})")
            } else {
                format!("ITE({a}, {b}, {c})")
            };
            (text, first & second | !first & third)
        }
        _ => random_call(rng, depth),
    }
}

fn random_call(rng: &mut Rng, depth: usize) -> (String, Table) {
    let (texts, tables): (Vec<_>, Vec<_>) =
        (0..rng.usize(2..11)).map(|_| random_rule(rng, depth / 2)).unzip();
    let (all, bound) = (tables.len(), rng.usize(..tables.len() + 2));
    let calls: [(String, &dyn Fn(usize) -> bool); 9] = [
        (format!("atmost({bound}, "), &|ones| ones <= bound),
        (format!("AtLeast({bound}, "), &|ones| ones >= bound),
        (format!("exactly({bound}, "), &|ones| ones == bound),
        ("And(".into(), &|ones| ones == all),
        ("Or(".into(), &|ones| ones > 0),
        ("Nand(".into(), &|ones| ones < all),
        ("Nor(".into(), &|ones| ones == 0),
        ("Xor(".into(), &|ones| ones % 2 == 1),
        ("Equivalent(".into(), &|ones| ones == 0 || ones == all),
    ];
    let (start, holds) = &calls[rng.usize(..calls.len())];
    let ones = |row| tables.iter().filter(|&table| table >> row & 1 == 1).count();
    (format!("{start}{})", texts.join(", ")), table(|row| holds(ones(row))))
}

fn read(lines: impl IntoIterator<Item = String>) -> Formula {
    let text = format!("vars: x0 x1 x2 x3 x4 x5\n{}", Vec::from_iter(lines).join("\n"));
    parse(&text).unwrap_or_else(|error| panic!("{error} in {text}")).formula
}

fn row_of(formula: &Formula, assignment: &[bool]) -> usize {
    formula
        .user_vars()
        .enumerate()
        .map(|(bit, var)| usize::from(assignment[var.index()]) << bit)
        .sum()
}

fn count(formula: &Formula) -> String {
    count_models(formula, Budget::default()).unwrap().to_string()
}

#[test]
fn a_rule_has_exactly_the_models_of_its_truth_table() {
    let mut with_helpers = 0;
    for_seeds(400, |rng| {
        let (mut text, mut wanted) = random_rule(rng, 3);
        // A parity of all the variables is too large to distribute, so the rule then goes through gates.
        if rng.bool() {
            text = format!("Xor(x0, x1, x2, x3, x4, x5, {text})");
            wanted ^= table(|row| row.count_ones() % 2 == 1);
        }
        let formula = read([text.clone()]);
        with_helpers += usize::from(!formula.helpers.is_empty());
        assert_eq!(count(&formula), wanted.count_ones().to_string(), "{text}");
        let mut solver = Solver::new(&formula, Meter::new(Budget::default()));
        for sample in solver
            .distribution(Weighing::Uniform, 20, 1)
            .unwrap()
            .iter()
            .flat_map(|distribution| &distribution.samples)
        {
            assert_eq!(wanted >> row_of(&formula, sample) & 1, 1, "{text}");
        }
        assert_eq!(
            count(&parse(&write(&formula, Notation::Plain)).unwrap().formula),
            count(&formula)
        );
    });
    assert!(with_helpers > 100);
}

#[test]
fn a_broken_line_is_paid_once_with_or_without_weights() {
    for_seeds(250, |rng| {
        let is_weighted = rng.bool();
        let rules: Vec<_> = (0..5)
            .map(|_| (random_rule(rng, 2), if is_weighted { rng.u64(1..9) } else { 1 }))
            .collect();
        let formula = read(rules.iter().map(|((text, _), weight)| match is_weighted {
            true => format!("R [{weight}]: {text}"),
            false => format!("R: {text}"),
        }));
        let cost = |row: usize| {
            rules.iter().map(|((_, holds), weight)| weight * (!holds >> row & 1)).sum::<u64>()
        };
        let best = solve_maxsat(&formula, Budget::default()).unwrap().unwrap();
        assert_eq!(Some(best.cost()), (0..1 << VARS).map(cost).min(), "{rules:?}");
        assert_eq!(best.cost(), cost(row_of(&formula, best.assignment())));
        if is_weighted {
            assert_eq!(count(&formula), "64");
        }
    });
}

#[test]
fn operators_bind_in_the_usual_order() {
    for (bare, bracketed) in [
        ("!a & b | c", "((!a) & b) | c"),
        ("a | b xor c & d", "a | (b xor (c & d))"),
        ("a | b -> c & d", "(a | b) -> (c & d)"),
        ("a -> b -> c", "a -> (b -> c)"),
        ("a -> b <-> c -> d", "(a -> b) <-> (c -> d)"),
        ("if a or b then c and d", "(a | b) -> (c & d)"),
        ("a if and only if b only if c", "a <-> (b -> c)"),
    ] {
        assert_eq!(parse(bare).unwrap().formula, parse(bracketed).unwrap().formula, "{bare}");
    }
}

#[test]
fn a_small_rule_is_distributed_as_a_textbook_would() {
    let formula = parse("R: (a & b) | c").unwrap().formula;
    assert_eq!(write(&formula, Notation::Plain), "vars: a b c\nR.1: a c\nR.2: b c\n");
}

fn cars(range: std::ops::Range<usize>) -> String {
    range.map(|car| format!("car{car}")).collect::<Vec<_>>().join(", ")
}

#[test]
fn chains_counters_and_sliding_rules_keep_a_small_k_at_any_length() {
    let texts: [&dyn Fn(usize) -> String; 3] = [
        &|length| format!("Xor({})", cars(0..length)),
        &|length| format!("atmost(2, {})", cars(0..length)),
        &|length| {
            (0..length).map(|first| format!("atmost(2, {})\n", cars(first..first + 5))).collect()
        },
    ];
    for text in texts {
        let [short, long] =
            [30, 300].map(|length| merge(&parse(&text(length)).unwrap().formula).k());
        assert!(short == long && long <= 6, "{short}, {long}");
    }
}

#[test]
fn helpers_never_take_a_user_s_name() {
    let formula = parse(&format!("Xor(@1, {})", cars(0..9))).unwrap().formula;
    let is_named = |var: Var| formula.var_name(var).starts_with("@@");
    assert!(
        formula.vars().any(is_named)
            && formula.vars().all(|var| is_named(var) == formula.is_helper(var))
    );
}

#[test]
fn the_limits_hold_after_conversion() {
    let refusal = |text: &str| parse(text).unwrap_err().to_string();
    assert!(
        refusal(&format!("a\natmost(1500, {})", cars(0..3000)))
            .starts_with("2:14: the input is over the limit of 1000000 helper")
    );
    for deep in ["if a then ", "not (", "And("] {
        assert!(refusal(&deep.repeat(5000)).contains("levels of nesting"));
    }
    let nested =
        (0..99).fold("a".to_owned(), |inner, level| format!("ITE({inner}, b{level}, c{level})"));
    assert!(parse(&nested).unwrap().formula.clause_count() < 500);
    assert!(parse(&vec!["a"; 20_000].join(" -> ")).is_ok());
}
