//! The way from bars to the matrix, on which the paper's two conditions follow.

use yew::prelude::*;

use super::companions::WithRepairs;
use crate::app::components::figure::Figure;
use crate::app::components::stage::{Layout, Stage, ViewProps};
use crate::app::components::transport::Transport;
use crate::app::components::words::Words;
use crate::figure::{OrderingFigure, OrderingStage as Step};
use crate::narration::{Sentence, say};
use crate::order::Vertex;
use crate::view::{NoFigure, ViewId};

fn name_of(step: Step) -> &'static str {
    match step {
        Step::Bars => "bars",
        Step::RightEnds => "right ends",
        Step::Ordering => "the ordering",
        Step::FirstCondition => "condition 1",
        Step::SecondCondition => "condition 2",
        Step::Matrix => "the matrix",
    }
}

/// What a vertex's bar has to overlap, given that it reaches back to its first neighbour.
fn condition(own: Vertex, covered: &[Vertex]) -> Sentence {
    match covered {
        [] => say!("{} has no neighbour before it, so this condition asks nothing of it.", own),
        [first] => say!(
            "The bar of {} reaches back to {}, and no other right end of that kind lies on the way.",
            own,
            *first
        ),
        [first, rest @ ..] => say!(
            "The bar of {} reaches back to {}. On the way it cannot miss the right {} of {}, so {}.",
            own,
            *first,
            if rest.len() == 1 { "end" } else { "ends" },
            Sentence::list(rest),
            match own {
                Vertex::Clause(_) => say!("{} needs an edge to {} too", own, Sentence::list(rest)),
                Vertex::Var(_) => say!("{} needs an edge from {} too", own, Sentence::list(rest)),
            }
        ),
    }
}

fn sentence(figure: &OrderingFigure) -> Sentence {
    let has_added = figure.analysis.merge.k() > 0 || figure.analysis.repairs.is_some();
    let counting_added = if has_added { ", counting the added ones" } else { "" };
    match (figure.stage, &figure.example) {
        (Step::Bars, _) => say!(
            "A clause's bar and a variable's bar overlap exactly where there is an edge{}.",
            counting_added
        ),
        (Step::RightEnds, _) => say!("Mark where each bar ends on the right."),
        (Step::Ordering, _) => say!(
            "Read from left to right, the right ends put all variables and clauses into one ordering."
        ),
        (Step::FirstCondition | Step::SecondCondition, example) => example
            .as_ref()
            .map_or(say!("There is nothing for this condition to ask about."), |(own, covered)| {
                condition(*own, covered)
            }),
        (Step::Matrix, _) => say!(
            "Left of the staircase, no row has a gap after its first dot. Right of it, no column has one below its first dot{}.",
            counting_added
        ),
    }
}

#[component]
pub fn OrderingView(ViewProps { state, drawing }: &ViewProps) -> Html {
    let analysis = state.subject().shown.clone();
    let sentence = match (drawing.get(), state.workspace.drawing()) {
        (Some(figure), _) => sentence(figure),
        (None, Err(NoFigure::Because(_, reason))) => say!("There is no picture, since {}.", reason),
        (None, _) => Sentence::default(),
    };
    let narration =
        html! { <p><WithRepairs analysis={analysis.clone()} /><Words {analysis} {sentence} /></p> };
    let label = name_of(state.screen().views.ordering.stage());
    let controls = html! { <Transport playback={state.playback()} {label} /> };
    html! {
        <Stage layout={Layout::Alone} {narration} {controls}>
            <Figure name="ordering" title="From bars to the matrix" view={ViewId::Ordering} drawing={drawing.clone()} />
        </Stage>
    }
}
