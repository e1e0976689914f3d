//! The formula in a line or two, where presenting leaves the editor out.

use std::rc::Rc;

use yew::prelude::*;

use super::words::Words;
use crate::document::Parsed;
use crate::figure::Shared;
use crate::input::Notation;
use crate::narration::{Names, Sentence, counted, labelled_clause};
use crate::order::Analysis;

const MOST_LINES: usize = 12;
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
    let mut lines = Vec::new();
    let mut notes = Vec::new();
    // The rules of a converted text come first, since its clauses alone would mean little to the room.
    if parsed.is_converted && parsed.notation == Notation::Plain {
        let typed =
            text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
        lines = first_lines(typed.clone(), &analysis);
        notes.push((typed.count() - lines.len(), "line"));
    }
    let rule_count = lines.len();
    if rule_count == 0 || rule_count + formula.clause_count() <= MOST_LINES {
        let short = |&clause: &_| formula.clause(clause).len() <= MOST_LINES;
        let first = formula.clause_ids().take(MOST_LINES).take_while(short);
        lines.extend(first.map(|clause| labelled_clause(formula, clause)));
        notes.push((formula.clause_count() + rule_count - lines.len(), formula.vertex_noun()));
    }
    html! {
        <ul class="formula-strip" aria-label="The formula">
            for (place, sentence) in lines.into_iter().enumerate() {
                <li class={(place < rule_count).then_some("rule")}><Words analysis={analysis.clone()} {sentence} /></li>
            }
            for (left_out, noun) in notes.into_iter().filter(|note| note.0 > 0) {
                <li class="muted">{ format!("and {}", counted(left_out, &format!("more {noun}"))) }</li>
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
