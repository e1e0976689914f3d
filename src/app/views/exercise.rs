//! Exercises, generated or on the user's formula, marked as soon as the student asks.

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::{Button, Segments};
use crate::app::components::fields::{NumberField, Select};
use crate::app::components::figure::Figure;
use crate::app::components::icons;
use crate::app::components::stage::ViewProps;
use crate::app::components::stage::{Layout, Stage};
use crate::app::components::words::Words;
use crate::app::state::Action;
use crate::figure::Shared;
use crate::formula::{ClauseId, Var};
use crate::gallery::Exercise;
use crate::gallery::exercise::{Answer, Kind, toggled};
use crate::narration::{Sentence, question, say};
use crate::view::ViewId;
use crate::view::views::exercise::Attempt;

#[component]
pub fn ExerciseView(ViewProps { state, drawing }: &ViewProps) -> Html {
    let practice = &state.screen().views.exercise;
    let exercise = &practice.0;
    let attempt = &practice.attempt(state.subject()).map_err(|reason| reason.to_string());
    let is_editable = !state.is_student() && !state.mode.is_bare();
    let dispatch = use_dispatch();
    let is_set = state.set_exercise().is_some();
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
    let Attempt { puzzle, answer, way, marking, .. } = attempt;
    let may_see = !state.subject().disclosure.hides_solution;
    let analysis = Shared::from(puzzle.analysis.clone());
    let set = dispatch.callback(|exercise: Exercise| Action::send(exercise));
    let formula = &analysis.formula;
    let posed = exercise.answering(Vec::new());
    // In other orders, a name's index is not the one that the figure lights up.
    let shown = drawing.analysis().cloned().unwrap_or(analysis.clone());
    let for_seed = posed.clone();
    let for_number = attempt.clone();
    let aside = html! {
        <div class="stack">
            <h3>{ "The formula" }</h3>
            <ul class="clauses">
                for clause in formula.clause_ids() {
                    <li><Words analysis={shown.clone()} sentence={say!("{}: {}", clause, Sentence::clause(shown.formula.clause(clause)))} /></li>
                }
            </ul>
            if exercise.own && is_editable {
                <Button icon={icons::EDIT} label="Edit the formula" onclick={dispatch.on(Action::Show(ViewId::Merge))} />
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
                <NumberField label="Your answer" {value} on_input={dispatch.callback(move |number| Action::send(for_number.answering(&Answer::Number(number))))} />
            }
            if let Answer::Edges(added) = answer {
                <EdgePicker attempt={attempt.clone()} added={added.clone()} />
            }
            <Button class="primary" label="Check" onclick={dispatch.on(Action::Check)} disabled={way.is_some()} />
            if may_see {
                <Button class="quiet" label={if is_set { "Give up and see a solution" } else { "Show a solution" }} onclick={dispatch.on(Action::ShowSolution)} />
            }
            if !is_set {
                <Button icon={icons::DICE} label="Another" onclick={dispatch.on(Action::send(Exercise { seed: posed.seed.wrapping_add(1), ..posed }))} />
            }
        </div>
    };
    html! {
        <Stage layout={Layout::Alone} {aside} {narration} {controls}>
            <Figure name="exercise" title="Exercise" drawing={drawing.clone()} view={ViewId::Exercise}>{ choice }</Figure>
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
    let set = use_dispatch()
        .callback(move |(kind, own)| Action::send(Exercise { own, ..Exercise::new(kind, seed) }));
    html! {
        <>
            <Segments<Kind> label="Kind of exercise" options={Kind::ALL.map(|kind| (kind, kind.name())).to_vec()} chosen={kind} on_choose={set.reform(move |kind| (kind, own))} />
            <Segments<bool> label="Formula" options={vec![(false, "Generated"), (true, "My formula")]} chosen={own} on_choose={set.reform(move |own| (kind, own))} />
        </>
    }
}

#[derive(Properties, PartialEq)]
struct EdgePickerProps {
    attempt: Attempt,
    added: Vec<(ClauseId, Var)>,
}

#[component]
fn EdgePicker(EdgePickerProps { attempt, added }: &EdgePickerProps) -> Html {
    let puzzle = &attempt.puzzle;
    let dispatch = use_dispatch();
    let formula = &puzzle.analysis.formula;
    let clause = use_state_eq(|| 0);
    let var = use_state_eq(|| 0);
    let edge = (
        ClauseId::from_index((*clause).min(formula.clause_count() - 1)),
        Var::from_index((*var).min(formula.var_count() - 1)),
    );
    let toggle =
        |edge| dispatch.on(Action::send(attempt.answering(&Answer::Edges(toggled(added, edge)))));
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
