//! The views as components. Each fills in a `Stage` from the state and its main figure.

mod atlas;
mod cars;
mod companions;
mod course;
mod csp;
mod cut;
mod excerpt;
mod exercise;
mod expansion;
mod findings;
mod gallery;
mod hand;
mod intervals;
mod lines;
mod marks;
mod matrix;
mod merge;
mod merge_parts;
mod models;
mod obstructions;
mod ordering;
mod partition;
mod pseudocode;
mod solution;
mod structure;
mod tables;
mod variables;
mod witness;

use yew::prelude::*;

use super::components::course::TitlePage;
use super::components::stage::{Layout, Stage, ViewProps};
use super::state::State;
use crate::figure::{Placeholder, Shared};
use crate::view::views::pages::Proof;
use crate::view::{NoFigure, Status, ViewId};

/// The view on show.
pub fn current_view(state: &Shared<State>) -> Html {
    let screen = state.screen();
    if screen.basis().reads_text() && !state.workspace.reading().has_formula() {
        return unread(state);
    }
    if state.is_on_title_page() {
        let course = state.course.clone().unwrap_or_default();
        return html! { <TitlePage {course} homework={state.homework.clone()} /> };
    }
    let drawing = state.workspace.drawing().unwrap_or_else(|it| placeholder(state, it).into());
    let props = ViewProps { state: state.clone(), drawing };
    match screen.view {
        ViewId::Merge | ViewId::Hand => html! { <merge::MergeView ..props /> },
        ViewId::Intervals => html! { <intervals::IntervalsView ..props /> },
        ViewId::Obstructions => html! { <obstructions::ObstructionsView ..props /> },
        ViewId::Matrix => html! { <matrix::MatrixView ..props /> },
        ViewId::Tables => html! { <tables::TablesView ..props /> },
        ViewId::Models => html! { <models::ModelsView ..props /> },
        ViewId::Structure => html! { <structure::StructureView ..props /> },
        ViewId::Cars => html! { <cars::CarsView ..props /> },
        ViewId::Ordering => html! { <ordering::OrderingView ..props /> },
        ViewId::Cut => html! { <cut::CutView ..props /> },
        ViewId::Expansion => html! { <expansion::ExpansionView ..props /> },
        ViewId::Partition => html! { <partition::PartitionView ..props /> },
        ViewId::Csp => html! { <csp::CspView ..props /> },
        ViewId::Text => html! { <excerpt::RemarksAlone ..props /> },
        ViewId::Tour => html! { <excerpt::Excerpt id="contents" /> },
        ViewId::Paper => html! { <excerpt::Excerpt id="theorems" /> },
        ViewId::Errata => html! { <excerpt::Excerpt id="errata" /> },
        ViewId::Questions => html! { <excerpt::Excerpt id="questions" /> },
        ViewId::Proofs => match screen.views.proof {
            Proof::OneSide => html! { <excerpt::Excerpt id="one-side" /> },
            Proof::Hardness => html! { <excerpt::Excerpt id="repair" /> },
        },
        ViewId::Gallery => {
            html! { <gallery::GalleryView recipe={screen.views.gallery.recipe()} /> }
        }
        ViewId::Atlas => html! { <atlas::AtlasView /> },
        ViewId::Exercise => html! { <exercise::ExerciseView ..props /> },
        // With a course, the root shows its notes, whose figures are views themselves.
        ViewId::Course | ViewId::Handout => html! { <course::CourseView ..props /> },
        ViewId::Marks => html! { <marks::MarksView ..props /> },
    }
}

/// The words that stand in a missing figure's place.
fn placeholder(state: &State, reason: NoFigure) -> Placeholder {
    let results = state.workspace.results();
    let has_ended = |job| results.ending_of(job).is_some();
    Placeholder(match reason {
        // A view may also wait for its orders, and their job may be the one that was stopped.
        NoFigure::Pending if !state.workspace.view_jobs().iter().all(has_ended) => "Working…",
        NoFigure::Pending if state.workspace.reading().job().is_some() => "Working…",
        NoFigure::Pending | NoFigure::Stopped => "Stopped",
        NoFigure::Because(headline, _) => headline,
        NoFigure::OverBudget(_) => "Over the budget",
        NoFigure::InThisView => "",
    })
}

/// Stands in for any view of a text that has not been read.
fn unread(state: &State) -> Html {
    let reading = state.workspace.reading();
    let ending = reading.job().and_then(|job| state.workspace.results().ending(&job).cloned());
    let words = match (&reading.status, ending) {
        (Status::Failed(_), _) => "The text has an error, so there is nothing to draw yet.",
        (_, None) => "Reading…",
        (_, Some(_)) => "The text was not read.",
    };
    html! { <Stage layout={Layout::Alone}><p class="unread muted">{ words }</p></Stage> }
}
