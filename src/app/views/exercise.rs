//! Exercises from a seed, marked as soon as the student asks.

use yew::prelude::*;

use crate::app::components::button::{Button, Segments};
use crate::app::components::fields::NumberField;
use crate::app::components::figure::Figure;
use crate::app::components::icons;
use crate::app::components::stage::{Layout, Stage};
use crate::app::components::words::Words;
use crate::app::state::{ScreenChange, use_dispatch};
use crate::figure::{Drawing, Shared};
use crate::gallery::Exercise;
use crate::gallery::exercise::{Kind, Puzzle, Question};
use crate::narration::{Sentence, cell_meaning, say};
use crate::order::{Analysis, ChosenMerge};

#[derive(Properties, PartialEq)]
pub struct ExerciseViewProps {
    pub exercise: Exercise,
}

#[component]
pub fn ExerciseView(ExerciseViewProps { exercise }: &ExerciseViewProps) -> Html {
    let (dispatch, kind, seed) = (use_dispatch(), exercise.kind, exercise.seed);
    let puzzle = use_memo((kind, seed), |&(kind, seed)| Puzzle::new(kind, seed));
    let (analysis, set) =
        (Shared::from(puzzle.analysis.clone()), dispatch.callback(ScreenChange::Exercise));
    let marking = exercise.checked.then(|| puzzle.mark(&exercise.answer));
    let (drawing, sentence) = pose(&puzzle, exercise, marking.as_ref().map(Result::is_ok));
    let formula = &analysis.formula;
    let aside = html! {
        <div class="stack">
            <h3>{ "The formula" }</h3>
            <ul class="clauses">
                for clause in formula.clause_ids() {
                    <li><Words analysis={analysis.clone()} sentence={say!("{}: {}", clause, Sentence::clause(formula.clause(clause)))} /></li>
                }
            </ul>
            <NumberField label="Exercise number" value={seed} on_input={set.reform(move |seed: Option<u32>| Exercise::new(kind, seed.unwrap_or(0)))} />
            <p class="small">{ "The link to this page gives everyone the same exercise." }</p>
        </div>
    };
    let narration = html! {
        <div>
            <p><Words analysis={analysis.clone()} {sentence} /></p>
            if let Some(Ok(reason)) = &marking {
                <p class="verdict right" data-testid="feedback"><b>{ "Right. " }</b>{ reason }</p>
            } else if let Some(Err(reason)) = &marking {
                <p class="verdict wrong" data-testid="feedback"><b>{ "Not yet. " }</b>{ reason }</p>
            }
        </div>
    };
    let answered = move |number: Option<u32>| Exercise {
        answer: number.into_iter().collect(),
        ..Exercise::new(kind, seed)
    };
    let controls = html! {
        <div class="row controls">
            if kind == Kind::Cell {
                <NumberField label="Your answer" value={exercise.answer.first().copied()} on_input={set.reform(answered)} />
            }
            <Button class="primary" label="Check" onclick={dispatch.on(ScreenChange::Exercise(Exercise { checked: true, ..exercise.clone() }))} />
            <Button icon={icons::DICE} label="Another" onclick={set.reform(move |_| Exercise::new(kind, seed.wrapping_add(1)))} />
        </div>
    };
    let options = vec![
        (Kind::Obstruction, "Obstruction"),
        (Kind::Place, "Place"),
        (Kind::Least, "Least k"),
        (Kind::Cell, "Table cell"),
    ];
    html! {
        <Stage layout={Layout::Alone} {aside} {narration} {controls}>
            <Figure name="exercise" title="Exercise" {drawing} exercise={exercise.clone()}>
                <Segments<Kind> label="Kind of exercise" {options} chosen={kind} on_choose={set.reform(move |kind| Exercise::new(kind, seed))} />
            </Figure>
        </Stage>
    }
}

/// `is_right` is known once the try has been checked.
fn pose(puzzle: &Puzzle, exercise: &Exercise, is_right: Option<bool>) -> (Drawing, Sentence) {
    let analysis: Shared<Analysis> = puzzle.analysis.clone().into();
    match &puzzle.question {
        Question::Obstruction => (
            Drawing::Graph {
                analysis,
                added: Vec::new(),
                obstruction: None,
                picked: puzzle.picked(&exercise.answer),
                is_editable: false,
            },
            say!(
                "Find an obstruction: click its variables and its clauses, two of each or three of each."
            ),
        ),
        &Question::Place(clause) => {
            let tried =
                exercise.answer.first().map(|&slot| slot.min(analysis.formula.var_count() as u32));
            let slots = tried
                .into_iter()
                .chain(analysis.merge.slots()[clause.number()..].iter().copied())
                .collect();
            let question = say!(
                "The greedy merge, with q = {}, has placed the clauses that follow {}. Click the position where it puts {}.",
                analysis.merge.k(),
                clause,
                clause
            );
            (Drawing::Placing { analysis, slots, selected: clause }, question)
        }
        Question::Least => {
            let hand =
                Shared::new(ChosenMerge::new(&analysis.graph, puzzle.slots(&exercise.answer)));
            let question = say!(
                "Drag the clauses along their rails until the most added edges at any one clause, now {}, is as small as it can be.",
                hand.k()
            );
            (
                Drawing::Hand {
                    analysis,
                    hand,
                    selected: None,
                    shows_best: is_right == Some(true),
                },
                question,
            )
        }
        Question::Cell(picture) => {
            let question = say!(
                "What goes in the cell with the question mark? {}",
                cell_meaning(&analysis.formula, picture)
            );
            let (hides_value, shows_sources) = (is_right != Some(true), is_right.is_some());
            (
                Drawing::Table {
                    analysis,
                    picture: picture.clone().into(),
                    hides_value,
                    shows_sources,
                },
                question,
            )
        }
    }
}
