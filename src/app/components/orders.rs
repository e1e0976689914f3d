//! The one control that chooses the orders of every picture, with the k of each.

use yew::prelude::*;

use super::button::Button;
use super::icons;
use super::menu::Menu;
use super::stage::use_display;
use crate::app::browser::workers::Jobs;
use crate::app::state::{Action, ScreenChange, State, Status, use_dispatch};
use crate::figure::Shared;
use crate::link::OrderChoice;
use crate::narration::grouped;
use crate::worker::{Edit, Export, Job};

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
        choice: OrderChoice::Solver,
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
    pub jobs: Jobs,
}

#[component]
pub fn OrdersBar(OrdersBarProps { state, jobs }: &OrdersBarProps) -> Html {
    let (dispatch, display, chosen) = (use_dispatch(), use_display(), state.screen.order_choice());
    let is_read = state.status == Status::Current;
    let offer = |offer: &Offer| {
        let (choice, orders) = (offer.choice, state.orders_of(offer.choice));
        let k = if choice == OrderChoice::Written {
            Some(state.written().merge.k())
        } else {
            orders.map(|it| it.k())
        };
        let k = k.filter(|_| is_read && !display.hides_answers);
        let is_awaited = jobs.awaited.contains(&choice);
        let has_none = choice == OrderChoice::Solver
            && jobs
                .answers
                .account(state.screen.solver_task())
                .is_some_and(|account| !account.has_order);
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
                aria-pressed={(choice == chosen).to_string()}
                aria-disabled={has_none.then_some("true")}
                onclick={(!has_none).then(|| dispatch.on(ScreenChange::Orders(choice)))}
            >
                <span class="long">{ offer.name }</span><span class="short">{ offer.short }</span>{ " " }<b>{ value }</b>
            </button>
        }
    };
    let orders = state.orders_of(chosen).filter(|_| is_read).cloned();
    let (for_writing, for_saving) =
        (orders.clone(), orders.clone().map(|it| Job::Export(Export::Orders(it))));
    let (for_text, for_file) = (dispatch.clone(), dispatch.clone());
    let write = move |_| {
        for_writing
            .iter()
            .for_each(|it| for_text.send(Edit::Rearrange(it.vars.clone(), it.clauses.clone())))
    };
    let request = for_saving.map(|job| Shared::new(state.request(job)));
    let save =
        move |_| request.iter().for_each(|request| for_file.send(Action::TextJob(request.clone())));
    html! {
        <div class="orders">
            <div class="segments" role="group" aria-label="Orders">{ for OFFERS.iter().map(offer) }</div>
            if !display.is_bare {
                <Menu icon={icons::SORT} label="Keep these orders">
                    <Button icon={icons::EDIT} label="Write them into the text" onclick={write} disabled={orders.is_none()} />
                    <Button icon={icons::DOWNLOAD} label="Save a file in these orders" onclick={save} disabled={orders.is_none()} />
                </Menu>
            }
        </div>
    }
}
