//! The formula in a line or two, where presenting leaves the editor out.

use std::rc::Rc;

use yew::prelude::*;

use super::names::Names;
use super::words::Words;
use crate::document::Parsed;
use crate::figure::Shared;
use crate::formula::ClauseId;
use crate::input::Notation;
use crate::narration::{Sentence, counted, say};
use crate::order::Analysis;

const MOST_LINES: usize = 10;
const MOST_BYTES: usize = 240;

#[derive(Properties, PartialEq)]
pub struct FormulaStripProps {
    pub text: Rc<str>,
    pub parsed: Shared<Parsed>,
}

#[component]
pub fn FormulaStrip(FormulaStripProps { text, parsed }: &FormulaStripProps) -> Html {
    let analysis = Shared::from(parsed.analysis.clone());
    let formula = &analysis.formula;
    // Numbers in DIMACS mean little to a room, so there the clauses have their names.
    let (lines, total, noun) = if parsed.notation == Notation::Plain {
        let typed =
            text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
        (first_lines(typed.clone(), &analysis), typed.count(), "more line")
    } else {
        let named =
            |clause: ClauseId| say!("{}: {}", clause, Sentence::clause(formula.clause(clause)));
        let short = |&clause: &_| formula.clause(clause).len() <= MOST_LINES;
        let first = formula.clause_ids().take(MOST_LINES).take_while(short);
        (first.map(named).collect(), formula.clause_count(), "more clause")
    };
    let left_out = total - lines.len();
    html! {
        <ul class="formula-strip" aria-label="The formula">
            for sentence in lines {
                <li><Words analysis={analysis.clone()} {sentence} /></li>
            }
            if left_out > 0 {
                <li class="muted">{ format!("and {}", counted(left_out, noun)) }</li>
            }
        </ul>
    }
}

/// As they were typed, with the formula's names picked out.
fn first_lines<'text>(
    lines: impl Iterator<Item = &'text str>,
    analysis: &Analysis,
) -> Vec<Sentence> {
    let names = Names::of(&analysis.formula);
    let mut sentences = Vec::new();
    let mut room = MOST_BYTES;
    for line in lines.take(MOST_LINES) {
        if line.len() > room && !sentences.is_empty() {
            break;
        }
        let shown = &line[..line.floor_char_boundary(room)];
        let cut = if shown == line { "" } else { "…" };
        sentences.push(names.picked_out_of(&format!("{shown}{cut}"), &[]));
        room -= shown.len();
    }
    sentences
}
