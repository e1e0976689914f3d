//! The completion argument: why a small k does not help with general constraints.

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::Segments;
use crate::app::components::fields::Slider;
use crate::app::components::figure::Figure;
use crate::app::components::stage::ViewProps;
use crate::app::components::stage::{Layout, Stage};
use crate::app::components::terms::Prose;
use crate::app::state::Action;
use crate::figure::{Drawing, Shared};
use crate::figure::{IntervalFigure, Placeholder};
use crate::formula::{ClauseId, Var};
use crate::gallery::csp::{SIZES, clique_search, completion};
use crate::narration::counted;
use crate::order::Analysis;
use crate::view::views::csp::Csp;

struct Completion {
    added: Vec<(ClauseId, Var)>,
    /// With the added edges made real.
    completed: Shared<Analysis>,
}

impl Completion {
    fn of(size: usize) -> Self {
        let formula = clique_search(size);
        let added = completion(&formula);
        let complete = added
            .iter()
            .fold(formula, |formula, &(clause, var)| formula.with_sign(clause, var, Some(true)));
        Self { added, completed: Shared::new(Analysis::of(complete)) }
    }
}

#[component]
pub fn CspView(ViewProps { state, drawing }: &ViewProps) -> Html {
    let csp = state.screen().views.csp;
    let dispatch = use_dispatch();
    let size = csp.var_count();
    let graphs = use_memo(size, |&size| Completion::of(size));
    let text = match csp.is_completed {
        true => format!(
            "With {} at each constraint, every constraint meets every variable: an interval bigraph (k = {} for the completed graph). The instance is still a search for a clique, which is W[1]-hard with the clique's size as the parameter. That needs large domains, one value for each vertex; for such constraints no algorithm like ours is expected.",
            counted(graphs.added.len() / graphs.completed.formula.clause_count(), "added edge"),
            graphs.completed.merge.k(),
        ),
        false => format!(
            "This CSP looks for a clique of size {size} in some huge graph: each variable picks a vertex, and each constraint (drawn like a clause) asks that two picks are adjacent. Its work lies in its large domains, which its tiny incidence graph does not show."
        ),
    };
    let intervals = match csp.is_completed {
        true => Drawing::from(IntervalFigure::of(graphs.completed.clone())),
        false => Placeholder("Complete the graph to see its intervals").into(),
    };
    let controls = html! {
        <div class="row controls">
            <Segments<bool>
                label="Graph"
                options={vec![(false, "As given"), (true, "Completed")]}
                chosen={csp.is_completed}
                on_choose={dispatch.callback(move |completed| Action::send(Csp::new(size, completed)))}
            />
            <div class="inline">
                <span>{ counted(size, "variable") }</span>
                <Slider
                    label="Variables"
                    min={*SIZES.start()}
                    max={*SIZES.end()}
                    value={size}
                    text={size.to_string()}
                    on_slide={dispatch.callback(move |size| Action::send(Csp::new(size, csp.is_completed)))}
                />
            </div>
        </div>
    };
    let companions = vec![
        html! { <Figure name="completed" title="Intervals of the completed graph" drawing={intervals} companion=true /> },
    ];
    html! {
        <Stage layout={Layout::Paired} narration={html! { <p data-testid="csp"><Prose {text} /></p> }} {controls} {companions}>
            <Figure name="csp" title="A search for a clique" drawing={drawing.clone()} />
        </Stage>
    }
}
