//! The figures and controls that several views share.

use yew::prelude::*;

use crate::app::components::button::Segments;
use crate::app::components::figure::Figure;
use crate::app::components::words::Words;
use crate::app::state::{ScreenChange, use_dispatch};
use crate::figure::{Drawing, Shared};
use crate::link::View;
use crate::narration::{argument, no_obstruction};
use crate::order::{Analysis, MergeKind, Obstruction};
use crate::view::Repaired;

/// The graph with the user's repairs, and the obstruction on show with its index.
#[derive(Clone, PartialEq)]
pub struct ObstructionState {
    pub analysis: Shared<Analysis>,
    pub repaired: Shared<Repaired>,
    pub chosen: Option<(usize, Obstruction)>,
    pub drawing: Drawing,
}

impl ObstructionState {
    pub fn found(&self) -> Option<Obstruction> {
        self.chosen.map(|(_, found)| found)
    }

    pub fn title(&self) -> &'static str {
        if self.chosen.is_some() { "Obstruction" } else { "No obstruction" }
    }
}

#[derive(Properties, PartialEq)]
pub struct ObstructionProps {
    pub obstructions: ObstructionState,
}

/// Why the chosen obstruction forces an edge, or why there being none means k = 0.
#[component]
pub fn Reasoning(ObstructionProps { obstructions }: &ObstructionProps) -> Html {
    let (test_id, sentence) = match obstructions.found() {
        Some(found) => ("obstruction", argument(found)),
        None => ("no-obstruction", no_obstruction(!obstructions.repaired.edges.is_empty())),
    };
    html! { <p data-testid={test_id}><Words analysis={obstructions.analysis.clone()} {sentence} /></p> }
}

#[component]
pub fn SmallGraph(ObstructionProps { obstructions }: &ObstructionProps) -> Html {
    html! {
        <div class="captioned">
            <Figure name="obstruction" title={obstructions.title()} drawing={obstructions.drawing.clone()} companion=true enlarged={View::Obstructions} />
            <Reasoning obstructions={obstructions.clone()} />
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct AnalysisProps {
    pub analysis: Shared<Analysis>,
}

#[component]
pub fn SmallIntervals(AnalysisProps { analysis }: &AnalysisProps) -> Html {
    let drawing = Drawing::Intervals(analysis.clone(), None);
    html! { <Figure name="intervals" title="Intervals" {drawing} companion=true enlarged={View::Intervals} /> }
}

#[derive(Properties, PartialEq)]
pub struct SmallMatrixProps {
    pub analysis: Shared<Analysis>,
    #[prop_or_default]
    pub obstruction: Option<Obstruction>,
}

#[component]
pub fn SmallMatrix(SmallMatrixProps { analysis, obstruction }: &SmallMatrixProps) -> Html {
    let drawing =
        Drawing::Matrix { analysis: analysis.clone(), selected: None, obstruction: *obstruction };
    html! { <Figure name="matrix" title="Incidence matrix" {drawing} companion=true enlarged={View::Matrix} /> }
}

#[derive(Properties, PartialEq)]
pub struct MergeChoiceProps {
    pub analysis: Shared<Analysis>,
    /// Whether the pool is chosen, in a view that offers it.
    #[prop_or_default]
    pub pool: Option<bool>,
}

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Greedy,
    Tidy,
    Pool,
}

/// The paper's greedy merge, the one with the same k and the fewest added edges, or the pool.
#[component]
pub fn MergeChoice(MergeChoiceProps { analysis, pool }: &MergeChoiceProps) -> Html {
    let (dispatch, is_pooled) = (use_dispatch(), *pool == Some(true));
    let chosen = match analysis.merge_kind {
        _ if is_pooled => Mode::Pool,
        MergeKind::Greedy | MergeKind::Given => Mode::Greedy,
        MergeKind::Tidy(_) | MergeKind::TooLargeToTidy => Mode::Tidy,
    };
    let mut options = vec![(Mode::Greedy, "Greedy"), (Mode::Tidy, "Tidy")];
    options.extend(pool.map(|_| (Mode::Pool, "Pool")));
    let on_choose = move |mode| {
        if mode != Mode::Pool {
            dispatch.send(ScreenChange::Tidy(mode == Mode::Tidy));
        }
        if is_pooled != (mode == Mode::Pool) {
            dispatch.send(ScreenChange::Pool(!is_pooled));
        }
    };
    html! {
        <>
            <Segments<Mode> label="Merge" {options} {chosen} {on_choose} />
            if analysis.merge_kind == MergeKind::TooLargeToTidy && !is_pooled {
                <span class="small">{ "Too large to tidy; this is the greedy merge." }</span>
            }
        </>
    }
}
