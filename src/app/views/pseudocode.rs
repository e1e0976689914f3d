//! What stands beside the greedy merge: its budgets, its pseudocode, and the two conditions.

use yew::prelude::*;

use crate::app::components::terms::Prose;
use crate::figure::Shared;
use crate::narration::grouped;
use crate::order::{Event, Frame, Schedule, Trace};

/// How many budgets the trail shows, up to the current one.
const TRAIL: usize = 3;

#[derive(Properties, PartialEq)]
pub struct ConditionsProps {
    /// What is placed: a clause or a rule.
    pub noun: &'static str,
}

#[component]
pub fn Conditions(ConditionsProps { noun }: &ConditionsProps) -> Html {
    html! {
        <>
            <p>{ format!("A {noun} gets an edge to x if it lacks x and") }</p>
            <ol class="conditions">
                <li>{ format!("x comes after the {noun}'s first variable and before the {noun}, or") }</li>
                <li>{ format!("x comes after the {noun}, and an earlier {noun} has it") }</li>
            </ol>
        </>
    }
}

#[derive(Properties, PartialEq)]
pub struct TrailProps {
    pub trace: Shared<Trace>,
    pub frame: Shared<Frame>,
}

/// The budgets tried so far, each with how it ended.
#[component]
pub fn Trail(TrailProps { trace, frame }: &TrailProps) -> Html {
    let current = frame.moment.attempt;
    let has_ended = matches!(frame.event, Event::Failed { .. } | Event::Succeeded);
    let chip = |attempt: usize| {
        let budget = trace.budgets()[attempt];
        let (class, verdict) = match (attempt < current || has_ended, budget >= trace.k()) {
            (false, _) => ("trying", ""),
            (true, false) => ("failed", " failed"),
            (true, true) => ("met", " works"),
        };
        html! { <li {class}>{ grouped(budget) }<span class="unseen">{ verdict }</span></li> }
    };
    let shown = if frame.budget > 99 { 2 } else { TRAIL };
    html! {
        <div class="trail">
            <span><Prose text="q =" focusable=true /></span>
            <ol>{ for ((current + 1).saturating_sub(shown)..=current).map(chip) }</ol>
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct PseudocodeProps {
    pub event: Event,
    pub schedule: Schedule,
    pub is_pooled: bool,
}

#[component]
pub fn Pseudocode(PseudocodeProps { event, schedule, is_pooled }: &PseudocodeProps) -> Html {
    let is_galloping = *schedule == Schedule::Galloping;
    let first =
        if is_galloping { "for q = 0, 1, 2, 4, …, bisect" } else { "for q = 0, 1, 2, …" };
    let last = if is_galloping { "  q works, so k ≤ q" } else { "  return k = q" };
    // With the lines that reject, fail and place.
    let (body, [rejecting, failing, placing]) = if *is_pooled {
        let body = [
            "  while some c waits",
            "    if any added(c, t) ≤ q",
            "      put that c after t",
            "    else if t = 0: next q",
            "    else t ← t − 1",
        ];
        (body, [6, 5, 4])
    } else {
        let body = [
            "  for c = last … first",
            "    while added(c, t) > q",
            "      if t = 0: next q",
            "      t ← t − 1",
            "    put c after variable t",
        ];
        (body, [3, 4, 6])
    };
    let lines = [first, "  t ← n"].into_iter().chain(body).chain([last]);
    let current = match event {
        Event::Started => 0,
        Event::Rejected { .. } => rejecting,
        Event::Failed { .. } => failing,
        Event::Placed { .. } => placing,
        Event::Succeeded => 7,
    };
    html! {
        <ol class="code" aria-label="Pseudocode">
            for (index, line) in lines.enumerate() {
                <li aria-current={(index == current).then_some("step")}>{ line }</li>
            }
        </ol>
    }
}
