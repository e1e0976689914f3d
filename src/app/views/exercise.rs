//! Exercises, generated or on the user's formula, marked as soon as the student asks.

use yew::prelude::*;

use crate::app::components::button::{Button, Segments};
use crate::app::components::fields::{NumberField, Select};
use crate::app::components::figure::{Figure, Tried};
use crate::app::components::icons;
use crate::app::components::stage::{Layout, Stage};
use crate::app::components::words::Words;
use crate::app::state::{Action, ScreenChange, use_dispatch};
use crate::figure::{Drawing, Shared};
use crate::formula::{ClauseId, Var};
use crate::gallery::Exercise;
use crate::gallery::exercise::{Answer, Kind, toggled};
use crate::link::View;
use crate::narration::{Sentence, question, say};
use crate::view::Attempt;

#[derive(Properties, PartialEq)]
pub struct ExerciseViewProps {
    pub drawing: Drawing,
    pub exercise: Exercise,
    pub attempt: Result<Attempt, String>,
    /// `Some` for one that a course sets, with whether its solution may be seen.
    pub allows_solution: Option<bool>,
    pub is_editable: bool,
}

#[component]
pub fn ExerciseView(
    ExerciseViewProps { drawing, exercise, attempt, allows_solution, is_editable }: &ExerciseViewProps,
) -> Html {
    let (dispatch, is_set) = (use_dispatch(), allows_solution.is_some());
    let choice = html! {
        if !is_set {
            <ExerciseChoice exercise={exercise.clone()} />
        }
    };
    let attempt = match attempt {
        Ok(attempt) => attempt,
        Err(reason) => {
            return html! {
                <Stage layout={Layout::Alone} narration={html! { <p class="verdict wrong">{ reason }</p> }}>
                    <Figure name="exercise" title="Exercise" drawing={drawing.clone()}>{ choice }</Figure>
                </Stage>
            };
        }
    };
    let Attempt { puzzle, answer, way, marking } = attempt;
    let (tried, may_see) = (
        Tried { exercise: exercise.clone(), attempt: attempt.clone() },
        *allows_solution != Some(false),
    );
    let (analysis, set) =
        (Shared::from(puzzle.analysis.clone()), dispatch.callback(ScreenChange::Exercise));
    let (formula, posed) = (&analysis.formula, exercise.answering(Vec::new()));
    // In other orders, a name's index is not the one that the figure lights up.
    let shown = drawing.analysis().cloned().unwrap_or(analysis.clone());
    let (for_seed, for_number) = (posed.clone(), tried.clone());
    let aside = html! {
        <div class="stack">
            <h3>{ "The formula" }</h3>
            <ul class="clauses">
                for clause in formula.clause_ids() {
                    <li><Words analysis={shown.clone()} sentence={say!("{}: {}", clause, Sentence::clause(shown.formula.clause(clause)))} /></li>
                }
            </ul>
            if exercise.own && *is_editable {
                <Button icon={icons::EDIT} label="Edit the formula" onclick={dispatch.on(ScreenChange::View(View::Merge))} />
            }
            if !is_set {
                <NumberField label="Exercise number" value={exercise.seed} on_input={set.reform(move |seed: Option<u32>| Exercise { seed: seed.unwrap_or(0), ..for_seed.clone() })} />
                <p class="small">{ "The link to this page gives everyone the same exercise, and “Add as slide” makes it homework." }</p>
            }
        </div>
    };
    let narration = html! {
        <div>
            <p><Words analysis={analysis.clone()} sentence={question(puzzle, answer)} /></p>
            if let Some(way) = way {
                <p class="verdict" data-testid="feedback"><b>{ "A solution. " }</b>{ way }</p>
            } else if let Some(Ok(reason)) = marking {
                <p class="verdict right" data-testid="feedback"><b>{ "Right. " }</b>{ reason }</p>
            } else if let Some(Err(reason)) = marking {
                <p class="verdict wrong" data-testid="feedback"><b>{ "Not yet. " }</b>{ reason }</p>
            }
        </div>
    };
    let controls = html! {
        <div class="row controls">
            if let &Answer::Number(value) = answer {
                <NumberField label="Your answer" {value} on_input={dispatch.callback(move |number| for_number.answering(&Answer::Number(number)))} />
            }
            if let Answer::Edges(added) = answer {
                <EdgePicker tried={tried.clone()} added={added.clone()} />
            }
            <Button class="primary" label="Check" onclick={dispatch.on(Action::Check)} disabled={way.is_some()} />
            if may_see {
                <Button class="quiet" label={if is_set { "Give up and see a solution" } else { "Show a solution" }} onclick={dispatch.on(Action::ShowSolution)} />
            }
            if !is_set {
                <Button icon={icons::DICE} label="Another" onclick={dispatch.on(ScreenChange::Exercise(Exercise { seed: posed.seed.wrapping_add(1), ..posed }))} />
            }
        </div>
    };
    html! {
        <Stage layout={Layout::Alone} {aside} {narration} {controls}>
            <Figure name="exercise" title="Exercise" drawing={drawing.clone()} exercise={tried}>{ choice }</Figure>
        </Stage>
    }
}

#[derive(Properties, PartialEq)]
struct ExerciseChoiceProps {
    exercise: Exercise,
}

#[component]
fn ExerciseChoice(
    &ExerciseChoiceProps { exercise: Exercise { kind, seed, own, .. } }: &ExerciseChoiceProps,
) -> Html {
    let set = use_dispatch().callback(move |(kind, own)| {
        ScreenChange::Exercise(Exercise { own, ..Exercise::new(kind, seed) })
    });
    html! {
        <>
            <Segments<Kind> label="Kind of exercise" options={Kind::ALL.map(|kind| (kind, kind.name())).to_vec()} chosen={kind} on_choose={set.reform(move |kind| (kind, own))} />
            <Segments<bool> label="Formula" options={vec![(false, "Generated"), (true, "My formula")]} chosen={own} on_choose={set.reform(move |own| (kind, own))} />
        </>
    }
}

#[derive(Properties, PartialEq)]
struct EdgePickerProps {
    tried: Tried,
    added: Vec<(ClauseId, Var)>,
}

#[component]
fn EdgePicker(EdgePickerProps { tried, added }: &EdgePickerProps) -> Html {
    let puzzle = &tried.attempt.puzzle;
    let (dispatch, formula) = (use_dispatch(), &puzzle.analysis.formula);
    let (clause, var) = (use_state_eq(|| 0), use_state_eq(|| 0));
    let edge = (
        ClauseId::from_index((*clause).min(formula.clause_count() - 1)),
        Var::from_index((*var).min(formula.var_count() - 1)),
    );
    let toggle = |edge| dispatch.on(tried.answering(&Answer::Edges(toggled(added, edge))));
    let clauses: Vec<AttrValue> = formula
        .clause_ids()
        .map(|clause| formula.clause_label(clause).into_owned().into())
        .collect();
    let vars: Vec<AttrValue> =
        formula.vars().map(|var| formula.var_name(var).into_owned().into()).collect();
    html! {
        <div class="row edge-picker">
            <Select label="Clause" names={clauses} chosen={edge.0.index()} on_choose={move |index| clause.set(index)} />
            <Select label="Variable" names={vars} chosen={edge.1.index()} on_choose={move |index| var.set(index)} />
            <Button icon={icons::PLUS} label="Add the edge" onclick={toggle(edge)} disabled={added.contains(&edge) || puzzle.analysis.graph.has_edge(edge.0, edge.1)} />
            for edge in added.iter().copied() {
                <Button class="repair trailing" icon={icons::CLOSE} label={puzzle.edge_name(edge)} onclick={toggle(edge)} />
            }
        </div>
    }
}
