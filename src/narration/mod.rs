//! Plain sentences about a formula, in its own names.

mod assignment;
pub(crate) mod crossing;
pub(crate) mod difficulty;
pub(crate) mod evidence;
mod exercise;
pub(crate) mod fit;
mod merge;
mod names;
mod numbers;
mod obstruction;
mod pool;
pub(crate) mod rules;
mod structure;
mod table;

pub(crate) use assignment::{
    IndexedGrid, conflicting_lines, false_parts, indexed_grids, left_false, true_variables,
};
pub(crate) use exercise::question;
pub(crate) use merge::hand_position;
pub(crate) use names::Names;
pub(crate) use numbers::{
    bound_text, compact, counted, grouped, is_short, percent, power_of_ten, short_number,
    superscript, weight_text,
};
pub(crate) use obstruction::{claim, inescapable, most_removing, no_obstruction, proof_case};
pub(crate) use pool::waiting_clause;
pub(crate) use structure::{certainty, grounds, headline};
pub(crate) use table::{cell_meaning, cell_sources, cut_step};

use crate::formula::{ClauseId, Formula, Lit, Var, Weight};
use crate::order::{Analysis, Frame, Vertex};

/// A list is cut short after this many items.
const LONGEST_LIST: usize = 6;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Span {
    Words(String),
    Name(Vertex),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Sentence(pub Vec<Span>);

/// Fills each `{}` of a template with a name, a number, some words or another sentence.
macro_rules! say {
    ($template:expr $(, $part:expr)* $(,)?) => {
        $crate::narration::Sentence::filled($template, vec![$($part.into()),*])
    };
}
pub(crate) use say;

impl Sentence {
    pub fn filled(template: &str, parts: Vec<Self>) -> Self {
        let mut parts = parts.into_iter();
        let mut spans = Vec::new();
        for words in template.split("{}") {
            spans.push(Span::Words(words.to_owned()));
            spans.extend(parts.next().unwrap_or_default().0);
        }
        Self(spans)
    }

    /// The items with `between` them and `last` before the last; `total` may count more than are given.
    pub fn joined(
        items: &mut dyn Iterator<Item = Self>,
        total: usize,
        between: &str,
        last: &str,
    ) -> Self {
        let mut items: Vec<Self> = items.take(LONGEST_LIST).collect();
        if total > items.len() {
            items.push(format!("{} more", grouped(total - items.len())).into());
        }
        let count = items.len();
        let mut spans = Vec::new();
        for (index, item) in items.into_iter().enumerate() {
            spans.extend(
                (index > 0)
                    .then(|| Span::Words(if index + 1 == count { last } else { between }.into())),
            );
            spans.extend(item.0);
        }
        Self(spans)
    }

    pub fn list<T: Copy + Into<Self>>(items: &[T]) -> Self {
        Self::joined(&mut items.iter().map(|&item| item.into()), items.len(), ", ", " and ")
    }

    /// `⊥` for no literals.
    pub fn clause(literals: &[Lit]) -> Self {
        if literals.is_empty() {
            return "⊥".into();
        }
        Self::joined(
            &mut literals.iter().map(|&literal| literal.into()),
            literals.len(),
            " ∨ ",
            " ∨ ",
        )
    }

    /// The sentence about a graph, [`worded`] for the formula's vertices. Names stay as they are.
    pub fn worded(mut self, formula: &Formula) -> Self {
        for span in &mut self.0 {
            if let Span::Words(words) = span {
                *words = worded(formula, words);
            }
        }
        self
    }

    pub fn text(&self, formula: &Formula) -> String {
        let piece = |span: &Span| match span {
            Span::Words(words) => words.clone(),
            Span::Name(vertex) => vertex.name(formula).into_owned(),
        };
        self.0.iter().map(piece).collect()
    }
}

impl From<String> for Sentence {
    fn from(words: String) -> Self {
        Self(vec![Span::Words(words)])
    }
}

impl From<&str> for Sentence {
    fn from(words: &str) -> Self {
        words.to_owned().into()
    }
}

impl From<usize> for Sentence {
    fn from(number: usize) -> Self {
        grouped(number).into()
    }
}

impl From<Vertex> for Sentence {
    fn from(vertex: Vertex) -> Self {
        Self(vec![Span::Name(vertex)])
    }
}

impl From<Var> for Sentence {
    fn from(var: Var) -> Self {
        Vertex::Var(var).into()
    }
}

impl From<ClauseId> for Sentence {
    fn from(clause: ClauseId) -> Self {
        Vertex::Clause(clause).into()
    }
}

impl From<Lit> for Sentence {
    fn from(literal: Lit) -> Self {
        say!(if literal.is_positive() { "{}" } else { "¬{}" }, literal.var())
    }
}

impl From<(ClauseId, Var)> for Sentence {
    fn from((clause, var): (ClauseId, Var)) -> Self {
        say!("{}–{}", clause, var)
    }
}

pub(crate) fn merge_step(analysis: &Analysis, frame: &Frame) -> Sentence {
    let sentence = match &frame.pool {
        _ if frame.is_last() && analysis.repairs.is_some() => match frame.budget {
            0 => say!("Every clause is placed with no further edge."),
            budget => say!(
                "Every clause is placed with at most {}, and no smaller budget works.",
                counted(budget, "further edge")
            ),
        },
        Some(pool) => pool::pool_step(analysis, frame, pool),
        None => merge::greedy_step(analysis, frame),
    };
    sentence.worded(&analysis.formula)
}

/// A clause with its label, and its weight if it is soft in a formula with weights.
pub(crate) fn labelled_clause(formula: &Formula, clause: ClauseId) -> Sentence {
    let weight = match formula.weight(clause) {
        Weight::Soft(weight) if formula.is_weighted() => format!(" [{weight}]"),
        _ => String::new(),
    };
    say!("{}{}: {}", clause, weight, rules::demand(formula, clause))
}

/// Our own words about a graph, with rules in the place of clauses if those are its vertices. What is
/// said of the graph holds for both, as what is said of literals or tables does not.
pub(crate) fn worded(formula: &Formula, words: &str) -> String {
    words.replace("clause", formula.vertex_noun())
}

/// Where a slot is, as in "after x3".
pub(crate) fn slot(slot: usize) -> Sentence {
    slot.checked_sub(1)
        .map_or("before all variables".into(), |index| say!("after {}", Var::from_index(index)))
}

/// What a count of the formula counts, to start a sentence.
pub fn models_title(formula: &Formula) -> &'static str {
    if formula.is_projected() { "Projected models" } else { "Models" }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::{KeptRules, Options, parse, parse_with};
    use crate::order::{Moment, Pick, Schedule, Trace};

    #[test]
    fn the_merge_of_two_crossed_clauses_is_told_step_by_step() {
        let analysis = Analysis::of(parse("vars: x z\nA: z\nC: x").unwrap().formula);
        let trace = Trace::new(&analysis.graph, 1, Schedule::Stepwise);
        let told = |attempt, step| {
            merge_step(&analysis, &trace.frame(&analysis.graph, Moment { attempt, step }))
                .text(&analysis.formula)
        };
        assert_eq!(
            told(0, 1),
            "Placed after z, C would need an edge to z (condition 1: between x and C), and q = 0 allows none, so it moves left."
        );
        assert_eq!(
            told(0, 2),
            "Placed after x, C would need an edge to z (condition 2: in the earlier clause A), and q = 0 allows none, so it moves left."
        );
        assert_eq!(
            told(0, 4),
            "C fits nowhere that is open to it, so no merge manages with q = 0; start again with q = 1."
        );
        assert_eq!(told(1, 2), "A lands after z with no added edge.");
        assert_eq!(
            told(1, 3),
            "Every clause is placed, and no smaller budget works: k = 1 for these two orders."
        );
        let found = analysis.obstructions.listed()[0];
        assert_eq!(
            claim(found).text(&analysis.formula),
            "A–z and C–x cross, and every merge has to add C–z."
        );
        assert_eq!(
            proof_case(found, 2).text(&analysis.formula),
            "Here z is after C. The bar of z reaches back to its neighbour A and covers C on the way: condition 2 forces C–z."
        );
    }

    #[test]
    fn the_merge_of_rules_speaks_of_rules_and_keeps_their_names() {
        let text = "vars: x y z\nclause1: atmost(1, y, z)\nclause2: atmost(0, x)";
        let options = Options { kept_rules: KeptRules::Counting, ..Options::default() };
        let analysis = Analysis::of(parse_with(text, &options).unwrap().formula);
        let trace = Trace::new(&analysis.graph, analysis.merge.k(), Schedule::Stepwise);
        let told = |step| {
            merge_step(&analysis, &trace.frame(&analysis.graph, Moment { attempt: 0, step }))
                .text(&analysis.formula)
        };
        assert!(told(0).contains("the rules drop onto the line"), "{}", told(0));
        assert!(told(2).contains("in the earlier rule clause1"), "{}", told(2));
    }

    #[test]
    fn the_pool_is_told_with_the_clause_that_the_visitor_picked() {
        let analysis = Analysis::of(parse("vars: x z\nA: z\nB: z\nC: x").unwrap().formula);
        let trace = Trace::of_pool(&analysis.graph, Schedule::Stepwise);
        let picks = [Pick { attempt: 0, step: 1, clause: 0 }];
        let told = |step| {
            let frame = trace.frame_with(&analysis.graph, Moment { attempt: 0, step }, &picks);
            merge_step(&analysis, &frame).text(&analysis.formula)
        };
        assert!(told(0).ends_with("Now A and B fit: pick any."));
        assert_eq!(told(1), "A drops after z with no added edge. Now only B fits.");
        assert_eq!(
            told(3),
            "No waiting clause fitted after z: the cheapest, C, needed 1 added edge. So the gap has moved left of z. Now only C fits."
        );
        assert_eq!(
            told(5),
            "The pool is empty: k = 0 is the least for this variable order, over all orders of the clauses. In their own order the clauses need 1."
        );
    }

    #[test]
    fn numbers_are_shortened_without_passing_for_exact() {
        assert_eq!(
            ["1234", "12345678", "1999999999", "∞"].map(short_number),
            ["1,234", "12,345,678", "≈2.00×10⁹", "∞"]
        );
        assert_eq!(
            [0.0, 0.001, 0.5, 0.999, 1.0].map(percent),
            ["0%", "<1%", "50%", ">99%", "100%"]
        );
        assert_eq!(
            ["8.96691e-1", "-1.5e-3", "2e-2", "1.5e-4", "3.25e0"].map(power_of_ten),
            ["0.896691", "-0.0015", "0.02", "1.5×10⁻⁴", "3.25"]
        );
        assert_eq!([bound_text(5, 1), bound_text(5, 90)], ["11", "5·2⁹⁰ + 1"]);
    }
}
