//! The interval representation of the merge.

use yew::prelude::*;

use super::companions::{MergeChoice, ObstructionState, SmallGraph, SmallMatrix};
use crate::app::components::figure::Figure;
use crate::app::components::stage::{Layout, Stage, use_display};
use crate::app::components::terms::Prose;
use crate::figure::Drawing;
use crate::narration::counted;

#[derive(Properties, PartialEq)]
pub struct IntervalsViewProps {
    pub drawing: Drawing,
    pub obstructions: ObstructionState,
}

#[component]
pub fn IntervalsView(IntervalsViewProps { drawing, obstructions }: &IntervalsViewProps) -> Html {
    let analysis = &obstructions.analysis;
    let hides_answers = use_display().hides_answers;
    let text = match analysis.added_in_all() {
        _ if hides_answers => "A clause and a variable overlap when they share an edge, and at any added edge.".to_owned(),
        0 => "A clause and a variable overlap exactly when the variable is in the clause: this is an interval bigraph.".to_owned(),
        total => format!(
            "A clause and a variable overlap when they share an edge, and at the {} of the {} merge; no clause has more than k = {} of those. Other orders may need fewer.",
            counted(total, "added edge"),
            analysis.merge_name(),
            analysis.merge.k()
        ),
    };
    let companions = vec![
        html! { <SmallMatrix analysis={analysis.clone()} /> },
        html! { <SmallGraph obstructions={obstructions.clone()} /> },
    ];
    html! {
        <Stage layout={Layout::Stacked} narration={html! { <p><Prose {text} /></p> }} {companions}>
            <Figure name="intervals" title="Intervals" drawing={drawing.clone()}>
                <MergeChoice analysis={analysis.clone()} />
            </Figure>
        </Stage>
    }
}
