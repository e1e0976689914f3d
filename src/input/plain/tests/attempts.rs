//! Loops and sums as other notations write them.

use super::*;

#[test]
fn an_attempt_is_shown_our_way_to_write_it() {
    for (text, ours) in [
        ("forall(i in 1..4)(not x[i] \\/ not x[i+1])", "`for i in 1..4: …`"),
        ("constraint forall (d in 2..n-1) (a[d]);", "`for d in 2..n-1: …`"),
        ("exists(i in 1..4)(x[i])", "`Or(… for i in 1..4)`"),
        ("∀i ∈ 1..4: ¬x[i] ∨ ¬x[i+1]", "`for i in 1..4: …`"),
        ("\\bigvee_{k=1}^{9} x_k", "`Or(… for k in 1..9)`"),
        ("for i = 1 to 4: !x[i] | !x[i+1]", "`for i in 1..4: …`"),
        ("for each i in {1, 2, ..., 8}: x[i]", "`for i in 1..8: …`"),
        ("for i in 1..4, j in 1..4 where i < j: !x[i] | !x[j]", "any `if` before its colon"),
        ("for (u, v) in [(1,2), (2,3)]: !x[u] | !x[v]", "a list of numbers"),
        ("atmost(2, [x[i] | i in 1..5])", "`… for i in 1..5`"),
        ("for i in 1..4:\n  if i < 3:\n    x[i]", "head of its loop"),
        ("for i in 1..4: x[i] if i > 2", "head of its loop"),
        ("for i in 0..3: atmost(1, x[i:i+2])", "two dots"),
        ("let n = 5 % size\nx[n]", "a comment starts with #"),
        ("for i in 1..3: sum(x[i,j] for j in 1..3) == 1", "`exactly(1, x[i,j] for j in 1..3)`"),
        ("sum(i in 1..5)(x[i]) <= 2", "`atmost(2, … for i in 1..5)`"),
        ("a + b + c == 1", "`exactly(1, a, b, c)`"),
        ("x1 + x2 + x3 = 1", "`exactly(1, x1, x2, x3)`"),
        ("x[i] | x[i+1] for i in 1..4", "`for i in 1..4: …`"),
        ("x_i -> x_{i+1} for all i", "`for i in 1..n: …`"),
        ("x_i -> x_{i+1}, i = 1..4", "`for i in 1..4: …`"),
        ("atmost(1, x[1:4])", "two dots"),
        ("a + b + c < 3", "`atmost(2, a, b, c)`"),
        ("let k = 2\na + b + c > k", "`atleast(k+1, a, b, c)`"),
        ("model.Add(sum(x) <= 2)", "a count of true operands"),
        ("1 <= a + b + c", "a count of true operands"),
        ("2*a + 3*b <= 4", "one with a factor is repeated"),
        ("for (int i=0;i<3;i++) x[i]", "a loop is written"),
        ("let open = [1, 0]\nfor i in 1..2: x[i] -> open[i]", "not as a number"),
        ("A [2.5]: a b", "weights are whole numbers"),
        ("let most = 2\natmost(mots, a, b, c)", "did you mean `most`?"),
        ("let n = 2\nfor i in 1..N: x[i]", "did you mean `n`?"),
    ] {
        let remarks = parse(text).map_or_else(|error| vec![error], |reading| reading.warnings);
        assert!(remarks.iter().any(|it| it.message().contains(ours)), "{text}: {remarks:?}");
    }
}

#[test]
fn a_name_with_the_word_of_a_sum_in_it_is_no_attempt() {
    for text in
        ["has_card & pin = access", "sum & carry = out", "for i in 1..2: sum_i = a[i] & b[i]"]
    {
        let remarks = parse(text).map_or_else(|error| vec![error], |reading| reading.warnings);
        assert!(
            remarks.iter().all(|it| !it.message().contains("a count of")),
            "{text}: {remarks:?}"
        );
    }
}

#[test]
fn a_repeated_operand_counts_each_time() {
    let formula = parse("atmost(2, a, a, b)").unwrap().formula;
    assert_eq!(crate::count_models(&formula, Default::default()).unwrap(), 3u32.into());
}

#[test]
fn a_fault_in_one_of_our_own_loops_keeps_its_message() {
    for (text, start) in [
        ("for i in 1..3: x[i] &", "1:22: expected a variable"),
        ("∀x ∈ S: p(x)", "1:1: `∀` is a quantifier"),
        ("a <= b", "1:3: there are no comparisons"),
    ] {
        let message = parse(text).unwrap_err().to_string();
        assert!(message.starts_with(start), "{text}: {message}");
    }
}
