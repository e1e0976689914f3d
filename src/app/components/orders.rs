//! The one control that chooses the orders of every picture, with the k of each.

use std::rc::Rc;

use yew::prelude::*;

use super::button::Button;
use super::icons;
use super::menu::Menu;
use super::stage::use_display;
use crate::app::browser::use_dispatch;
use crate::app::state::{Action, State};
use crate::document::Edit;
use crate::document::OrderChoice;
use crate::document::Permutation;
use crate::figure::Shared;
use crate::job::Export;
use crate::narration::grouped;
use crate::order::Orders;
use crate::solve::Task;

struct Offer {
    choice: OrderChoice,
    name: &'static str,
    /// The name on a phone.
    short: &'static str,
    meaning: &'static str,
    test_id: &'static str,
}

const OFFERS: [Offer; 5] = [
    Offer {
        choice: OrderChoice::Written,
        name: "As written",
        short: "Written",
        meaning: "The clauses as the text has them, and the variables as it is read: as listed, by number or by name",
        test_id: "orders-written",
    },
    Offer {
        choice: OrderChoice::Clauses,
        name: "Best clause order",
        short: "Clauses",
        meaning: "The variables as written, and the clause order with the least k for them",
        test_id: "orders-clauses",
    },
    Offer {
        choice: OrderChoice::Variables,
        name: "Best variable order",
        short: "Variables",
        meaning: "The clauses as written, and the variable order with the least k for them",
        test_id: "orders-variables",
    },
    Offer {
        choice: OrderChoice::Solver(Task::Count),
        name: "The solver's",
        short: "Solver's",
        meaning: "The variables as the solver took them, and the best clause order for those. The solver seeks small tables and not a small k",
        test_id: "orders-solver",
    },
    Offer {
        choice: OrderChoice::Found,
        name: "Best found",
        short: "Best found",
        meaning: "The orders with the least k that a search finds, with both sides free",
        test_id: "better-order",
    },
];

#[derive(Properties, PartialEq)]
pub struct OrdersBarProps {
    pub state: Shared<State>,
}

#[component]
pub fn OrdersBar(OrdersBarProps { state }: &OrdersBarProps) -> Html {
    let dispatch = use_dispatch();
    let display = use_display();
    let subject = state.subject();
    let chosen = subject.arrangement.choice;
    let is_read = subject.reading.current().is_some();
    let tells_k = is_read && !display.hides_answers;
    let kept = subject.kept_orders();
    // Orders that are kept have a button of their own once they are no longer those of their choice.
    let is_chosen = |kept: &Rc<Orders>| {
        subject.orders_of(chosen).is_some_and(|own| Permutation::of(&own) == Permutation::of(kept))
    };
    let kept_apart = kept.clone().filter(|kept| !is_chosen(kept));
    let pending = state.pending();
    let offer = |offer: &Offer| {
        let is_solver_s = matches!(offer.choice, OrderChoice::Solver(_));
        let choice =
            if is_solver_s { OrderChoice::Solver(state.solver_task()) } else { offer.choice };
        let orders = subject.orders_of(choice);
        let k = match choice {
            _ if !tells_k => None,
            OrderChoice::Written => Some(subject.written().merge.k()),
            _ => orders.as_ref().map(|orders| orders.k()),
        };
        let job = subject.order_job(choice);
        let is_awaited = pending.iter().any(|want| Some(&want.request) == job.as_ref());
        let has_none = is_solver_s
            && state.account(state.solver_task()).is_some_and(|account| !account.has_order);
        let value = match k {
            Some(k) if is_awaited && choice == OrderChoice::Found => format!("k = {}…", grouped(k)),
            // The best variable order is unproved only if its time ran out.
            Some(k)
                if choice == OrderChoice::Variables
                    && orders.is_some_and(|it| !it.is_optimal()) =>
            {
                format!("k ≤ {}", grouped(k))
            }
            Some(k) => format!("k = {}", grouped(k)),
            None if has_none => "none".into(),
            None if is_awaited => "k = …".into(),
            None => "k = ?".into(),
        };
        let meaning = if has_none {
            "The solver found this answer without taking the variables in any order"
        } else {
            offer.meaning
        };
        html! {
            <button
                type="button"
                title={meaning}
                data-testid={offer.test_id}
                data-value={k.map(|k| k.to_string())}
                aria-pressed={(choice == chosen && kept_apart.is_none()).to_string()}
                aria-disabled={has_none.then_some("true")}
                onclick={(!has_none).then(|| dispatch.on(Action::Orders(choice)))}
            >
                <span class="long">{ offer.name }</span><span class="short">{ offer.short }</span>{ " " }<b>{ value }</b>
            </button>
        }
    };
    let orders = if is_read { kept.or(subject.orders_of(chosen)) } else { None };
    let write =
        orders.as_ref().map(|it| dispatch.on(Edit::Rearrange(it.vars.clone(), it.clauses.clone())));
    let save =
        orders.clone().map(|it| dispatch.on(Action::Export(Export::Orders(subject.counted(), it))));
    html! {
        <div class="orders">
            <div class="segments" role="group" aria-label="Orders">
                { for OFFERS.iter().map(offer) }
                if let Some(kept) = &kept_apart {
                    <button type="button" title="The orders that were on screen when you edited the formula or stopped the search" data-testid="orders-kept" aria-pressed="true">
                        <span>{ "Kept" }</span>{ " " }<b>{ if tells_k { format!("k = {}", grouped(kept.k())) } else { "k = ?".into() } }</b>
                    </button>
                }
            </div>
            if !display.is_bare {
                <Menu icon={icons::SORT} label="Keep these orders">
                    <Button icon={icons::EDIT} label="Write them into the text" onclick={write.unwrap_or_default()} disabled={orders.is_none()} />
                    <Button icon={icons::DOWNLOAD} label="Save a file in these orders" onclick={save.unwrap_or_default()} disabled={orders.is_none()} />
                </Menu>
            }
        </div>
    }
}
