//! Lists of numbers, `range` and computed weights, against the text that they stand for.

use super::*;

#[test]
fn each_means_what_it_comes_to_when_written_out() {
    for (text, written) in [
        ("for i in range(3): x[i]", "for i in 0..2: x[i]"),
        ("for i in range(2, 4): x[i]", "for i in 2..3: x[i]"),
        ("for i in range(7, 0, -3): x[i]", "for i in 0..2: x[7 - 3*i]"),
        ("for i in [5, 1, 3]: x[i]", "let n = 1\nx[5]; x[1]; x[3]"),
        ("let n = 3+3\nx[n] | y", "let n = 6\nx[n] | y"),
        ("!x[1..3]", "let n = 3\n!x[1] | !x[2] | !x[3]"),
        ("vars: x[i] for i in 1..2\nx[2]", "let n = 2\nvars: x[1] x[2]\nx[2]"),
        (
            "let need = [1, 2]\nfor d in 1..len(need): exactly(need[d], w[d,p] for p in 1..3)",
            "for d in 1..2: exactly(d, w[d,p] for p in 1..3)",
        ),
        (
            "let uses = [[1, 0],  # the first class\n            [0, 1]]\nfor c in 1..2, o in 1..2 if uses[c][o]: !car[c] | has[uses[c, o] * o]",
            "# the first class\nfor c in 1..2: !car[c] | has[c]",
        ),
        (
            "let pairs = [[1, 2], [2, 3]]\nfor p in pairs: Or(x[i] for i in p)",
            "for i in 1..2: x[i] | x[i+1]",
        ),
        ("let most = [2]\nAtMost(x[1], x[2], x[3], most[1])", "let n = 2\natmost(n, x[1..3])"),
        (
            "let cost = [4, 9]\nfor i in 1..2: [cost[i] + i]: x[i]",
            "let n = 1\n[5]: x[1]\n[11]: x[2]",
        ),
        (
            "for i in 1..2: want [i]: x[i]",
            "let n = 1\n\"want[1]\" [1]: x[1]\n\"want[2]\" [2]: x[2]",
        ),
    ] {
        let [own, other] = [text, written].map(|text| {
            let Reading { mut formula, warnings, .. } = read(text, Choices::new());
            assert_eq!(warnings, [], "{text}");
            formula.comments.clear();
            formula
        });
        assert_eq!(own, other, "{text}");
    }
}

#[test]
fn a_fault_in_a_list_has_its_place() {
    for (text, start) in [
        (
            "let a = [1, 2]\nfor i in 0..1: atmost(a[i], p, q)",
            "2:23: `a` has no element 0; lists count from 1",
        ),
        ("let a = [1, 2]\nx[a]", "2:1: `a` is a list here"),
        ("let n = 3\nfor i in n: x[i]", "2:10: `n` is a number"),
        ("let a = [1,\n  2 3]", "2:5: expected a comma or a closing bracket"),
        ("for i in 0..1: [i - 1]: x[i]", "1:16: the weight `[i - 1]` is negative"),
        ("for i in range(10000000000): x[i]", "1:1: the input is over the limit"),
    ] {
        let message = parse(text).unwrap_err().to_string();
        assert!(message.starts_with(start), "{text}: {message}");
    }
}

#[test]
fn a_sum_of_names_after_let_is_a_formula_and_so_is_one_of_numbers_by_choice() {
    assert_eq!(
        read("let a = b + c", Choices::new()).warnings[0].other_reading,
        Some((Doubt::Loops, true))
    );
    let count =
        |is_so| brute_count(&read("let n = 1 + 2\nx[n]", [(Doubt::Loops, is_so)].into()).formula);
    assert_eq!([false, true].map(count), [6, 1]);
}

#[test]
fn a_head_without_its_colon_is_doubted_over_either_kind_of_range() {
    for text in ["for i in 1..3\n  x[i]", "for i in range(3)\n  x[i]"] {
        let warnings = parse(text).unwrap().warnings;
        assert!(warnings.iter().any(|it| it.other_reading == Some((Doubt::Loops, true))), "{text}");
    }
}

#[test]
fn a_quote_inside_a_name_neither_hides_a_loop_nor_makes_one() {
    let var_count = |text| parse(text).unwrap().formula.var_count();
    assert_eq!(var_count(r#""5\" disk" | Or(x[i] for i in 1..3)"#), 4);
    assert!(!parse(r#""a\" let n = 3" | b"#).unwrap().is_converted);
}

#[test]
fn neither_the_mark_of_a_list_nor_a_comment_decides_whether_a_text_has_loops() {
    let names = |text| parse(text).unwrap().formula.var_names;
    assert_eq!(names("1) Or(x[k] for k in 1..2)"), names("x[1] | x[2]"));
    assert_eq!(names("a // 2 let n = 3\nx[1]"), names("a\nx[1]"));
}

#[test]
fn a_range_may_have_any_number_of_leading_zeros() {
    let text = format!("atmost(1, x{}1..2)", "0".repeat(70_000));
    assert_eq!(parse(&text).unwrap().formula.var_count(), 2);
}
