//! A whole assignment: indexed names as grids, the other true variables, and what it leaves false.

use yew::prelude::*;

use crate::app::components::words::Words;
use crate::document::Parsed;
use crate::figure::Shared;
use crate::formula::{Formula, Var};
use crate::narration::{IndexedGrid, Sentence, false_parts, grouped, indexed_grids};
use crate::order::Analysis;
use crate::sorting::set_of;

const MOST_LISTED: usize = 1000;
const MOST_GRIDS: usize = 12;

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
    let mut grids = indexed_grids(formula);
    grids.truncate(MOST_GRIDS);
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
            for grid in &grids {
                { table(formula, grid, &value) }
            }
            if others.count() > 0 {
                { list(if grids.is_empty() { "True" } else { "Also true" }, true_ones) }
            }
            if !falsified.is_empty() {
                { list("Left false", false_parts(parsed, &falsified)) }
            }
        </div>
    }
}

/// A true variable is a dot, or its third index if it has one.
fn table(formula: &Formula, grid: &IndexedGrid, value: &dyn Fn(Var) -> Option<bool>) -> Html {
    let cell = |place: (i64, i64)| {
        let vars = grid.cells.get(&place).map_or(&[][..], |vars| vars);
        let true_ones = vars.iter().filter(|it| value(it.0) == Some(true));
        let marks: Vec<_> = true_ones
            .clone()
            .map(|it| it.1.map_or("●".into(), |third| third.to_string()))
            .collect();
        let names: Vec<_> = true_ones.map(|it| formula.var_name(it.0)).collect();
        let class = match (vars.iter().any(|it| value(it.0).is_some()), marks.is_empty()) {
            (false, _) => "absent",
            (true, true) => "false",
            (true, false) => "true",
        };
        html! { <td {class} title={(!names.is_empty()).then(|| names.join(", "))}>{ marks.join(" ") }</td> }
    };
    html! {
        <table>
            <tbody>
                <tr>
                    <th class="name var" scope="col">{ &grid.name }</th>
                    for column in grid.columns.clone() {
                        <th scope="col">{ column }</th>
                    }
                </tr>
                for row in grid.rows.clone().unwrap_or(0..=0) {
                    <tr>
                        <td class="index">{ grid.rows.is_some().then_some(row) }</td>
                        { for grid.columns.clone().map(|column| cell((row, column))) }
                    </tr>
                }
            </tbody>
        </table>
    }
}
