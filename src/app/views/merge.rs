//! The greedy merge or the pool, step by step, beside its pseudocode.

use yew::prelude::*;

use super::companions::{MergeChoice, ObstructionState, SmallGraph, SmallIntervals};
use crate::app::browser::use_dispatch;
use crate::app::components::button::{Button, Segments};
use crate::app::components::figure::Figure;
use crate::app::components::icons;
use crate::app::components::stage::ViewProps;
use crate::app::components::stage::{Layout, Stage};
use crate::app::components::terms::Prose;
use crate::app::components::transport::Transport;
use crate::app::components::words::Words;
use crate::app::state::Action;
use crate::document::OrderChoice;
use crate::figure::Shared;
use crate::narration::{grouped, merge_step, say};
use crate::order::Event;
use crate::order::{Frame, Schedule, Trace};
use crate::view::Step;
use crate::view::ViewId;
use crate::view::views::merge::{Merge, Message};

/// How many budgets the trail shows, up to the current one.
const TRAIL: usize = 3;

#[component]
pub fn MergeView(ViewProps { state, drawing }: &ViewProps) -> Html {
    let subject = state.subject();
    let merge = state.screen().views.merge;
    let Merge { schedule, wants_pool, .. } = merge;
    let trace = merge.trace(subject);
    let frame = &merge.frame(subject);
    let hides_answers = subject.disclosure.hides_answers;
    let dispatch = use_dispatch();
    let analysis = subject.shown;
    let (place, length) = trace.progress(frame);
    let is_pooled = frame.pool.is_some();
    let aside = html! {
        <div class="stack">
            <div class="row spread">
                <Trail trace={trace.clone()} frame={frame.clone()} />
                <Segments<Schedule>
                    label="Budgets"
                    options={vec![(Schedule::Stepwise, "+1"), (Schedule::Galloping, "Gallop")]}
                    chosen={schedule}
                    on_choose={dispatch.callback(|schedule| Action::send(Message::Schedule(schedule)))}
                />
            </div>
            <Pseudocode event={frame.event} {schedule} {is_pooled} />
            <div class="small">
                <p>{ "A clause gets an edge to x if it lacks x and" }</p>
                <ol class="conditions">
                    <li>{ "x comes after the clause's first variable and before the clause, or" }</li>
                    <li>{ "x comes after the clause, and an earlier clause has it" }</li>
                </ol>
                if is_pooled {
                    <p>{ "Every clause still waiting will be an earlier one. A drop makes no other clause dearer, so which one you pick never matters." }</p>
                }
            </div>
        </div>
    };
    let has_gained = is_pooled
        && frame.is_last()
        && trace.k() < analysis.merge.k()
        && subject.arrangement.choice == OrderChoice::Written
        && !hides_answers;
    let sentence = if hides_answers && frame.is_last() {
        say!("Every clause is placed, and the merge is over.")
    } else {
        merge_step(analysis, frame)
    };
    let narration = html! {
        <p>
            <Words analysis={analysis.clone()} {sentence} />
            if has_gained {
                { " " }<Button class="link" label="Use such an order in every view" onclick={dispatch.on(Action::Orders(OrderChoice::Clauses))} />
            }
        </p>
    };
    let controls = html! {
        <Transport playback={state.playback()} label={format!("q = {} · step {} of {}", frame.budget, grouped(place + 1), grouped(length))}>
            <div class="buttons jumps">
                <Button class="quiet trailing" icon={icons::SKIP} label="Clause" onclick={dispatch.on(Step::NextClause)} disabled={frame.is_last()} />
                <Button class="quiet trailing" icon={icons::SKIP} label="q" onclick={dispatch.on(Step::NextBudget)} disabled={frame.is_last()} />
            </div>
        </Transport>
    };
    // The companions are about the clauses in their own order.
    let companions = if is_pooled {
        Vec::new()
    } else {
        vec![
            html! { <SmallIntervals analysis={analysis.clone()} /> },
            html! { <SmallGraph obstructions={ObstructionState::beside(state)} /> },
        ]
    };
    let title = if is_pooled {
        "The pool"
    } else if frame.is_last() && analysis.merge_name() == "tidy" {
        "Tidy merge"
    } else {
        "Greedy merge"
    };
    html! {
        <Stage layout={Layout::Stacked} {aside} {narration} {controls} {companions}>
            <Figure name="merge" {title} view={ViewId::Merge} drawing={drawing.clone()}>
                <MergeChoice state={state.clone()} pool={Some(wants_pool)} />
                if wants_pool && !is_pooled {
                    <span class="small">{ "Too large to step through as a pool; this is the greedy merge." }</span>
                }
            </Figure>
        </Stage>
    }
}

#[derive(Properties, PartialEq)]
struct TrailProps {
    trace: Shared<Trace>,
    frame: Shared<Frame>,
}

/// The budgets tried so far, each with how it ended.
#[component]
fn Trail(TrailProps { trace, frame }: &TrailProps) -> Html {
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
struct PseudocodeProps {
    event: Event,
    schedule: Schedule,
    is_pooled: bool,
}

#[component]
fn Pseudocode(PseudocodeProps { event, schedule, is_pooled }: &PseudocodeProps) -> Html {
    let is_galloping = *schedule == Schedule::Galloping;
    let first =
        if is_galloping { "for q = 0, 1, 2, 4, …, bisect" } else { "for q = 0, 1, 2, …" };
    let last = if is_galloping { "  q works, so k ≤ q" } else { "  return k = q" };
    // With the lines that reject, fail and place.
    let (body, [rejecting, failing, placing]) = if *is_pooled {
        let body = [
            "  while a clause waits",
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
