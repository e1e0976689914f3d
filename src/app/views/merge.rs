//! The merge on its line or in its grid of costs: the greedy one or the pool step by step, or the user's own.

use yew::prelude::*;

use super::companions::{SmallIntervals, SmallObstruction, WithRepairs, merge_options};
use super::hand;
use super::merge_parts::Parts;
use super::pseudocode::{Conditions, Pseudocode, Trail};
use crate::app::browser::{Dispatch, use_dispatch};
use crate::app::components::button::Button;
use crate::app::components::figure::Figure;
use crate::app::components::icons;
use crate::app::components::stage::{Layout, Stage, ViewProps};
use crate::app::components::terms::Prose;
use crate::app::components::transport::Transport;
use crate::app::components::words::Words;
use crate::app::state::{Action, State};
use crate::document::OrderChoice;
use crate::figure::{Drawing, IntervalAccent, IntervalBars, IntervalFigure};
use crate::narration::{grouped, merge_step, say};
use crate::order::Schedule;
use crate::view::views::merge::Message;
use crate::view::{Step, ViewId, views};

/// The intervals of a larger graph take too long to lay out again at every step.
const LARGEST_GROWN: usize = 20_000;

/// Both merges share one figure, so that the drag which starts the user's own can go on in it.
#[component]
pub fn MergeView(ViewProps { state, drawing }: &ViewProps) -> Html {
    let dispatch = use_dispatch();
    let view = state.screen().view;
    let own = &state.screen().views;
    let is_by_hand = view == ViewId::Hand;
    let Parts { name, title, aside, narration, controls, options, companions } =
        if is_by_hand { hand::parts(state, &dispatch) } else { run_parts(state, &dispatch) };
    let shows_grid = if is_by_hand { !own.hand.is_on_line } else { own.merge.shows_grid };
    let on_choose = dispatch.callback(move |shows_grid: bool| match is_by_hand {
        true => Action::send(views::hand::Message::OnLine(!shows_grid)),
        false => Action::send(Message::Grid(shows_grid)),
    });
    let is_pooled = !is_by_hand && own.merge.frame(state.subject()).pool.is_some();
    html! {
        <Stage layout={Layout::Stacked} {aside} {narration} {controls} {companions}>
            <Figure {name} {title} {view} drawing={drawing.clone()} {options}>
                if !is_pooled {
                    <Button class="toggle" label="Costs" pressed={shows_grid} onclick={on_choose.reform(move |_| !shows_grid)} />
                }
            </Figure>
        </Stage>
    }
}

fn run_parts(state: &State, dispatch: &Dispatch) -> Parts {
    let subject = state.subject();
    let merge = state.screen().views.merge;
    let trace = merge.trace(subject);
    let frame = merge.frame(subject);
    let analysis = subject.shown;
    let is_pooled = frame.pool.is_some();
    let noun = analysis.formula.vertex_noun();
    // The budget of the last step is k.
    let hides_budget = subject.disclosure.hides_answers && frame.is_last();
    let aside = html! {
        <div class="stack">
            if !hides_budget {
                <Trail trace={trace.clone()} frame={frame.clone()} />
            }
            <Pseudocode event={frame.event} schedule={merge.schedule} {is_pooled} />
            <div class="small">
                if is_pooled {
                    <Conditions {noun} />
                    <p>{ format!("Every {noun} still waiting will be an earlier one. A drop makes no other {noun} dearer, so which one you pick never matters.") }</p>
                } else if merge.shows_grid {
                    <p><Prose text={format!("A cell has the edges that its {noun} needs there, and above q it is a wall. A merge within q takes one free cell in each row, and never goes left on its way down. The greedy merge is the rightmost such path, so it fails only if all do.")} /></p>
                } else {
                    <Conditions {noun} />
                }
                if merge.wants_pool && !is_pooled {
                    <p>{ "This formula is too large to step through as a pool." }</p>
                }
            </div>
        </div>
    };
    let has_gained = is_pooled
        && frame.is_last()
        && trace.k() < analysis.k_of_orders()
        && analysis.repairs.is_none()
        && subject.arrangement.choice == OrderChoice::Written
        && !hides_budget;
    let sentence = if hides_budget {
        say!("Every {} is placed, and the merge is over.", noun)
    } else {
        merge_step(analysis, &frame)
    };
    let position = state.workspace.position();
    let is_first = position.is_some_and(|position| position.is_first);
    let narration = html! {
        <p>
            <WithRepairs analysis={analysis.clone()} />
            <Words analysis={analysis.clone()} {sentence} />
            if has_gained {
                { " " }<Button class="link" label="Use such an order in every view" onclick={dispatch.on(Action::Orders(OrderChoice::Clauses))} />
            } else if is_first && !is_pooled && !state.keeps_view() {
                <span class="editing-hint muted">{ format!(" Or drag a {noun}, and merge by hand.") }</span>
            }
        </p>
    };
    let (place, length) = trace.progress(&frame);
    let budget = if hides_budget { "?".into() } else { grouped(frame.budget) };
    let label = format!("q = {budget} · step {} of {}", grouped(place + 1), grouped(length));
    let title = if is_pooled {
        "The pool"
    } else if frame.is_last() && analysis.merge_name() == "tidy" {
        "Tidy merge"
    } else {
        "Greedy merge"
    };
    Parts {
        name: "merge",
        title,
        aside: Some(aside),
        narration,
        controls: html! { <Transport playback={state.playback()} {label} /> },
        options: run_options(state, dispatch, frame.is_last()),
        // The companions are about the clauses in their own order.
        companions: if is_pooled { Vec::new() } else { run_companions(state) },
    }
}

fn run_companions(state: &State) -> Vec<Html> {
    let subject = state.subject();
    // A projector and an iframe show no companions.
    if state.mode.is_bare() {
        return Vec::new();
    }
    let is_small = subject.shown.graph.size() <= LARGEST_GROWN;
    let mut companions = Vec::from_iter(is_small.then(|| intervals_so_far(state)));
    companions.extend(SmallObstruction::beside(state));
    companions
}

fn intervals_so_far(state: &State) -> Html {
    let subject = state.subject();
    let merge = state.screen().views.merge;
    let current = merge.frame(subject).current();
    let drawing = Drawing::from(IntervalFigure {
        analysis: subject.shown.clone(),
        bars: IntervalBars::Chosen(merge.so_far(subject)),
        accent: current.map_or(IntervalAccent::None, |(clause, _)| IntervalAccent::Clause(clause)),
    });
    html! { <SmallIntervals title="Intervals so far" {drawing} /> }
}

fn run_options(state: &State, dispatch: &Dispatch, is_over: bool) -> Html {
    let merge = state.screen().views.merge;
    let noun = state.subject().shown.formula.vertex_noun();
    let is_galloping = merge.schedule == Schedule::Galloping;
    let other = if is_galloping { Schedule::Stepwise } else { Schedule::Galloping };
    html! {
        <>
            { merge_options(state, dispatch) }
            <Button class="check" label="Pool" hint={format!("The {noun}s have no order")} pressed={merge.wants_pool} onclick={dispatch.on(Action::send(Message::Pool(!merge.wants_pool)))} />
            <Button class="check" label="Gallop" hint="Double the budget, then bisect" pressed={is_galloping} onclick={dispatch.on(Action::send(Message::Schedule(other)))} />
            if !state.keeps_view() {
                <Button icon={icons::EDIT} label="Merge by hand" onclick={dispatch.on(ViewId::Hand)} />
            }
            <hr />
            <Button icon={icons::SKIP} label={format!("Next {noun}")} onclick={dispatch.on(Step::NextClause)} disabled={is_over} />
            <Button icon={icons::SKIP} label="Next budget" onclick={dispatch.on(Step::NextBudget)} disabled={is_over} />
        </>
    }
}
