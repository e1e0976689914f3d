//! The plain notation at a glance. `docs/formats.md` has all of it.

use yew::prelude::*;

/// Each with examples that mean the same.
const ROWS: [(&str, &[&str]); 12] = [
    ("not", &["¬a", "!a", "-a", "not a"]),
    ("and", &["a ∧ b", "a & b", "a and b"]),
    ("xor", &["a ⊕ b", "a xor b"]),
    ("or", &["a ∨ b", "a | b", "a or b"]),
    ("implies", &["a → b", "a -> b", "if a then b"]),
    ("equivalent", &["a ↔ b", "a <-> b", "a iff b"]),
    ("counting", &["atmost(1, a, b)", "atleast(1, -a, -b)"]),
    ("clauses", &["(a | -b) & (b | c)", "{{a, ¬b}, {b, c}}"]),
    ("ranges", &["atmost(2, d1..d7)"]),
    ("loops", &["let n = 9; for i in 1..n: x[i] | x[i+1]"]),
    ("lists", &["let d = [2, 5]; for i in d: x[i]", "for i in range(2, 6, 3): x[i]"]),
    ("weights", &["Wish [5]: a & b"]),
];

#[component]
pub fn SyntaxCard() -> Html {
    html! {
        <div class="stack">
            <p>{ "Write one rule a line. The operators stand here from the tightest to the loosest." }</p>
            <dl class="syntax">
                for (name, examples) in ROWS {
                    <div>
                        <dt>{ name }</dt>
                        <dd class="row">
                            for example in examples {
                                <code>{ *example }</code>
                            }
                        </dd>
                    </div>
                }
            </dl>
            <p class="small">
                { "A line of literals, such as a -b c, is a clause. [hard] in place of a weight makes a rule hold. “vars: b a” orders the variables, # starts a comment, and double quotes make anything a name. " }
                { "Also read: nand, nor, exactly(…), true, false, LaTeX, And(Or(…)), DIMACS and WCNF; and bipartite graphs, as an edge list, a matrix, adjacency lists or graph6." }
            </p>
        </div>
    }
}

#[cfg(test)]
mod tests {
    use super::ROWS;
    use crate::input::parse;

    #[test]
    fn the_examples_of_a_row_mean_the_same() {
        for (_, examples) in ROWS {
            let first = parse(examples[0]).unwrap();
            for reading in examples.iter().map(|example| parse(example).unwrap()) {
                assert_eq!(
                    (reading.formula, reading.warnings),
                    (first.formula.clone(), Vec::new())
                );
            }
        }
    }
}
