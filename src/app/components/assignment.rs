//! The best MaxSAT assignment, proved or not, with its download; and the lines that leave no model.

use yew::prelude::*;

use super::button::Button;
use super::icons;
use super::words::Words;
use crate::app::browser::files::save_text;
use crate::app::browser::use_dispatch;
use crate::app::state::Answers;
use crate::app::state::{Action, Dialog};
use crate::figure::Shared;
use crate::formula::Lit;
use crate::narration::{conflicting_lines, left_false, say, true_variables};
use crate::report::Report;

#[derive(Properties, PartialEq)]
pub struct AssignmentProps {
    pub answers: Answers,
    pub fixed: Vec<Lit>,
    /// How the answers were reached.
    pub children: Html,
}

#[component]
pub fn Assignment(AssignmentProps { answers, fixed, children }: &AssignmentProps) -> Html {
    let dispatch = use_dispatch();
    let best = match (&answers.maxsat.cost, &answers.maxsat.bounds) {
        (Some(Ok(cost)), _) => cost.optimum.clone().map(|optimum| (optimum, None)),
        (_, Some(bounds)) => bounds.best.clone().map(|best| (best, Some(bounds.lower))),
        (_, None) => None,
    };
    let best = answers.parsed.clone().zip(best).map(|(parsed, (solution, lower_bound))| {
        let title = if lower_bound.is_some() { "Best so far, not proved optimal" } else { "Best assignment" };
        let analysis = Shared::from(parsed.analysis.clone());
        let fixed = fixed.clone();
        let sentence = say!(
            "{}: {}. It leaves {} false.",
            title,
            true_variables(&analysis.formula, &solution.assignment),
            left_false(&parsed, &solution.falsified)
        );
        let values = Shared::new(solution.assignment.clone());
        let read = dispatch.on(Action::Dialog(Some(Dialog::Assignment { title, parsed: parsed.clone(), projected: None, values })));
        let dispatch = dispatch.clone();
        let save = move |_| {
            let report = Report { formula: &parsed.analysis.formula, notation: parsed.notation, fixed: &fixed };
            save_text(&dispatch, ".sol", &report.solution(solution.cost, &solution.assignment, lower_bound));
        };
        [
            html! { <p class="assignment" data-testid="assignment"><Words {analysis} {sentence} /></p> },
            html! { <p><Button class="link" label="Read the best assignment" onclick={read} /></p> },
            html! { <Button class="quiet" label="Save the solution" icon={icons::DOWNLOAD} icon_only=true test_id="save-solution" onclick={save} /> },
        ]
    });
    let [words, read, save] = best.unwrap_or_default();
    let is_telling = answers.has_telling_cost(false);
    html! {
        <>
            if let Some(lines) = &answers.conflict {
                <p class="remark error" data-testid="conflict">{ conflicting_lines(lines) }</p>
            }
            if is_telling {
                { words.clone() }
            }
            <div class="results-foot">
                <details class="method" data-testid="method">
                    <summary>{ "How it was solved" }</summary>
                    { children.clone() }
                    if !is_telling {
                        { words }
                    }
                    { read }
                </details>
                { save }
            </div>
        </>
    }
}
