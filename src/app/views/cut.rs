//! The clauses across one cut, and the buckets into which they sort all assignments.

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::Segments;
use crate::app::components::fields::Slider;
use crate::app::components::figure::Figure;
use crate::app::components::stage::{Layout, Stage, ViewProps};
use crate::app::components::transport::Transport;
use crate::app::components::words::Words;
use crate::app::state::Action;
use crate::figure::CrossingFigure;
use crate::gallery::crossing::Side;
use crate::narration::crossing::{decision, tally};
use crate::narration::grouped;
use crate::view::views::cut::Message;
use crate::view::{NoFigure, ViewId};

#[component]
pub fn CutView(ViewProps { state, drawing }: &ViewProps) -> Html {
    let dispatch = use_dispatch();
    let subject = state.subject();
    let view = state.screen().views.cut;
    let narration = html! {
        if let Some(CrossingFigure { analysis, crossing, assignment }) = drawing.get() {
            <div>
                <p><Words analysis={analysis.clone()} sentence={decision(crossing, *assignment)} /></p>
                <p class="small" data-testid="buckets">{ tally(crossing) }</p>
            </div>
        } else if let Err(NoFigure::Because(_, reason)) = state.workspace.drawing() {
            <p>{ format!("There is no picture, since {reason}.") }</p>
        }
    };
    let playback = state.playback();
    let label = playback.map_or(String::new(), |it| {
        format!("assignment {} of {}", it.position.place + 1, it.position.length)
    });
    let place = view.place(subject);
    let last = subject.shown.vertex_count();
    let cut = format!("cut {} of {}", grouped(place), grouped(last));
    let sides = vec![(Side::Rows, "Rows"), (Side::Columns, "Columns")];
    html! {
        <Stage layout={Layout::Alone} {narration} controls={html! { <Transport {playback} {label} /> }}>
            <Figure name="cut" title="Across a cut" view={ViewId::Cut} drawing={drawing.clone()}>
                <Segments<Side> label="Side" options={sides} chosen={view.side} on_choose={dispatch.callback(|side| Action::send(Message::Side(side)))} />
                <div class="inline">
                    <Slider label="Cut" min=0 max={last} value={place} text={cut.clone()} on_slide={dispatch.callback(|place| Action::send(Message::Move(place)))} />
                    <span class="small">{ cut }</span>
                </div>
            </Figure>
        </Stage>
    }
}
