//! The results card: the answers, and how they were reached.

use yew::prelude::*;

use super::assignment::Assignment;
use super::button::Button;
use super::stage::use_display;
use super::tiles::Tiles;
use crate::app::browser::use_dispatch;
use crate::app::state::Action;
use crate::app::state::Answers;
use crate::formula::Lit;
use crate::solve::Task;

#[derive(Properties, PartialEq)]
pub struct ResultsProps {
    pub answers: Answers,
    pub fixed: Vec<Lit>,
    /// What the workers are doing.
    pub children: Html,
}

#[component]
pub fn Results(ResultsProps { answers, fixed, children }: &ResultsProps) -> Html {
    let display = use_display();
    html! {
        <section class="card results" aria-label="Results">
            <h2 class="unseen">{ "Results" }</h2>
            <Tiles answers={answers.clone()} has_fixed={!fixed.is_empty()} />
            if !display.hides_answers && !answers.is_of_graph() {
                <Assignment answers={answers.clone()} fixed={fixed.clone()}><Methods answers={answers.clone()} /></Assignment>
            }
            { children.clone() }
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
    let weighted =
        answers.weighted_count.as_ref().and_then(|count| Some(&count.as_ref().ok()?.method));
    let entries = [
        ("Count", answers.account(Task::Count), Some(Task::Count)),
        ("Weighted count", weighted, None),
        ("MaxSAT", answers.account(Task::MaxSat), Some(Task::MaxSat)),
    ];
    html! {
        for (title, account, task) in entries {
            if let Some(account) = account {
                <p>
                    <b>{ title }{ ": " }</b>{ &account.words }{ ". " }
                    if let Some(task) = task.filter(|_| account.has_sweep) {
                        <Button class="link" label="Follow its sweep" onclick={dispatch.on(Action::FollowSolver(task))} />
                    }
                </p>
            }
        }
    }
}
