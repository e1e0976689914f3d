//! A whole assignment: indexed names as grids, the other true variables, and what it leaves false.

use yew::prelude::*;

use crate::app::components::grids::tables;
use crate::app::components::words::Words;
use crate::document::Parsed;
use crate::figure::Shared;
use crate::formula::Var;
use crate::narration::{Sentence, false_parts, grouped, indexed_grids};
use crate::order::Analysis;
use crate::sorting::set_of;

const MOST_LISTED: usize = 1000;

#[derive(Properties, PartialEq)]
pub struct WholeAssignmentProps {
    pub parsed: Shared<Parsed>,
    pub values: Shared<Vec<bool>>,
    /// For a drawn model, the formula with its hidden variables. Such a model says nothing of those, and
    /// breaks no rule.
    pub projected: Option<Shared<Analysis>>,
}

#[component]
pub fn WholeAssignment(
    WholeAssignmentProps { parsed, values, projected }: &WholeAssignmentProps,
) -> Html {
    let analysis = Shared::from(parsed.analysis.clone());
    let formula = &parsed.analysis.formula;
    let value = |var: Var| {
        let is_hidden = projected.as_ref().is_some_and(|it| it.formula.is_hidden(var));
        (!is_hidden).then(|| values[var.index()])
    };
    let grids = indexed_grids(formula);
    let in_grids =
        set_of(grids.iter().flat_map(|grid| grid.cells.values().flatten()).map(|it| it.0));
    let others = formula.user_vars().filter(|var| !in_grids.contains(var));
    let true_ones: Vec<Sentence> =
        others.clone().filter(|&var| value(var) == Some(true)).map(Sentence::from).collect();
    let list = |title: &str, items: Vec<Sentence>| {
        let more = items.len().saturating_sub(MOST_LISTED);
        html! {
            <div>
                <h3>{ format!("{title} ({})", grouped(items.len())) }</h3>
                <ul class="words">
                    for sentence in items.into_iter().take(MOST_LISTED) {
                        <li><Words analysis={analysis.clone()} {sentence} /></li>
                    }
                    if more > 0 {
                        <li class="muted">{ format!("and {} more", grouped(more)) }</li>
                    }
                </ul>
            </div>
        }
    };
    let falsified: Vec<_> =
        if projected.is_some() { Vec::new() } else { formula.falsified(values).collect() };
    html! {
        <div class="stack whole-assignment" data-testid="whole-assignment" tabindex="0">
            { tables(formula, &grids, &value, None) }
            if others.count() > 0 {
                { list(if grids.is_empty() { "True" } else { "Also true" }, true_ones) }
            }
            if !falsified.is_empty() {
                { list("Left false", false_parts(parsed, &falsified)) }
            }
        </div>
    }
}
