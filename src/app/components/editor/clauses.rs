//! The rules or the CNF that the pictures are about, where the text is not a list of clauses.

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::{Button, Segments};
use crate::app::components::words::Words;
use crate::document::{Change, Parsed};
use crate::figure::Shared;
use crate::formula::ClauseId;
use crate::input::Place;
use crate::narration::{counted, grouped, labelled_clause};

const ROWS_AT_A_TIME: usize = 40;

#[derive(Properties, PartialEq)]
pub struct ClauseListProps {
    pub parsed: Shared<Parsed>,
    pub on_reveal: Callback<Place>,
}

#[component]
pub fn ClauseList(ClauseListProps { parsed, on_reveal }: &ClauseListProps) -> Html {
    let dispatch = use_dispatch();
    let analysis = Shared::from(parsed.analysis.clone());
    let shown = use_state(|| ROWS_AT_A_TIME);
    let formula = &analysis.formula;
    let lines = &parsed.clause_lines;
    let row = |(clause, &line): (ClauseId, &u32)| {
        let sentence = labelled_clause(formula, clause);
        let place = Place { line: line as usize, ..Place::START };
        html! {
            <li>
                <p><Words analysis={analysis.clone()} {sentence} /></p>
                <Button class="link" label={parsed.origin_of(clause)} onclick={on_reveal.reform(move |_| place)} />
            </li>
        }
    };
    let helpers = match formula.helpers.len() {
        0 => String::new(),
        count => format!(", {} (@)", counted(count, "helper")),
    };
    let rows = *shown;
    let for_more = shown.clone();
    let summary = match formula.has_rules() {
        true => format!("{}, each in a clause's place", counted(lines.len(), "rule")),
        false => format!("As CNF: {}{helpers}", counted(lines.len(), "clause")),
    };
    html! {
        <>
        if parsed.has_counting_rules || formula.has_rules() {
            <div class="row pictured">
                <span class="small muted">{ "Pictures of" }</span>
                <Segments<bool> label="Pictures of" options={vec![(true, "Rules"), (false, "CNF")]} chosen={formula.has_rules()} on_choose={dispatch.callback(Change::KeepRules)} />
            </div>
        }
        <details class="cnf" data-testid="cnf">
            <summary>{ summary }</summary>
            <div tabindex="0" role="group" aria-label="The clauses">
                <ol>{ for formula.clause_ids().zip(lines).take(rows).map(row) }</ol>
                if lines.len() > rows {
                    <Button class="link" label={format!("Show more of the {}", grouped(lines.len()))} onclick={move |_| for_more.set(rows + 5 * ROWS_AT_A_TIME)} />
                }
            </div>
        </details>
        </>
    }
}
