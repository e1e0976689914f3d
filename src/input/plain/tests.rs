mod attempts;
mod lists;
mod loops;
mod slips;

use crate::input::{Choices, Doubt, Notation, Options, Reading, parse, parse_with, write};
use crate::testing::{brute_count, for_seeds};

fn read(text: &str, choices: Choices) -> Reading {
    parse_with(text, &Options { choices, ..Options::default() })
        .unwrap_or_else(|error| panic!("{error} in {text:?}"))
}

/// The clauses, with the variables by number.
fn shape(text: &str) -> Vec<Vec<i32>> {
    let Reading { formula, warnings, .. } = read(text, Choices::new());
    assert_eq!(warnings, [], "{text}");
    let numbers =
        |clause| formula.clause(clause).iter().map(|literal| literal.to_dimacs()).collect();
    formula.clause_ids().map(numbers).collect()
}

#[test]
fn other_spellings_of_clauses_are_read_in_silence() {
    for text in [
        "[[1,-2],[2,3]]",
        "[1, -2]\n[2, 3]",
        "cnf = [\n  (1, -2),\n  (2, 3,),\n]",
        "[['a', '-b'], ['b', 'c']]",
        "{{a,¬b},{b,c}}",
        "\\{\\{a, \\bar{b}\\}, \\{b, c\\}\\}",
        "{a ∨ ¬b, b ∨ c}",
        "C1 = {a, ¬b}\nC2 = {b, c}",
        "(a ∨ ¬b), (b ∨ c).",
        "a | !b; b | c;",
        "φ := (a ∨ ¬b) ∧ (b ∨ c)",
        "\\varphi = (\\text{a} \\lor \\neg b) \\land (b \\lor c)",
        "F(A,B,C) = (A+B')(B+C)",
        "(A + B̅)·(B + C)",
        "(A+B’).(B+C)",
        "(a -b) (b c)",
        "(x_1 \\lor \\bar{x}_2) \\land (x_2 \\lor x_3)",
        "(x[1] || !x[2]) && (x[2] || x[3])",
        "p(1,1) -p(1,2)\np(1, 2) p(2,1)",
        "(p v ~q) ^ (q v r)",
        "And(Or(a, Not(b)), Or(b, c))",
        "Or(a, ~b)\nOr(b, c)",
        "a <- b\n!b -> c",
        "(a ˅ ¬b) ˄ (b ˅ c)",
        "(a + ¬b) • (b + c)",
        "1. a | !b\n2. b | c",
        "1) a -b\n2) b c",
        "• a | !b\n• b | c",
        "=AND(OR(a, NOT(b)), OR(b, c))",
        "\\begin{align*}\na &\\lor \\neg b \\tag{1} \\\\ b &\\lor c\n\\end{align*}",
        "(a|-b)&(b|c)",
        "a -é\ne\u{301} ü",
    ] {
        assert_eq!(shape(text), [[1, -2], [2, 3]], "{text}");
    }
}

#[test]
fn a_doubt_is_named_and_both_its_readings_can_be_had() {
    for (text, doubt, usual, counts) in [
        ("A & A'", Doubt::Negation, false, [1, 0]),
        ("(A + B̅) & (B + C)", Doubt::Negation, false, [9, 4]),
        ("AB + C", Doubt::Product, false, [3, 5]),
        ("A'B + AB'", Doubt::Product, false, [3, 2]),
        ("(AB + C)(A + D)", Doubt::Product, true, [9, 8]),
        ("Clauses:\na b", Doubt::Heading, false, [0, 3]),
        ("Variables: a b\na", Doubt::VariableList, false, [2, 2]),
        ("a & ~a.", Doubt::FullStop, false, [1, 0]),
        ("(x₁ ∨ ¬x₂) ∧ (x2 ∨ x3)", Doubt::SameName, false, [9, 4]),
        ("a :- b, c", Doubt::Rule, true, [3, 7]),
        ("a v b", Doubt::LetterOr, false, [7, 3]),
        ("a ^ b", Doubt::CaretAnd, false, [2, 1]),
        ("a & F", Doubt::Constant, false, [1, 0]),
        ("a -> 1", Doubt::Constant, true, [3, 2]),
        ("F = AB + C", Doubt::Product, true, [3, 5]),
        ("a + 1", Doubt::Constant, false, [3, 2]),
        ("- a\n- a -> b\n- b | c", Doubt::ListMark, false, [1, 2]),
        ("1. a b\n2. -a", Doubt::ListMark, true, [10, 1]),
        ("a != b && b != c", Doubt::TightComparison, false, [4, 2]),
        ("a == b and c", Doubt::TightComparison, false, [4, 2]),
        ("x1..x3", Doubt::Range, false, [1, 7]),
        ("y = a & b", Doubt::Equation, false, [1, 4]),
        ("y = a & b\ny | c", Doubt::Equation, true, [3, 5]),
    ] {
        assert_eq!(
            read(text, Choices::new()).warnings[0].other_reading,
            Some((doubt, !usual)),
            "{text}"
        );
        let found =
            [false, true].map(|is_so| brute_count(&read(text, [(doubt, is_so)].into()).formula));
        assert_eq!(found, counts, "{text}");
    }
}

#[test]
fn quotes_and_a_list_settle_a_name() {
    for text in [
        "A & \"A'\"",
        "vars: A A'\nA & A'",
        "vars: AB C\nAB + C",
        "\"AB\" + C",
        "vars: true nor\ntrue nor",
        "vars: x₂ x2\nx₂ x2",
        "if: a \"v\"",
    ] {
        assert_eq!(shape(text).concat(), [1, 2], "{text}");
    }
    assert_eq!(shape("B: x' y\nA:-x' y"), [[1, 2], [-1, 2]]);
}

#[test]
fn other_surprises_are_warned_of() {
    for (text, words) in [
        ("a <-> b <-> c", "(a ↔ b) ↔ c"),
        ("a & b >> c", "Python"),
        ("a, b -> c", "“and”"),
        ("Majority(a, b, c) & a", "no such function"),
        ("a>b", "one name"),
        ("[[1], [3]]", "variable 2 does not occur"),
    ] {
        assert!(read(text, Choices::new()).warnings[0].message().contains(words), "{text}");
    }
}

#[test]
fn any_string_of_tokens_is_refused_or_keeps_its_count_when_written_out() {
    const WORDS: &str = "a b A' AB c. v T 0 1 x[1] p(a) ( ( ) ) [ ] { } , , ; : :- := = \n \n - ¬ ' . & | + ^ -> <- <-> nand xor if then else true And( atmost( ITE( [2]: vars: x1..x3 for_i_in_1..2 let_n_=_2 x[i+1] n |- == 1. \\bar \" _";
    let words: Vec<&str> = WORDS.split(' ').collect();
    let mut accepted = 0;
    for_seeds(30_000, |rng| {
        let text: String = (0..rng.usize(1..9))
            .flat_map(|_| [words[rng.usize(..words.len())], if rng.bool() { " " } else { "" }])
            .collect();
        let text = text.replace("_i_in_", " i in ").replace("_n_=_", " n = ");
        crate::fuzz::text(text.as_bytes());
        if let Ok(Reading { formula, .. }) = parse(&text) {
            accepted += 1;
            assert_eq!(
                brute_count(&parse(&write(&formula, Notation::Dimacs)).unwrap().formula),
                brute_count(&formula)
            );
        }
    });
    assert!(accepted > 1000);
}
