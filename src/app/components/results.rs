//! The results card: the answers, how they were reached, and the search for a better order.

use yew::prelude::*;

use super::assignment::Assignment;
use super::button::Button;
use super::icons;
use super::menu::Menu;
use super::stage::use_display;
use super::tiles::Tiles;
use crate::app::browser::answers::{Answers, Known};
use crate::app::state::{Action, ScreenChange, use_dispatch};
use crate::figure::Shared;
use crate::formula::Lit;
use crate::link::Parsed;
use crate::order::search::Keep;
use crate::solve::Task;
use crate::worker::Count;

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
                <Assignment parsed={parsed.clone()} answers={answers.clone()} fixed={fixed.clone()} />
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
                        <b>{ title }{ ": " }</b>{ method.words }{ ". " }
                        if task.is_some() && method.has_order {
                            <Button class="link" label="View this ordering" onclick={dispatch.on(ScreenChange::SolverOrder(task))} />
                        }
                    </p>
                }
            }
        </details>
    }
}
