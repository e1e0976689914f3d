//! The figures and controls that several views share.

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::Segments;
use crate::app::components::figure::Figure;
use crate::app::components::words::Words;
use crate::app::state::Action;
use crate::app::state::State;
use crate::figure::{Drawing, Shared};
use crate::figure::{IntervalFigure, MatrixFigure};
use crate::narration::{argument, no_obstruction};
use crate::order::{Analysis, MergeKind, Obstruction};
use crate::view::Subject;
use crate::view::ViewId;
use crate::view::views::merge;
use crate::view::views::obstructions::Obstructions;
use crate::view::views::obstructions::Repaired;

/// The graph with the user's repairs, and the obstruction on show with its index.
#[derive(Clone, PartialEq)]
pub struct ObstructionState {
    pub analysis: Shared<Analysis>,
    pub repaired: Shared<Repaired>,
    pub chosen: Option<(usize, Obstruction)>,
    pub drawing: Drawing,
}

impl ObstructionState {
    pub fn of(view: Obstructions, subject: Subject) -> Self {
        Self {
            analysis: subject.shown.clone(),
            repaired: Repaired::of(subject),
            chosen: view.chosen(subject),
            drawing: view.graph(subject),
        }
    }

    /// The obstruction beside another view, whose selection is not the start of its list.
    pub fn beside(state: &State) -> Self {
        Self::of(state.screen().views.obstructions, state.subject().selecting(None))
    }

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
            <Figure name="obstruction" title={obstructions.title()} drawing={obstructions.drawing.clone()} companion=true view={ViewId::Obstructions} enlarged={ViewId::Obstructions} />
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
    let drawing = Drawing::from(IntervalFigure::of(analysis.clone()));
    html! { <Figure name="intervals" title="Intervals" {drawing} companion=true enlarged={ViewId::Intervals} /> }
}

#[derive(Properties, PartialEq)]
pub struct SmallMatrixProps {
    pub analysis: Shared<Analysis>,
    #[prop_or_default]
    pub obstruction: Option<Obstruction>,
}

#[component]
pub fn SmallMatrix(SmallMatrixProps { analysis, obstruction }: &SmallMatrixProps) -> Html {
    let drawing = Drawing::from(MatrixFigure {
        analysis: analysis.clone(),
        selected: None,
        obstruction: *obstruction,
    });
    html! { <Figure name="matrix" title="Incidence matrix" {drawing} companion=true view={ViewId::Matrix} enlarged={ViewId::Matrix} /> }
}

#[derive(Properties, PartialEq)]
pub struct MergeChoiceProps {
    pub state: Shared<State>,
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
pub fn MergeChoice(MergeChoiceProps { state, pool }: &MergeChoiceProps) -> Html {
    let dispatch = use_dispatch();
    let is_pooled = *pool == Some(true);
    let chosen = match (is_pooled, state.screen().is_tidy) {
        (true, _) => Mode::Pool,
        (false, true) => Mode::Tidy,
        (false, false) => Mode::Greedy,
    };
    let is_too_large = state.workspace.is_up_to_date()
        && !matches!(state.subject().shown.merge_kind, MergeKind::Tidy(_));
    let mut options = vec![(Mode::Greedy, "Greedy"), (Mode::Tidy, "Tidy")];
    options.extend(pool.map(|_| (Mode::Pool, "Pool")));
    let on_choose = move |mode| {
        if mode != Mode::Pool {
            dispatch.send(Action::Tidy(mode == Mode::Tidy));
        }
        if is_pooled != (mode == Mode::Pool) {
            dispatch.send(Action::send(merge::Message::Pool(!is_pooled)));
        }
    };
    html! {
        <>
            <Segments<Mode> label="Merge" {options} {chosen} {on_choose} />
            if chosen == Mode::Tidy && is_too_large {
                <span class="small">{ "Too large to tidy; this is the greedy merge." }</span>
            }
        </>
    }
}
