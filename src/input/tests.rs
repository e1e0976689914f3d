use std::io::Write;

use super::*;
use crate::formula::{ClauseId, Lit, Var, Weight};
use crate::testing::{cnf, for_seeds, random_cnf, random_wcnf};

fn read(text: &str) -> Reading {
    parse(text).unwrap_or_else(|error| panic!("{error} in {text:?}"))
}

fn clauses(formula: &Formula) -> Vec<Vec<i32>> {
    formula
        .clause_ids()
        .map(|c| formula.clause(c).iter().map(|l| l.to_dimacs()).collect())
        .collect()
}

fn names(formula: &Formula) -> Vec<String> {
    formula.vars().map(|var| formula.var_name(var).into_owned()).collect()
}

fn warned_lines(reading: &Reading) -> Vec<usize> {
    reading.warnings.iter().map(Diagnostic::line).collect()
}

#[test]
fn untidy_dimacs_gives_the_clean_formula_and_warns_on_the_right_lines() {
    let cases: [(&str, &[usize]); 16] = [
        ("p cnf 3 2\n1 -2 0\n2 3 0\n", &[]),
        ("c hi\nP  CNF\t3 2\r\n1 -2 0 2\r\nc mid\r\n3\r\n0", &[]),
        ("p cnf 3 2\r1 -2 0\r2 +3 0\r", &[]),
        ("\u{feff}p\u{a0}cnf 3 2\u{2028}1\u{a0}\u{2212}2 0\n２ 3\u{200b} 0\n", &[]),
        ("p cnf 3 2\n1 –2 0\n2 3 0\n%\n0\n", &[]),
        ("p cnf 3 2\n1 -2 0\n2 3 0\n0\n", &[4]),
        ("p cnf 3 2\n1 -2\n2 3 0\n", &[2]),
        ("p cnf 3 2\n1 -2\n2 3\n", &[2]),
        ("p cnf 3 2\n1 -2 0\n2 3 0\n1\n0\n0.5\n", &[4]),
        ("p cnf 3 2\n1 -2 0\n2 3", &[3]),
        ("p cnf 3 1\n1 -2 0\n2 3 0\n", &[1]),
        ("p cnf 3 9\n1 -2 0\n2 3 0\n", &[1]),
        ("p cnf 2 2\n1 -2 0\n2 3 0\n", &[3]),
        ("Sheet 4, 2026\n\np cnf 3 2\n1 -2 0\n2 3 0\n", &[1]),
        ("1 -2 0\n2 3 0\n", &[1]),
        ("1 -2\n2 3\n", &[1, 1]),
    ];
    for (text, lines) in cases {
        let reading = read(text);
        assert_eq!(clauses(&reading.formula), [[1, -2], [2, 3]], "{text:?}");
        assert_eq!(reading.formula.var_count(), 3, "{text:?}");
        assert_eq!(warned_lines(&reading), lines, "{text:?}");
    }
}

#[test]
fn a_lone_zero_is_an_empty_clause_among_the_declared_ones_or_before_more() {
    assert_eq!(clauses(&read("p cnf 1 2\n1 0\n0\n").formula), [vec![1], vec![]]);
    assert_eq!(clauses(&read("p cnf 1 1\n1 0\n0\n-1 0").formula), [vec![1], vec![], vec![-1]]);
}

#[test]
fn every_spelling_of_the_plain_notation_gives_the_same_clauses() {
    for text in [
        "(a ∨ ¬b) ∧ (b ∨ c)",
        "(a | !b) &\n(b || c)",
        "(a \\/ ~b)\n/\\ (b + c)",
        "(a OR NOT b) and (b or not not c)",
        "$\\left(a \\lor \\neg b\\right) \\wedge (b \\vee c)$",
        "((a ∨ \\overline{b}) ∧ (b ∨\n (c)))",
        "# two clauses\na −b\n\nb, c // the second\n",
        "c1: a -b\nc2: \"b\" “c”",
        "（a ∨ ￢b）∧\u{a0}(b ∨ c)",
    ] {
        let reading = read(text);
        assert_eq!(clauses(&reading.formula), [[1, -2], [2, 3]], "{text:?}");
        assert_eq!(names(&reading.formula), ["a", "b", "c"], "{text:?}");
        assert_eq!(reading.warnings, [], "{text:?}");
    }
}

#[test]
fn names_sort_naturally_unless_listed() {
    assert_eq!(
        names(&read("x10 B x_{2} x2 a x₃ x_10").formula),
        ["a", "B", "x2", "x₃", "x10", "x_2", "x_10"]
    );
    assert_eq!(names(&read("vars: 雨 été <b>\nc d\n").formula), ["雨", "été", "<b>", "c", "d"]);
    let featured = read("c 1 Root\nc 2 Two words\nc 4 nodes in all\np cnf 4 0\n");
    assert_eq!(names(&featured.formula), ["Root", "Two words", "x3", "x4"]);
}

#[test]
fn doubtful_plain_text_is_read_with_a_warning() {
    for (text, line) in [
        ("vars: a\nA: a b", 2),
        ("a v b", 1),
        (" \n", 1),
        ("Sheet 4\na -b", 1),
        ("My sheet\nA: a\nB: b", 1),
    ] {
        assert_eq!(warned_lines(&read(text)), [line], "{text:?}");
    }
}

#[test]
fn errors_name_their_place_and_cause() {
    let deep = "(".repeat(101);
    let cases = [
        (
            "p cnf 2 1\n1 two 0",
            "2:3: expected a literal (a whole number such as 3 or -3) or the closing 0, found `two`",
        ),
        ("p cnf 2000000000 1", "1:7: the input is over the limit of 5000000 variables"),
        (
            "p cnf 1 1\n-99999999999999999999999999999999999999999999 0",
            "2:1: the input is over the limit",
        ),
        ("p cnf 3", "1:1: the header should read"),
        ("p fnc 3 1\n1 0", "1:1: this is a problem of the kind `p fnc`"),
        ("p cnf 1 1\n1 0\np cnf 1 1", "3:1: a second header"),
        ("1 0\np cnf 1 1", "1:1: a clause above the header"),
        ("p cnf 2 2\n1 0\n0.5 0", "3:1: expected a literal"),
        ("p wcnf 1 1\n-3 1 0", "2:1: expected a clause's weight"),
        ("h 1 0\n9223372036854775808 1 0", "2:1: a soft clause's weight must be below 2^63"),
        ("h 0\n9223372036854775807 0\n9223372036854775807 0\n1 0", "4:1: the weights must add up"),
        ("p cnf 1 0\nc p weight 1 1e99999 0", "2:14: expected a weight"),
        ("p cnf 1 0\nc p weight 1 1/0 0", "2:14: expected a weight"),
        ("p cnf 1 0\nw 1 0.2\nw 1 0.3", "3:1: literal 1 already has another weight"),
        ("a nand b nand c", "1:10: `nand` followed by `nand` has no usual grouping"),
        ("Implies(a)", "1:1: `Implies` takes 2 arguments"),
        ("atmost(a, b)", "1:8: expected a whole number"),
        ("if a b", "1:6: expected `then`"),
        ("x1 ∨ … ∨ x9", "1:6: dots and big operators"),
        ("∀x p", "1:1: `∀` is a quantifier"),
        ("a + b <= 1", "1:7: `a + b <= 1` cannot be read; a count of true operands is written"),
        ("a \\frac b", "1:3: the LaTeX command `\\frac`"),
        ("(a; b)", "1:3: arguments have commas between them"),
        ("p cnf 2 1\nc p weight 1 5 0\n1 2 0", "2:1: literal 1 has a weight outside 0 to 1"),
        ("p cnf 1 0\nc MUST MULTIPLY BY many", "2:1: this line should read `c MUST"),
        ("p cnf 2 1\nx 1 2", "2:1: this line should read `x LITERALS 0`"),
        ("(a ∨ b\n", "1:1: this bracket is never closed"),
        ("My title\n(a) & (b)", "1:4: expected an operator such as ∨ or ∧, found `title`"),
        ("a ∨\n", "1:4: expected a variable, found the end of the line"),
        ("a-b", "1:2: a hyphen inside a word"),
        ("A: x y 0", "1:8: 0 is not a variable"),
        ("vars: a a", "1:9: `a` is listed twice"),
        (&deep, "1:101: the input is over the limit of 100 levels of nesting"),
    ];
    for (text, start) in cases {
        let message = parse(text).unwrap_err().to_string();
        assert!(message.starts_with(start), "{text:?} gave {message}");
    }
}

#[test]
fn clause_weights_are_exact_in_every_form() {
    let expected = [Weight::Hard, Weight::Soft(9_007_199_254_740_993)];
    for text in [
        "p wcnf 2 2 9007199254740994\n9007199254740994 1 0\n9007199254740993 -2 0",
        "H 1 0\n9007199254740993 -2 0",
        "A [hard]: x1\n[9007199254740993]: -x2",
    ] {
        let formula = read(text).formula;
        assert_eq!(clauses(&formula), [[1], [-2]]);
        assert_eq!(formula.clause_ids().map(|c| formula.weight(c)).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn headerless_numbers_follow_the_hint() {
    let outcome = |text, hint| {
        let reading = parse_with(text, &Options::from(hint)).unwrap();
        (clauses(&reading.formula), reading.open_dialect, reading.warnings.len())
    };
    let (as_cnf, as_wcnf) = (Some(Dialect::Cnf), Some(Dialect::Wcnf));
    assert_eq!(outcome("2 1 0", Hint::Prefer(Dialect::Cnf)), (vec![vec![2, 1]], as_cnf, 1));
    assert_eq!(outcome("2 1 0", Hint::Prefer(Dialect::Wcnf)), (vec![vec![1]], as_wcnf, 1));
    assert_eq!(outcome("2 1 0", Hint::Known(Dialect::Wcnf)), (vec![vec![1]], as_wcnf, 0));
    assert_eq!(outcome("-2 1 0", Hint::Prefer(Dialect::Wcnf)), (vec![vec![-2, 1]], None, 1));
    assert_eq!(outcome("c nothing", Hint::Known(Dialect::Wcnf)), (vec![], as_wcnf, 0));
    assert_eq!(Dialect::from_file_name("A.WCNF.xz"), as_wcnf);
}

#[test]
fn literal_weights_follow_their_dialect() {
    let weights = |text| {
        let weights = read(text).formula.literal_weights.unwrap_or_default();
        let weight =
            |number| weights.get(&Lit::from_dimacs(number)).map_or("1".into(), ToString::to_string);
        [1, -1, 2, -2].map(weight).join(" ")
    };
    assert_eq!(weights("p cnf 2 0\nc p weight 1 0.3 0"), "3/10 7/10 1 1");
    assert_eq!(
        weights("p cnf 2 0\nc p weight -1 -12\nc p weight 1 1/3\nc p weight 2 25e-2 0"),
        "1/3 -12 1/4 3/4"
    );
    assert_eq!(weights("p cnf 2 0\nw 1 .3"), "3/10 7/10 1/2 1/2");
    assert_eq!(weights("p cnf 2 0\nw 1 -1\nw 2 1"), "1 1 1 0");
    assert_eq!(weights("p cnf 2 0\nc weights 1 1.1 2 2.2"), "1 11/10 2 11/5");
    assert_eq!(weights("p wcnf 2 1\n-1 2 0\nw 1 0.5 0\nw -1 2 0"), "1/2 2 1 1");
    assert_eq!(weights("c weights 1 100\nc weights 1 to 10 0\np cnf 2 0"), "1 1 1 1");
    assert_eq!(weights("c t mc\np cnf 2 0\nc p weight 1 0.3 0"), "1 1 1 1");
}

#[test]
fn a_projection_is_read_in_every_spelling() {
    for text in [
        "p cnf 3 0\nc p show 2 0",
        "p cnf 3 0\nc ind 2 0",
        "p pcnf 3 0 1\nvp 2 0",
        "p cnf 3 0 1\ncr 2 0",
    ] {
        assert_eq!(read(text).formula.projection, Some(vec![Var::from_index(1)]));
    }
    let unshown = read("c t pmc\np cnf 3 0");
    assert_eq!(unshown.formula.projection, Some(Vec::new()));
    assert!(unshown.warnings[0].message().contains("every variable is hidden"));
}

#[test]
fn writing_then_reading_gives_the_same_formula() {
    let odd = [
        "a b",
        "<b>",
        "a_b%",
        "\"q\"",
        "or",
        "0",
        "7",
        "x-1",
        "\\",
        "#",
        "é",
        "vars",
        "c",
        "h",
        "v",
        "= x",
        "true",
        "x[1]",
        "a>>b",
        "A'",
        "a.",
        "Variables",
    ];
    for_seeds(400, |rng| {
        let mut formula = if rng.bool() { random_cnf(rng, 6, 6) } else { random_wcnf(rng, 6, 6) };
        let mut odd = odd.map(String::from);
        rng.shuffle(&mut odd);
        formula.var_names = formula.vars().zip(odd.clone()).filter(|_| rng.bool()).collect();
        formula.clause_labels = formula.clause_ids().zip(odd).filter(|_| rng.bool()).collect();
        formula.comments = vec!["a <script> remark".into()];
        let says_weighted = formula.clause_count() > 0 || !formula.is_weighted();
        for notation in
            [Notation::Dimacs, Notation::Plain].into_iter().take(1 + usize::from(says_weighted))
        {
            let text = write(&formula, notation);
            let reading = read(&text);
            assert_eq!((&reading.formula, &reading.warnings[..]), (&formula, &[][..]), "{text}");
        }
    });
}

#[test]
fn rewriting_keeps_counting_lines_and_never_turns_a_comment_into_one() {
    let formula = read("p cnf 2 1\nc p show 1 0\nw 2 0.25\n1 2 0").formula;
    assert_eq!(read(&write(&formula, Notation::Dimacs)).formula, formula);
    let remarks = read("# p show 1 0\n# 1 note\nx1").formula;
    let rewritten = read(&write(&remarks, Notation::Dimacs)).formula;
    assert_eq!((names(&rewritten), &rewritten.projection), (vec!["x1".to_owned()], &None));
    assert_eq!(
        rewritten.clause(ClauseId::from_index(0)),
        cnf(1, &[&[1]]).clause(ClauseId::from_index(0))
    );
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

#[test]
fn every_way_of_saving_gives_the_same_text() {
    let text = "(été ∨ ¬b)\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let marked = format!("\u{feff}{text}");
    for bytes in [
        marked.clone().into_bytes(),
        text.replace('\n', "\r\n\u{1a}").into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        [gzip(&text.as_bytes()[..2]), gzip(&text.as_bytes()[2..])].concat(),
        [gzip(&text.as_bytes()[..2]), vec![0; 3], gzip(&text.as_bytes()[2..]), vec![0; 511]]
            .concat(),
        [&include_bytes!("../../tests/fixtures/accents.txt.xz")[..], &[0; 512]].concat(),
        include_bytes!("../../tests/fixtures/accents.txt.xz").to_vec(),
    ] {
        assert_eq!(file_text(&bytes), Ok((text.to_owned(), None)), "{bytes:?}");
    }
    let (legacy, warning) = file_text(b"a\n\xe9t\xe9 \xacb \x96c").unwrap();
    assert_eq!((legacy.as_str(), warning.map(|w| w.line())), ("a\nété ¬b –c", Some(2)));
}

#[test]
fn files_that_are_not_formulas_are_refused_by_name() {
    let cut_short = &gzip(b"p cnf 1 1\n1 0\n")[..20];
    let bomb = gzip(&vec![b' '; 1 << 20]).repeat(257);
    for (bytes, cause) in [
        (cut_short, "gzip file is damaged"),
        (&[gzip(b"a"), b"\0\0rest".to_vec()].concat(), "gzip file is damaged"),
        (b"\xfd7zXZ\0\0", "xz file is damaged"),
        (&bomb, "bytes after unpacking"),
        (b"%PDF-1.7", "a PDF file"),
        (b"\xff\xfea\0\0\xd8", "UTF-16 text is damaged"),
        (b"\x7fELF\x02\x01\x01\0\0\0\0\x03", "not a text file"),
    ] {
        assert!(file_text(bytes).unwrap_err().message().contains(cause), "{cause}");
    }
}

#[test]
fn each_clause_knows_where_it_starts() {
    for (text, starts) in [
        ("# é\nA: a ∨ b\n(¬c ∨ d) ∧ (e)", &["A:", "c ∨", "e)"][..]),
        ("c x\np wcnf 3 3\n5 1\n2 0 7 -3 0\n\n 9 0", &["5 1", "7 -3", "9 0"]),
    ] {
        let found = parse(text).unwrap().clause_starts;
        assert_eq!(
            found,
            starts.iter().map(|start| text.find(start).unwrap() as u32).collect::<Vec<_>>()
        );
    }
}

#[test]
fn variables_can_be_ordered_by_name_by_first_use_or_as_listed() {
    let formula = parse("vars: x10 unused b x2\nx2 b\nx10 b").unwrap().formula;
    let names = VarOrder::ALL.map(|order| {
        let ordered = order.apply(&formula);
        ordered.vars().map(|var| ordered.var_name(var)).collect::<Vec<_>>().join(" ")
    });
    assert_eq!(names, ["b unused x2 x10", "x2 b x10 unused", "x10 unused b x2"]);
}

#[test]
fn original_numbers_are_written_and_read_and_broken_ones_are_ignored_aloud() {
    let vars = [2, 0, 1].map(crate::formula::Var::from_index);
    let moved = cnf(3, &[&[1, -3]]).rearranged(&vars, &[ClauseId::from_index(0)]);
    let text = write(&moved, Notation::Dimacs);
    assert!(text.starts_with("c kinterval original 3 1 2\n"), "{text}");
    assert_eq!(parse(&text).unwrap().formula, moved);
    for numbers in ["3 3 1", "2 0 1", "2 one"] {
        let reading = parse(&format!("c kinterval original {numbers}\np cnf 3 0")).unwrap();
        assert!(reading.formula.original_numbers.is_empty() && reading.warnings.len() == 1);
    }
}
