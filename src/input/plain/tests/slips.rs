//! Texts that are well formed, and yet probably not what was meant.

use super::*;

fn count(text: &str) -> u64 {
    let Reading { formula, warnings, .. } =
        parse(text).unwrap_or_else(|it| panic!("{it} in {text}"));
    assert_eq!(warnings, [], "{text}");
    brute_count(&formula)
}

#[test]
fn the_first_fix_of_a_warning_or_an_error_gives_what_was_meant() {
    for (text, meant) in [
        ("pineapple -> ham\npinapple -> egg", "pineapple -> ham\npineapple -> egg"),
        ("ham -> egg\nHam | egg", "ham -> egg\nham | egg"),
        ("(p | q) & !𝑝", "(p | q) & !p"),
        ("vars: rain wet\nrian -> wet", "vars: rain wet\nrain -> wet"),
        ("vars: a b\na -> c", "vars: a b c\na -> c"),
        ("for i in 1..2: work[i] -> wrok[i+1]", "for i in 1..2: work[i] -> work[i+1]"),
        ("A und nicht B", "A & ! B"),
        ("(a OU b) ET c", "(a | b) & c"),
        ("camera requires screen", "camera -> screen"),
        ("p Λ q", "p & q"),
        ("p É q", "p -> q"),
        ("p é q", "p & q"),
        ("p Ú q\nØp Ú r", "p | q\n!p | r"),
        ("Sun vagy Rain", "Sun & Rain"),
        ("/a * b + a * /b", "!a * b + a * !b"),
        ("(A B) + (!A C)", "(A & B) + (!A & C)"),
        ("atmots(1, a, b)", "atmost(1, a, b)"),
        ("atmots(1, a, !b)", "atmost(1, a, !b)"),
        ("OneHot(a, b, c)", "exactly(1, a, b, c)"),
        ("work -> rest\nwrk | work", "work -> rest\nwork | work"),
        ("AtMost((a, b, c), 1)", "AtMost([a, b, c], 1)"),
        ("=AND(a; OR(b; c))", "=AND(a, OR(b, c))"),
        ("a & b|-a", "a & b->a"),
        ("a & b |- a", "a & b -> a"),
    ] {
        let first_remark =
            |text: &str| parse(text).map_or_else(Some, |it| it.warnings.into_iter().next());
        let mut fixed = text.to_owned();
        for _ in 0..2 {
            fixed = first_remark(&fixed)
                .and_then(|it| it.fixes.first()?.apply(&fixed))
                .unwrap_or(fixed);
        }
        assert_eq!((&*fixed, first_remark(&fixed)), (meant, None));
    }
}

#[test]
fn of_two_spellings_that_are_as_usual_either_can_be_kept() {
    let text = "for i in 1..2: wrok[i] -> !work[i+1]";
    let warning = parse(text).unwrap().warnings.remove(0);
    let fixed = Vec::from_iter(warning.fixes.iter().map(|fix| fix.apply(text).unwrap()));
    assert_eq!(fixed, [text.replace("work", "wrok"), text.replace("wrok", "work")]);
}

#[test]
fn what_has_no_one_fix_is_named() {
    for (text, words) in [
        ("a + b + c = 2", "exactly(2"),
        ("(a, 3)\n(¬a, 2)", "weight"),
        ("atmost(1, a..d)", "a range counts in a number"),
        ("A1<>B1", "one name"),
        ("a. p\nb. q", "leave the marks of a list out"),
        ("for i in 1..3: x[i]\nx1", "another variable than `x[1]`"),
        ("let n = 2\nx[n] | x[N]", "did you mean `n`?"),
        (
            "atleast(2, x1..x5)\nfor i in 1..4: !x[i] | !x[i+1]",
            "`x[1]` was read as another variable than `x1`",
        ),
        ("for i in 1..4: !x_i | !x_{i+1}\nx1", "another variable than `x_1`"),
        ("p(1,2) -> p[1,2]", "another variable than `p(1,2)`"),
        ("for i in 5..2: x[i]\na", "never runs"),
        ("Majority[a, b, c] & a", "no such function"),
        ("a & 1'b1", "true and false"),
        ("f(x,y,z) = x & !y", "`z`"),
        ("for i in 1..3: xi", "depends on `i`"),
        ("for i in 1..3: x[i] | x[j]", "`x[j]`"),
    ] {
        let warnings = parse(text).unwrap().warnings;
        assert!(warnings.iter().any(|it| it.message().contains(words)), "{text}: {warnings:?}");
    }
}

#[test]
fn ordinary_names_raise_no_alarm() {
    for text in [
        "rain hose wet",
        "a e i\n-a y o",
        "light night right\n-light mouse house",
        "inputA -inputB\nleft_a left_b\ndoor1 door2",
        "cat car cart",
        "read -> ready",
        "for i in 1..2: x_i + y_i",
        "on(a, b) -> above(a, b)",
        "Loves(john, mary) & Happy(john)",
        "for let in\n-for let",
        "x1 α x2\n-α",
        "(a) (-a b)",
        "x12 -> x[1,2]",
        "vars: x1 x[1]\nx1 -> x[1]",
        "for i in 1..3, j in i+1..3: p(i,j,1) | Seat[i,j]",
        "for i in 1..3: Or(x[j] for j in 1..i-1) | x[i]",
        "atmost(1, (a | b), c)",
    ] {
        assert!(count(text) > 0);
    }
    assert_eq!(
        ["AtMost(a, b, c, 1)", "atmost(2, d1..d7)", "Or(d08 .. d11)"].map(count),
        [4, 29, 15]
    );
}

#[test]
fn what_is_shown_as_understood_reads_as_the_same_formula() {
    const SIGNS: [&str; 11] =
        ["&", "|", "->", "<-", "<->", "xor", "nand", "& !", "| (", ") &", "== !"];
    let mut compared = 0;
    for_seeds(3000, |rng| {
        let mut text = "vars: a b c d\nrule: a".to_owned();
        for _ in 0..rng.usize(..5) {
            text += &format!(" {} {}", SIGNS[rng.usize(..SIGNS.len())], rng.char('a'..='d'));
        }
        let Ok(Reading { formula, understanding, .. }) = parse(&text) else { return };
        let shown = &understanding.unwrap().rules[0].symbols;
        let again = parse(&format!("vars: a b c d\n{shown}")).unwrap().formula;
        assert!(
            crate::testing::models(&again).eq(crate::testing::models(&formula)),
            "{text}: {shown}"
        );
        compared += 1;
    });
    assert!(compared > 1000);
    let understanding = parse("a -> b -> !c & a | d").unwrap().understanding.unwrap();
    assert_eq!(understanding.rules[0].symbols, "a → (b → ((¬c ∧ a) ∨ d))");
    assert_eq!(understanding.variables[..2], [("a".into(), 2), ("b".into(), 1)]);
}
