//! Jobs that find other orders for a formula.

use std::rc::Rc;
use std::time::Duration;

use super::budgets::full_budget;
use super::outbox::Outbox;
use super::protocol::Reply;
use crate::link::Parsed;
use crate::order::Analysis;
use crate::order::search::{Keep, best_orders};
use crate::view::{best_var_orders, search_orders};

const PROVING_TIME: Duration = Duration::from_secs(10);

/// The best variable order first, since it is quick, and then each gain of the free search.
pub fn search(Parsed { analysis, best_clause_order, .. }: &Parsed, outbox: &Outbox) {
    let by_vars = Rc::new(best_var_orders(analysis, outbox.meter(full_budget())));
    outbox.send(Reply::VarOrders(by_vars.clone()));
    let known = std::cmp::min_by_key(best_clause_order, &by_vars, |orders| orders.k());
    let mut send = |found| outbox.send(Reply::Found(Rc::new(found)));
    let best = search_orders(analysis, known, outbox.meter(full_budget()), &mut send);
    send(best);
}

pub fn prove(analysis: &Analysis, outbox: &Outbox) {
    let mut meter = outbox.meter(full_budget().with_time(PROVING_TIME));
    let best = best_orders(&analysis.graph, Keep::Neither, &mut meter, &mut |_| ());
    outbox.send(Reply::Orders(Ok(Rc::new(best))));
}
