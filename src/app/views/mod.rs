//! The views as components. Each fills in a `Stage` from the state and its main figure.

mod atlas;
mod companions;
mod course;
mod csp;
mod errata;
mod exercise;
mod expansion;
mod gallery;
mod hand;
mod intervals;
mod marks;
mod matrix;
mod merge;
mod merge_parts;
mod models;
mod obstructions;
mod paper;
mod partition;
mod proofs;
mod pseudocode;
mod questions;
mod structure;
mod tables;
mod variables;
mod witness;

use yew::prelude::*;

use super::components::course::TitlePage;
use super::components::stage::{Layout, Stage, ViewProps};
use super::state::State;
use crate::figure::{Placeholder, Shared};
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
        ViewId::Paper => html! { <paper::PaperView /> },
        ViewId::Expansion => html! { <expansion::ExpansionView ..props /> },
        ViewId::Partition => html! { <partition::PartitionView ..props /> },
        ViewId::Csp => html! { <csp::CspView ..props /> },
        ViewId::Errata => {
            html! { <errata::ErrataView analysis={state.subject().written().clone()} /> }
        }
        ViewId::Questions => html! { <questions::QuestionsView /> },
        ViewId::Proofs => html! { <proofs::ProofsView proof={screen.views.proof} /> },
        ViewId::Gallery => {
            html! { <gallery::GalleryView recipe={screen.views.gallery.recipe()} /> }
        }
        ViewId::Atlas => html! { <atlas::AtlasView /> },
        ViewId::Tour => html! { <course::TourView ..props /> },
        ViewId::Exercise => html! { <exercise::ExerciseView ..props /> },
        ViewId::Course => html! { <course::CourseView ..props /> },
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
