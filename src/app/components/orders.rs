//! The one control that chooses the orders of every picture: yours, the best, and the others in a menu.

use std::rc::Rc;

use yew::prelude::*;

use super::button::Button;
use super::icons;
use super::menu::Menu;
use crate::app::browser::use_dispatch;
use crate::app::state::{Action, State, Want};
use crate::document::{Edit, OrderChoice, Permutation};
use crate::figure::Shared;
use crate::job::Export;
use crate::narration::{grouped, worded};
use crate::order::Orders;

/// A choice of orders, as its button shows it.
struct Offer {
    choice: OrderChoice,
    name: String,
    meaning: String,
    test_id: &'static str,
    k: Option<usize>,
    /// The k, or what stands in for it.
    value: String,
    is_available: bool,
}

impl Offer {
    fn new(state: &State, pending: &[Want], choice: OrderChoice) -> Self {
        let subject = state.subject();
        let is_available = match choice {
            OrderChoice::Solver(task) => state.account(task).is_some_and(|it| it.has_order),
            _ => true,
        };
        let (name, test_id, meaning) = match choice {
            OrderChoice::Written => (
                "Yours",
                "orders-written",
                "The clauses as the text has them, and the variables as listed, or else by number or by name",
            ),
            OrderChoice::Found => (
                "Best",
                "better-order",
                "The orders with the least k that a search finds, with both sides free",
            ),
            OrderChoice::Clauses => (
                "Best clause order",
                "orders-clauses",
                "Your variables, and the clause order with the least k for them",
            ),
            OrderChoice::Variables => (
                "Best variable order",
                "orders-variables",
                "Your clauses, and the variable order with the least k for them",
            ),
            OrderChoice::Solver(_) if is_available => (
                "The solver's",
                "orders-solver",
                "The variables as the solver took them, and the best clause order for those. The solver seeks small tables and not a small k",
            ),
            OrderChoice::Solver(_) => (
                "The solver's",
                "orders-solver",
                "The solver has orders to show only once it has filled a table that leads to an assignment",
            ),
        };
        let orders = subject.orders_of(choice);
        let k = match choice {
            _ if !tells_k(state) => None,
            OrderChoice::Written => Some(subject.written().merge.k()),
            _ => orders.as_ref().map(|orders| orders.k()),
        };
        let job = subject.order_job(choice);
        let is_awaited = pending.iter().any(|want| Some(&want.request) == job.as_ref());
        // The best variable order is unproved only if its time ran out.
        let is_bound =
            choice == OrderChoice::Variables && orders.is_some_and(|it| !it.is_optimal());
        let value = match k {
            Some(k) if is_awaited && choice == OrderChoice::Found => format!("k = {}…", grouped(k)),
            Some(k) if is_bound => format!("k ≤ {}", grouped(k)),
            Some(k) => format!("k = {}", grouped(k)),
            None if !is_available => "none".into(),
            None if is_awaited => "k = …".into(),
            None => "k = ?".into(),
        };
        let [name, meaning] = [name, meaning].map(|words| worded(&subject.shown.formula, words));
        Self { choice, name, meaning, test_id, k, value, is_available }
    }
}

fn tells_k(state: &State) -> bool {
    state.workspace.reading().current().is_some() && !state.hides_answers()
}

#[derive(Properties, PartialEq)]
pub struct OrdersBarProps {
    pub state: Shared<State>,
}

#[component]
pub fn OrdersBar(OrdersBarProps { state }: &OrdersBarProps) -> Html {
    let dispatch = use_dispatch();
    let subject = state.subject();
    let chosen = subject.arrangement.choice;
    let kept = subject.kept_orders();
    // Orders that are kept have a name of their own once they are no longer those of their choice.
    let is_chosen = |kept: &Rc<Orders>| {
        subject.orders_of(chosen).is_some_and(|own| Permutation::of(&own) == Permutation::of(kept))
    };
    let kept_apart = kept.clone().filter(|kept| !is_chosen(kept));
    let pending = state.pending();
    let offer = |choice| Offer::new(state, &pending, choice);
    let first = [OrderChoice::Written, OrderChoice::Found].map(offer);
    let others =
        [OrderChoice::Clauses, OrderChoice::Variables, OrderChoice::Solver(state.solver_task())]
            .map(offer);
    let button = |offer: &Offer| {
        html! {
            <button
                type="button"
                title={offer.meaning.clone()}
                data-testid={offer.test_id}
                data-value={offer.k.map(|k| k.to_string())}
                aria-pressed={(offer.choice == chosen && kept_apart.is_none()).to_string()}
                aria-disabled={(!offer.is_available).then_some("true")}
                onclick={offer.is_available.then(|| dispatch.on(Action::Orders(offer.choice)))}
            >
                <span>{ &offer.name }</span>{ " " }<b>{ &offer.value }</b>
            </button>
        }
    };
    let is_read = subject.reading.current().is_some();
    let orders = if is_read { kept.or(subject.orders_of(chosen)) } else { None };
    html! {
        <div class="orders">
            <span class="muted">{ "Orders" }</span>
            <div class="segments" role="group" aria-label="Orders">
                { for first.iter().map(button) }
                if let Some(kept) = &kept_apart {
                    <span class="chosen" title="The orders that were on screen when you edited the formula or stopped the search" data-testid="orders-kept">
                        <span>{ "Kept" }</span>{ " " }<b>{ if tells_k(state) { format!("k = {}", grouped(kept.k())) } else { "k = ?".into() } }</b>
                    </span>
                } else if let Some(other) = others.iter().find(|it| it.choice == chosen) {
                    <span class="chosen" title={other.meaning.clone()}><span>{ &other.name }</span>{ " " }<b>{ &other.value }</b></span>
                }
            </div>
            <Menu icon={icons::DOWN} label="Other orders">
                { for others.iter().map(button) }
                if let Some(orders) = orders.filter(|_| !state.mode.is_bare() && !subject.written().formula.has_rules()) {
                    <hr />
                    <Button icon={icons::EDIT} label="Write these into the text" onclick={dispatch.on(Edit::Rearrange(orders.vars.clone(), orders.clauses.clone()))} />
                    <Button icon={icons::DOWNLOAD} label="Save a file in these orders" onclick={dispatch.on(Action::Export(Export::Orders(subject.counted(), orders)))} />
                }
            </Menu>
        </div>
    }
}
