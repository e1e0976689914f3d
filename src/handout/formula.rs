//! A slide's formula on a page of notes.

use super::prose::{Writer, lines};
use crate::document::Parsed;
use crate::formula::{ClauseId, Formula};
use crate::narration::{Sentence, counted, say, weight_text};

/// A formula of up to so many literals and clauses is set with its signs and colours.
const LARGEST_SET: usize = 300;
/// A longer text would fill pages.
const LONGEST_TEXT: usize = 6000;

/// The clauses with their labels, and with their weights if there are any.
pub fn clauses(formula: &Formula, writer: &Writer) -> String {
    let item = |clause: ClauseId| {
        let literal = |&literal| writer.sentence(&Sentence::from(literal));
        let literals = Vec::from_iter(formula.clause(clause).iter().map(literal)).join(" ∨ ");
        let weight =
            formula.is_weighted().then(|| format!(" [{}]", weight_text(formula.weight(clause))));
        let weight = weight.unwrap_or_default();
        let label = writer.sentence(&say!("{}{}: ", clause, weight));
        format!("<li>{label}{}</li>", if literals.is_empty() { "⊥" } else { &literals })
    };
    format!("<ul class=\"formula\">{}</ul>\n", String::from_iter(formula.clause_ids().map(item)))
}

/// A small CNF as its clauses, and any other formula as it was typed.
pub fn of_text(text: &str, parsed: Option<&Parsed>, writer: &Writer) -> String {
    let cnf = parsed.filter(|it| !it.is_converted && it.graph_form.is_none());
    match cnf.map(|parsed| &parsed.analysis.formula) {
        Some(formula) if formula.literal_count() + formula.clause_count() <= LARGEST_SET => {
            clauses(formula, writer)
        }
        _ if text.len() <= LONGEST_TEXT => {
            format!("<pre class=\"typed\">{}</pre>\n", lines(text.trim_end()))
        }
        _ => format!(
            "<p class=\"small\">The formula has {}, which are too long to stand here. Its slide has them.</p>\n",
            counted(text.lines().count(), "line")
        ),
    }
}
