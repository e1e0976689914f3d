//! The incidence matrix, where the formula is edited and reordered, and where other orders are shown.

use yew::prelude::*;

use super::companions::waiting_for;
use super::companions::{ObstructionState, SmallGraph, SmallIntervals};
use crate::app::browser::jobs::JobView;
use crate::app::components::button::Button;
use crate::app::components::fields::input_value;
use crate::app::components::figure::Figure;
use crate::app::components::icons;
use crate::app::components::stage::{Layout, Stage, use_display};
use crate::app::components::terms::Prose;
use crate::app::state::{Action, Comparison, LARGE_K, ScreenChange, use_dispatch};
use crate::budget::OverBudget;
use crate::figure::{Drawing, Shared};
use crate::formula::{ClauseId, Weight};
use crate::narration::{grouped, weight_text};
use crate::order::search::Keep;
use crate::order::{Analysis, Vertex};
use crate::solve::{PsValues, Task};
use crate::worker::{Edit, Preview};

/// How many of the values that a search has passed through are listed.
const MOST_LISTED: usize = 6;

#[derive(Clone, PartialEq)]
pub enum MatrixMode {
    Editing,
    Searching(JobView),
    /// Showing the ordering that gave this answer.
    SolverOrder(Task, JobView),
}

#[derive(Properties, PartialEq)]
pub struct MatrixViewProps {
    pub obstructions: ObstructionState,
    pub mode: MatrixMode,
    pub selected: Option<Vertex>,
    /// Of the last search, while its result is on show.
    pub comparison: Option<Comparison>,
    pub width: Option<Result<Shared<PsValues>, OverBudget>>,
}

#[component]
pub fn MatrixView(
    MatrixViewProps { obstructions, mode, selected, comparison, width }: &MatrixViewProps,
) -> Html {
    let (dispatch, analysis) = (use_dispatch(), &obstructions.analysis);
    let own =
        Drawing::Matrix { analysis: analysis.clone(), selected: *selected, obstruction: None };
    let preview_in = |job: &JobView| {
        job.replies.preview.clone().filter(|_| job.analysis.as_ref() == Some(analysis))
    };
    let drawn = |preview: &Preview| Drawing::Preview(preview.analysis.clone().into());
    let (title, drawing, narration, controls) = match mode {
        MatrixMode::Editing => {
            let narration = match comparison {
                Some(before) => {
                    html! { <Compared before={before.clone()} k={analysis.merge.k()} width={width.clone()} /> }
                }
                None => html! { <Advice k={analysis.merge.k()} /> },
            };
            (
                "Incidence matrix",
                own,
                narration,
                html! { <EditTools analysis={analysis.clone()} selected={*selected} /> },
            )
        }
        MatrixMode::Searching(job) => {
            let drawing =
                preview_in(job).and_then(Result::ok).map_or(own, |preview| drawn(&preview));
            let ks = job.current().map_or(Vec::new(), |replies| replies.ks.clone());
            (
                "The best orders so far",
                drawing,
                html! { <SearchProgress from={analysis.merge.k()} {ks} /> },
                Html::default(),
            )
        }
        MatrixMode::SolverOrder(task, job) => {
            let preview = preview_in(job).filter(|_| job.is_current);
            let answer = if *task == Task::Count { "count" } else { "optimum" };
            let (drawing, text) = match &preview {
                None => {
                    (waiting_for(job.is_running()), format!("Retracing the way to the {answer}…"))
                }
                Some(Err(over)) => (
                    Drawing::Message("No ordering"),
                    format!("The search for the {answer} went {over}."),
                ),
                Some(Ok(preview)) => (
                    drawn(preview),
                    format!(
                        "The variables stand as the solver first took them for the {answer}, part after part, and then those that needed no table. With the clauses sorted to fit, k = {}.",
                        grouped(preview.analysis.merge.k())
                    ),
                ),
            };
            let controls = html! {
                <div class="row controls">
                    if let Some(Ok(preview)) = preview {
                        <Button class="primary" label="Use these orders" onclick={dispatch.callback(move |_| Edit::Rearrange(preview.vars.clone(), preview.clauses.clone()))} />
                    }
                    <Button label="Back to the text's orders" onclick={dispatch.on(ScreenChange::SolverOrder(None))} />
                </div>
            };
            (
                "The solver's ordering",
                drawing,
                html! { <p data-testid="solver-order"><Prose {text} /></p> },
                controls,
            )
        }
    };
    let companions = vec![
        html! { <SmallIntervals analysis={analysis.clone()} /> },
        html! { <SmallGraph obstructions={obstructions.clone()} /> },
    ];
    // The companions are of the text's orders, so they would contradict another.
    let companions =
        if matches!(mode, MatrixMode::SolverOrder(..)) { Vec::new() } else { companions };
    html! {
        <Stage layout={Layout::Beside} {narration} {controls} {companions}>
            <Figure name="matrix" {title} {drawing} />
        </Stage>
    }
}

#[derive(Properties, PartialEq)]
struct AdviceProps {
    k: usize,
}

#[component]
fn Advice(&AdviceProps { k }: &AdviceProps) -> Html {
    let (dispatch, display) = (use_dispatch(), use_display());
    html! {
        if k >= LARGE_K && !display.hides_answers {
            <div class="offer">
                <p><Prose text={format!("As written, k = {}: the entries lie far from any staircase. Other orders of the same formula may do far better; the answers do not depend on them.", grouped(k))} /></p>
                <Button class="primary" icon={icons::SORT} label="Search for better orders" onclick={dispatch.on(Action::Search(Keep::Neither))} />
            </div>
        } else {
            <p>{ "Where the cells can be read, click one to make it positive, negative or absent. Drag a name to reorder, or click it to weigh or remove it." }</p>
        }
    }
}

#[derive(Properties, PartialEq)]
struct SearchProgressProps {
    from: usize,
    ks: Vec<usize>,
}

#[component]
fn SearchProgress(SearchProgressProps { from, ks }: &SearchProgressProps) -> Html {
    let better: Vec<usize> = ks.iter().copied().filter(|k| k < from).collect();
    let skipped = better.len().saturating_sub(MOST_LISTED);
    html! {
        <div data-testid="search-progress">
            <p>
                <Prose text={format!("Searching: k = {}", grouped(from))} />
                { (skipped > 0).then_some(" → …") }
                for k in &better[skipped..] {
                    { " → " }<b>{ grouped(k) }</b>
                }
            </p>
            <meter aria-label="k, against the k as written" max={from.to_string()} value={better.last().unwrap_or(from).to_string()} />
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct ComparedProps {
    before: Comparison,
    k: usize,
    width: Option<Result<Shared<PsValues>, OverBudget>>,
}

#[component]
fn Compared(ComparedProps { before, k, width }: &ComparedProps) -> Html {
    let dispatch = use_dispatch();
    let shown = |width: Option<Result<usize, OverBudget>>| match width {
        Some(Ok(width)) => grouped(width),
        Some(Err(over)) => format!("at least {}", grouped(over.width())),
        None => "…".into(),
    };
    let verdict = match (before.is_optimal, before.keep) {
        (false, _) => "the best found, not proved least",
        (true, Keep::Variables) if *k > 0 => "optimal for this variable order",
        (true, Keep::Clauses) if *k > 0 => "optimal for this clause order",
        (true, _) => "optimal",
    };
    let (k, now) =
        (grouped(k), shown(width.clone().map(|values| values.map(|values| values.width()))));
    html! {
        <p data-testid="comparison">
            if before.is_improved {
                <Prose text={format!("Before: k = {}, ps-width {}. ", grouped(before.k), shown(before.width))} />
                <b><Prose text={format!("Now: k = {k} ({verdict}), ps-width {now}. ")} /></b>
                <Button class="link" label="Undo the reordering" onclick={dispatch.on(Action::Undo)} />
            } else {
                <Prose text={format!("No better order{}: k = {k} is {verdict}.", if before.is_optimal { "" } else { " was found" })} />
            }
        </p>
    }
}

#[derive(Properties, PartialEq)]
struct EditToolsProps {
    analysis: Shared<Analysis>,
    selected: Option<Vertex>,
}

#[component]
fn EditTools(EditToolsProps { analysis, selected }: &EditToolsProps) -> Html {
    let (dispatch, formula) = (use_dispatch(), &analysis.formula);
    html! {
        <div class="row controls">
            <Button icon={icons::PLUS} label="Variable" onclick={dispatch.on(Edit::AddVar)} />
            <Button icon={icons::PLUS} label="Clause" onclick={dispatch.on(Edit::AddClause)} />
            if let Some(clause) = selected.and_then(Vertex::as_clause) {
                <WeightField {clause} weight={formula.weight(clause)} />
            }
            if let Some(vertex) = *selected {
                <Button class="shrinks" icon={icons::TRASH} label={format!("Remove {}", vertex.name(formula))} onclick={dispatch.on(Edit::Remove(vertex))} />
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct WeightFieldProps {
    clause: ClauseId,
    weight: Weight,
}

#[component]
fn WeightField(&WeightFieldProps { clause, weight }: &WeightFieldProps) -> Html {
    let onchange = use_dispatch().callback(move |event: Event| {
        let typed = input_value(&event).trim().to_ascii_lowercase();
        let soft = typed.parse::<u64>().ok().filter(|weight| weight >> 63 == 0).map(Weight::Soft);
        match soft.or(matches!(typed.as_str(), "h" | "hard").then_some(Weight::Hard)) {
            Some(weight) => Edit::Weigh(clause, weight).into(),
            None => {
                Action::tell("A weight is a whole number from 0 to below 2⁶³, or the word hard.")
            }
        }
    });
    let placeholder = weight_text(weight);
    // Not a controlled value, which every redraw would put back over the user's typing.
    html! {
        <label key={format!("{} {placeholder}", clause.index())} class="inline">
            <span>{ "Weight" }</span>
            <input type="text" size="7" data-own-undo="" placeholder={placeholder.clone()} {onchange} />
        </label>
    }
}
