//! What stands in the way of k = 0 in any order.

use yew::prelude::*;

use super::companions::SmallIntervals;
use crate::app::browser::use_dispatch;
use crate::app::components::button::Button;
use crate::app::components::figure::Figure;
use crate::app::components::icons;
use crate::app::components::stage::{Layout, Stage};
use crate::app::components::terms::Prose;
use crate::app::components::words::Words;
use crate::app::state::{Action, State};
use crate::document::OrderChoice;
use crate::figure::{Drawing, IntervalFigure, Shared, WitnessFigure};
use crate::narration::{certainty, inescapable, say};
use crate::order::Sketch;
use crate::view::views::intervals::{self, BarMode};
use crate::view::views::obstructions::Obstructions;
use crate::view::{NoFigure, ViewId};

#[derive(Properties, PartialEq)]
pub struct InAnyOrderProps {
    pub state: Shared<State>,
    pub drawing: Drawing,
    /// The control that leads back to the orders on screen.
    pub scope: Html,
}

#[component]
pub fn InAnyOrder(InAnyOrderProps { state, drawing, scope }: &InAnyOrderProps) -> Html {
    let subject = state.subject();
    let analysis = subject.shown;
    let dispatch = use_dispatch();
    let found = Obstructions::witness(subject);
    let (headline, sentence) = match &found {
        Ok(Ok(Some(witness))) => ("Not an interval bigraph. ", inescapable(witness)),
        Ok(Ok(None)) if analysis.merge.k() == 0 => (
            "An interval bigraph. ",
            say!("A clause and a variable overlap exactly when they share an edge."),
        ),
        Ok(Ok(None)) => (
            "An interval bigraph. ",
            say!("This is an interval formula: some orders of it merge with no added edge."),
        ),
        Err(NoFigure::Stopped) => ("", say!("The exact search was stopped, so it claims nothing.")),
        Ok(Err(_)) => ("", say!("The exact search did not finish in time, so it claims nothing.")),
        Err(_) => ("", say!("Looking for a part of the graph that no order can straighten out.")),
    };
    let sentence = sentence.worded(&analysis.formula);
    let least = subject.found().map(|found| certainty(&found.verdict).0);
    let fit = Action::send(intervals::Message::Mode(Some(BarMode::Fit)));
    let fit_by_hand = dispatch.on_all(vec![ViewId::Intervals.into(), fit]);
    let controls = html! {
        <div class="row controls">
            if found == Ok(Ok(None)) && analysis.merge.k() > 0 {
                <Button icon={icons::SORT} label="Show such orders" onclick={dispatch.on(Action::Orders(OrderChoice::Found))} />
            }
            if Sketch::can_hold(&analysis.graph) {
                <Button class="quiet" label="Fit the bars yourself" onclick={fit_by_hand} />
            }
            if drawing.get::<WitnessFigure>().is_some() {
                <Button class="quiet" label="See the atlas" onclick={dispatch.on(Action::Show(ViewId::Atlas))} />
            }
        </div>
    };
    let narration = html! {
        <p data-testid="witness">
            <b>{ headline }</b><Words analysis={analysis.clone()} {sentence} />
            if let Some(text) = least {
                { " " }<Prose {text} />
            }
        </p>
    };
    let has_intervals = drawing.get::<IntervalFigure>().is_some();
    let companions = if has_intervals { Vec::new() } else { vec![SmallIntervals::beside(state)] };
    let title = if has_intervals { "No obstruction" } else { "Minimal obstruction" };
    html! {
        <Stage layout={Layout::Tall} {narration} {controls} {companions}>
            <Figure name="witness" {title} drawing={drawing.clone()}>{ scope.clone() }</Figure>
        </Stage>
    }
}
