//! The best MaxSAT assignment, proved or not, and its download.

use yew::prelude::*;

use super::button::Button;
use super::icons;
use super::words::Words;
use crate::app::browser::answers::{Answers, Known};
use crate::app::browser::files::save_text;
use crate::app::state::use_dispatch;
use crate::figure::Shared;
use crate::formula::{Formula, Lit};
use crate::link::Parsed;
use crate::narration::{Sentence, counted, say};
use crate::report::Report;
use crate::worker::Solution;

/// Room for the assignment in the card; the saved solution has all of it.
const ASSIGNMENT_CHARACTERS: usize = 60;

#[derive(Properties, PartialEq)]
pub struct AssignmentProps {
    pub parsed: Shared<Parsed>,
    pub answers: Answers,
    pub fixed: Vec<Lit>,
}

#[derive(Clone)]
struct Shown {
    parsed: Shared<Parsed>,
    solution: Shared<Solution>,
    /// Unless the solution is proved optimal.
    lower_bound: Option<u64>,
}

#[component]
pub fn Assignment(AssignmentProps { parsed, answers, fixed }: &AssignmentProps) -> Html {
    let dispatch = use_dispatch();
    // The last one stays, with its own formula, so that the card does not jump at every key.
    let shown = use_mut_ref(|| None::<Shown>);
    let current = match (Known::current(&answers.cost), &answers.standing) {
        (Some(Ok(cost)), _) => Some((cost.optimum.clone().map(Shared::from), None)),
        (_, Some(standing)) => Some((standing.best.clone(), Some(standing.lower))),
        (stopped, None) => stopped.map(|_| (None, None)),
    };
    let is_current = current.is_some();
    if let Some((solution, lower_bound)) = current {
        shown.replace(solution.map(|solution| Shown {
            parsed: parsed.clone(),
            solution,
            lower_bound,
        }));
    }
    let Some(Shown { parsed, solution, lower_bound }) = shown.borrow().clone() else {
        return Html::default();
    };
    let heading =
        if lower_bound.is_some() { "Best so far, not proved optimal" } else { "Best assignment" };
    let sentence = described(heading, &parsed.analysis.formula, &solution);
    let (analysis, fixed) = (Shared::from(parsed.analysis.clone()), fixed.clone());
    let save = move |_| {
        let report =
            Report { formula: &parsed.analysis.formula, notation: parsed.notation, fixed: &fixed };
        save_text(
            &dispatch,
            ".sol",
            &report.solution(solution.cost, &solution.assignment, lower_bound),
        );
    };
    html! {
        <div class="assignment">
            <p data-testid="assignment">
                if is_current {
                    <Words {analysis} {sentence} />
                } else {
                    { sentence.text(&analysis.formula) }
                }
            </p>
            if is_current {
                <Button class="quiet" label="Save the solution" icon={icons::DOWNLOAD} icon_only=true test_id="save-solution" onclick={save} />
            }
        </div>
    }
}

fn described(heading: &str, formula: &Formula, solution: &Solution) -> Sentence {
    let mut used = 0;
    let fitting = formula.user_vars().take_while(|&var| {
        used += formula.var_name(var).chars().count() + 2;
        used <= ASSIGNMENT_CHARACTERS
    });
    let literals: Vec<Lit> =
        fitting.map(|var| Lit::new(var, solution.assignment[var.index()])).collect();
    let rest = if formula.user_var_count() > literals.len() { "… " } else { "" };
    let spaced =
        Sentence(literals.into_iter().flat_map(|literal| say!("{} ", literal).0).collect());
    let left_false = match solution.falsified.len() {
        0 => "no clause".into(),
        1..=3 => Sentence::list(&solution.falsified),
        count => counted(count, "clause").into(),
    };
    say!("{}: {}{}leaves {} false.", heading, spaced, rest, left_false)
}
