//! The results card: the answers, how they were reached, and the search for a better order.

use yew::prelude::*;

use super::button::Button;
use super::icons;
use super::menu::Menu;
use super::stage::use_display;
use super::tiles::Tiles;
use super::words::Words;
use crate::app::browser::answers::{Answers, Known};
use crate::app::browser::files::save_text;
use crate::app::state::{Action, ScreenChange, use_dispatch};
use crate::figure::Shared;
use crate::formula::{ClauseId, Formula, Lit};
use crate::link::Parsed;
use crate::narration::{Sentence, counted, say};
use crate::order::search::Keep;
use crate::report::Report;
use crate::solve::{Optimum, Task};
use crate::worker::{Cost, Count};

/// Room for the assignment in the card; the saved solution has all of it.
const ASSIGNMENT_CHARACTERS: usize = 60;

#[derive(Properties, PartialEq)]
pub struct ResultsProps {
    pub parsed: Shared<Parsed>,
    pub answers: Answers,
    pub fixed: Vec<Lit>,
    pub is_read: bool,
    pub is_searching: bool,
    /// What the workers are doing.
    pub children: Html,
}

#[component]
pub fn Results(
    ResultsProps { parsed, answers, fixed, is_read, is_searching, children }: &ResultsProps,
) -> Html {
    let (dispatch, display) = (use_dispatch(), use_display());
    let (search, disabled) = (|keep| dispatch.on(Action::Search(keep)), !is_read || *is_searching);
    html! {
        <section class="card results" aria-label="Results">
            <h2 class="unseen">{ "Results" }</h2>
            <Tiles analysis={Shared::from(parsed.analysis.clone())} answers={answers.clone()} is_read={*is_read} />
            if !display.hides_answers {
                <Assignment parsed={parsed.clone()} cost={answers.cost.clone()} fixed={fixed.clone()} />
                <Methods answers={answers.clone()} />
            }
            { children.clone() }
            <div class="split">
                <Button label="Find a better order" icon={icons::SORT} test_id="better-order" onclick={search(Keep::Neither)} {disabled} />
                <Menu icon={icons::UP} label="Search with one order kept">
                    <Button label="Keep the variable order" onclick={search(Keep::Variables)} {disabled} />
                    <Button label="Keep the clause order" onclick={search(Keep::Clauses)} {disabled} />
                </Menu>
            </div>
        </section>
    }
}

#[derive(Properties, PartialEq)]
struct AssignmentProps {
    parsed: Shared<Parsed>,
    cost: Option<Known<Cost>>,
    fixed: Vec<Lit>,
}

#[component]
fn Assignment(AssignmentProps { parsed, cost, fixed }: &AssignmentProps) -> Html {
    let dispatch = use_dispatch();
    // The last one stays, with its own formula, so that the card does not jump at every key.
    let shown = use_mut_ref(|| None::<(Shared<Parsed>, Shared<Cost>)>);
    let current = Known::current(cost);
    if let Some(cost) = &current {
        shown.replace(cost.clone().ok().map(|cost| (parsed.clone(), cost)));
    }
    let Some((parsed, cost)) = shown.borrow().clone() else { return Html::default() };
    let Some((optimum, falsified)) = &cost.optimum else { return Html::default() };
    let sentence = best_assignment(&parsed.analysis.formula, optimum, falsified);
    let (analysis, fixed, optimum) =
        (Shared::from(parsed.analysis.clone()), fixed.clone(), optimum.clone());
    let save = move |_| {
        let report =
            Report { formula: &parsed.analysis.formula, notation: parsed.notation, fixed: &fixed };
        save_text(&dispatch, ".sol", &report.solution(&optimum));
    };
    html! {
        <div class="assignment">
            <p data-testid="assignment">
                if current.is_some() {
                    <Words {analysis} {sentence} />
                } else {
                    { sentence.text(&analysis.formula) }
                }
            </p>
            if current.is_some() {
                <Button class="quiet" label="Save the solution" icon={icons::DOWNLOAD} icon_only=true test_id="save-solution" onclick={save} />
            }
        </div>
    }
}

fn best_assignment(formula: &Formula, optimum: &Optimum, falsified: &[ClauseId]) -> Sentence {
    let mut used = 0;
    let fitting = formula.user_vars().take_while(|&var| {
        used += formula.var_name(var).chars().count() + 2;
        used <= ASSIGNMENT_CHARACTERS
    });
    let literals: Vec<Lit> =
        fitting.map(|var| Lit::new(var, optimum.assignment()[var.index()])).collect();
    let rest = if formula.user_var_count() > literals.len() { "… " } else { "" };
    let spaced =
        Sentence(literals.into_iter().flat_map(|literal| say!("{} ", literal).0).collect());
    let left_false = match falsified.len() {
        0 => "no clause".into(),
        1..=3 => Sentence::list(falsified),
        count => counted(count, "clause").into(),
    };
    say!("Best assignment: {}{}leaves {} false.", spaced, rest, left_false)
}

#[derive(Properties, PartialEq)]
struct MethodsProps {
    answers: Answers,
}

#[component]
fn Methods(MethodsProps { answers }: &MethodsProps) -> Html {
    let dispatch = use_dispatch();
    let of_count = |count| Some(Known::<Count>::current(count)?.ok()?.method.clone());
    let of_cost = Known::current(&answers.cost).and_then(|cost| Some(cost.ok()?.method.clone()));
    let entries = [
        ("Count", of_count(&answers.count), Some(Task::Count)),
        ("Weighted count", of_count(&answers.weighted_count), None),
        ("MaxSAT", of_cost, Some(Task::MaxSat)),
    ];
    html! {
        <details class="method" data-testid="method">
            <summary>{ "How it was solved" }</summary>
            for (title, method, task) in entries {
                if let Some(method) = method {
                    <p>
                        <b>{ title }{ ": " }</b>{ method }{ ". " }
                        if task.is_some() {
                            <Button class="link" label="View this ordering" onclick={dispatch.on(ScreenChange::SolverOrder(task))} />
                        }
                    </p>
                }
            }
        </details>
    }
}
