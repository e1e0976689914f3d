//! The merge by hand, against the best that the two orders allow.

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::Button;
use crate::app::components::figure::Figure;
use crate::app::components::stage::ViewProps;
use crate::app::components::stage::{Layout, Stage, use_display};
use crate::app::components::terms::Prose;
use crate::app::components::words::Words;
use crate::app::state::Action;
use crate::figure::Drawing;
use crate::figure::{IntervalBars, IntervalFigure};
use crate::narration::{grouped, hand_position};
use crate::view::ViewId;
use crate::view::views::hand::{Hand, Message};

#[component]
pub fn HandView(ViewProps { state, drawing }: &ViewProps) -> Html {
    let subject = state.subject();
    let analysis = subject.shown;
    let hand = Hand::merge(subject);
    let dispatch = use_dispatch();
    let selected = Hand::selected(subject);
    let narration = selected.map(|clause| {
        let sentence = hand_position(
            &analysis.graph,
            clause,
            hand.slots[clause.index()] as usize,
            hand.added[clause.index()],
        );
        html! {
            <p>
                <Words analysis={analysis.clone()} {sentence} />
                { " The numbers on top are this one's cost at each position." }
                <span class="editing-hint">{ " Drag any clause along its rail." }</span>
            </p>
        }
    });
    let own = hand.k();
    let least = analysis.merge.k();
    let best = analysis.merge_name();
    let hides_answers = use_display().hides_answers;
    let text = match own == least {
        _ if hides_answers => format!("Your k = {}.", grouped(own)),
        true => format!("Your k = {}: as good as the {best} merge.", grouped(own)),
        false => format!("Your k = {}; the {best} merge reaches {}.", grouped(own), grouped(least)),
    };
    let controls = html! {
        <div class="row controls">
            <p class={classes!("verdict", (own == least && !hides_answers).then_some("right"))} data-testid="hand-k" data-value={own.to_string()}><Prose {text} /></p>
            if !hides_answers {
                <Button label={format!("Use the {best} merge")} onclick={dispatch.on(Action::send(Message::UseBest))} />
            }
            <Button class="quiet" label="Start over" onclick={dispatch.on(Action::send(Message::StartOver))} disabled={Hand::slots(subject).is_none()} />
        </div>
    };
    let intervals = Drawing::from(IntervalFigure {
        bars: IntervalBars::Chosen(hand),
        ..IntervalFigure::of(analysis.clone())
    });
    let companions = vec![
        html! { <Figure name="intervals" title="Your intervals" drawing={intervals} companion=true /> },
    ];
    html! {
        <Stage layout={Layout::Tall} {narration} {controls} {companions}>
            <Figure name="hand" title="Merge by hand" view={ViewId::Hand} drawing={drawing.clone()} />
        </Stage>
    }
}
