//! The figures and controls that several views share.

use yew::prelude::*;

use crate::app::browser::Dispatch;
use crate::app::components::button::Button;
use crate::app::components::figure::Figure;
use crate::app::components::icons;
use crate::app::components::words::Words;
use crate::app::state::{Action, State};
use crate::figure::{Drawing, IntervalFigure, Shared};
use crate::narration::{claim, no_obstruction};
use crate::order::{Analysis, MergeKind, Obstruction};
use crate::view::ViewId;
use crate::view::views::obstructions::Message;

#[derive(Properties, PartialEq)]
pub struct ClaimProps {
    pub analysis: Shared<Analysis>,
    pub found: Option<Obstruction>,
}

/// What an obstruction rules out, or why there being none means k = 0.
#[component]
pub fn Claim(ClaimProps { analysis, found }: &ClaimProps) -> Html {
    let (test_id, sentence) = match *found {
        Some(found) => ("obstruction", claim(found)),
        None => ("no-obstruction", no_obstruction(analysis.repairs.is_some())),
    };
    html! {
        <>
            // The sentence about there being none names the user's edges itself.
            if found.is_some() {
                <WithRepairs analysis={analysis.clone()} />
            }
            <span data-testid={test_id}><Words analysis={analysis.clone()} {sentence} /></span>
        </>
    }
}

#[derive(Properties, PartialEq)]
pub struct SmallObstructionProps {
    analysis: Shared<Analysis>,
    found: Option<Obstruction>,
    drawing: Drawing,
}

#[component]
pub fn SmallObstruction(
    SmallObstructionProps { analysis, found, drawing }: &SmallObstructionProps,
) -> Html {
    let title = if found.is_some() { "Obstruction" } else { "No obstruction" };
    html! {
        <div class="captioned">
            <Figure name="obstruction" {title} drawing={drawing.clone()} companion=true view={ViewId::Obstructions} enlarged={ViewId::Obstructions} />
            <p><Claim analysis={analysis.clone()} found={*found} /></p>
        </div>
    }
}

impl SmallObstruction {
    /// The obstruction beside another view, unless it is hidden with the answers.
    pub fn beside(state: &State) -> Option<Html> {
        if state.hides_answers() {
            return None;
        }
        // The other view's selection is not the start of the list.
        let subject = state.subject().selecting(None);
        let view = state.screen().views.obstructions;
        let found = view.chosen(subject).map(|(_, found)| found);
        Some(
            html! { <SmallObstruction analysis={subject.shown.clone()} {found} drawing={view.graph(subject)} /> },
        )
    }
}

#[derive(Properties, PartialEq)]
pub struct SmallIntervalsProps {
    pub title: &'static str,
    pub drawing: Drawing,
}

#[component]
pub fn SmallIntervals(SmallIntervalsProps { title, drawing }: &SmallIntervalsProps) -> Html {
    html! { <Figure name="intervals" title={*title} drawing={drawing.clone()} companion=true enlarged={ViewId::Intervals} /> }
}

impl SmallIntervals {
    /// The intervals of the whole merge on screen.
    pub fn beside(state: &State) -> Html {
        let drawing = Drawing::from(IntervalFigure::of(state.subject().shown.clone()));
        html! { <SmallIntervals title="Intervals" {drawing} /> }
    }
}

#[derive(Properties, PartialEq)]
pub struct AnalysisProps {
    pub analysis: Shared<Analysis>,
}

/// Says that the words which follow are about the graph with the user's edges, if it has any.
#[component]
pub fn WithRepairs(AnalysisProps { analysis }: &AnalysisProps) -> Html {
    html! {
        if let Some(repairs) = &analysis.repairs {
            <span class="pill">{ if repairs.edges.len() == 1 { "With your edge:" } else { "With your edges:" } }</span>{ " " }
        }
    }
}

/// The menu item that takes the user's edges away, while the figures have any.
pub fn repairs_option(state: &State, dispatch: &Dispatch) -> Html {
    html! {
        if state.subject().shown.repairs.is_some() {
            <Button icon={icons::TRASH} label="Remove your edges" onclick={dispatch.on(Action::send(Message::ClearRepairs))} />
        }
    }
}

/// The menu items that change the merge in every view: the user's edges, and whether it is tidy.
pub fn merge_options(state: &State, dispatch: &Dispatch) -> Html {
    let is_tidy = state.screen().is_tidy;
    let is_too_large = is_tidy
        && state.workspace.is_up_to_date()
        && !matches!(state.subject().shown.merge_kind, MergeKind::Tidy(_));
    let hint = if is_too_large {
        "This formula is too large for it"
    } else {
        "The same k with the fewest edges"
    };
    html! {
        <>
            { repairs_option(state, dispatch) }
            <Button class="check" label="Tidy" {hint} pressed={is_tidy} onclick={dispatch.on(Action::Tidy(!is_tidy))} />
        </>
    }
}
