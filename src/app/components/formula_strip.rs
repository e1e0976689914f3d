//! The formula in a line or two, where presenting leaves the editor out.

use yew::prelude::*;

use super::words::Words;
use crate::figure::Shared;
use crate::narration::{Sentence, counted, say};
use crate::order::Analysis;

const MOST_CLAUSES: usize = 10;

#[derive(Properties, PartialEq)]
pub struct FormulaStripProps {
    pub analysis: Shared<Analysis>,
}

#[component]
pub fn FormulaStrip(FormulaStripProps { analysis }: &FormulaStripProps) -> Html {
    let formula = &analysis.formula;
    html! {
        <ul class="formula-strip" aria-label="The formula">
            for clause in formula.clause_ids().take(MOST_CLAUSES) {
                <li><Words analysis={analysis.clone()} sentence={say!("{}: {}", clause, Sentence::clause(formula.clause(clause)))} /></li>
            }
            if formula.clause_count() > MOST_CLAUSES {
                <li class="muted">{ format!("and {}", counted(formula.clause_count() - MOST_CLAUSES, "more clause")) }</li>
            }
        </ul>
    }
}
