//! The merge by hand, against the best that the two orders allow.

use yew::prelude::*;

use super::companions::{SmallIntervals, WithRepairs, merge_options};
use super::merge_parts::Parts;
use crate::app::browser::Dispatch;
use crate::app::components::button::Button;
use crate::app::components::icons;
use crate::app::components::terms::Prose;
use crate::app::components::words::Words;
use crate::app::state::{Action, State};
use crate::figure::{Drawing, IntervalBars, IntervalFigure};
use crate::narration::{grouped, hand_position};
use crate::view::ViewId;
use crate::view::views::hand::{Hand, Message};

pub fn parts(state: &State, dispatch: &Dispatch) -> Parts {
    let subject = state.subject();
    let analysis = subject.shown;
    let hand = Hand::merge(subject);
    let hides_answers = subject.disclosure.hides_answers;
    let sentence = Hand::selected(subject).map(|clause| {
        let slot = hand.slots[clause.index()] as usize;
        hand_position(&analysis.graph, clause, slot, hand.added[clause.index()])
            .worded(&analysis.formula)
    });
    let least = analysis.merge.k();
    let has_walls = !state.screen().views.hand.is_on_line && !hides_answers;
    let narration = html! {
        <p>
            <WithRepairs analysis={analysis.clone()} />
            <Words analysis={analysis.clone()} sentence={sentence.unwrap_or_default()} />
            if has_walls {
                { format!(" A wall is a place that costs more than {}.", grouped(least)) }
            }
            <span class="editing-hint muted">{ format!(" Drag any {}.", analysis.formula.vertex_noun()) }</span>
        </p>
    };
    let own = grouped(hand.k());
    let best = analysis.merge_name();
    let has_moved = Hand::slots(subject).is_some();
    let is_praised = has_moved && hand.k() == least && !hides_answers;
    let text = match is_praised {
        _ if hides_answers => format!("Your k = {own}."),
        true => format!("Your k = {own}: as good as the {best} merge."),
        false => format!("Your k = {own}; the {best} merge reaches {}.", grouped(least)),
    };
    let controls = html! {
        <div class="row controls">
            <p class={classes!("verdict", is_praised.then_some("right"))} data-testid="hand-k" data-value={hand.k().to_string()}><Prose {text} /></p>
            <Button class="quiet" label="Start over" onclick={dispatch.on(Action::send(Message::StartOver))} disabled={!has_moved} />
            if !state.keeps_view() {
                <Button icon={icons::PLAY} label="Watch the greedy merge" onclick={dispatch.on(ViewId::Merge)} />
            }
        </div>
    };
    let options = html! {
        <>
            { merge_options(state, dispatch) }
            if !hides_answers {
                <Button icon={icons::SORT} label={format!("Use the {best} merge")} onclick={dispatch.on(Action::send(Message::UseBest))} />
            }
        </>
    };
    let bars = IntervalBars::Chosen(hand);
    let drawing = Drawing::from(IntervalFigure { bars, ..IntervalFigure::of(analysis.clone()) });
    let companions = vec![html! { <SmallIntervals title="Your intervals" {drawing} /> }];
    Parts {
        name: "hand",
        title: "Your merge",
        aside: None,
        narration,
        controls,
        options,
        companions,
    }
}
