//! `merge` and `order`.

use std::cell::{Cell, RefCell};

use serde_json::json;

use super::arguments::{Input, Merge, Order};
use super::status::StatusLine;
use super::{Failure, Reply, file};
use crate::budget::{Budget, Meter};
use crate::formula::Formula;
use crate::input::Dialect;
use crate::order::search::{Keep, best_orders};
use crate::order::{self, Incidence, Vertex};

pub fn merge(Merge { input, tidy }: &Merge) -> Result<Reply, Failure> {
    let file = file::read(input, Dialect::Cnf)?;
    let graph = Incidence::of(&file.reading.formula);
    let mut merged = order::Merge::of(&graph);
    if *tidy {
        merged = order::tidy_merge(&graph, &merged).ok_or(Failure::TooLargeToTidy)?;
    }
    let mut reply = reply(input, &file.reading.formula, merged.k(), &merged.ordering(), None);
    if let (Reply::Json(object), true) = (&mut reply, tidy) {
        object["added"] = graph.added_counts(merged.slots()).into_iter().sum::<usize>().into();
    }
    Ok(reply)
}

pub fn order(arguments: &Order) -> Result<Reply, Failure> {
    let formula = file::read(&arguments.input, Dialect::Cnf)?.reading.formula;
    let (status, best_k) =
        (RefCell::new(StatusLine::default()), Cell::new(order::merge(&formula).k()));
    let mut report =
        |progress| status.borrow_mut().show(format_args!("{progress}, best k = {}", best_k.get()));
    let mut meter = Meter::reporting(Budget::default().with_time(arguments.timeout), &mut report);
    let best = best_orders(&Incidence::of(&formula), arguments.keep(), &mut meter, &mut |orders| {
        best_k.set(orders.merge.k())
    });
    Ok(reply(
        &arguments.input,
        &formula,
        best.merge.k(),
        &best.ordering(),
        Some((best.is_optimal, arguments.keep())),
    ))
}

fn reply(
    input: &Input,
    formula: &Formula,
    k: usize,
    ordering: &[Vertex],
    search: Option<(bool, Keep)>,
) -> Reply {
    if input.json {
        let mut numbers = vec![0; formula.var_count()];
        formula
            .helpers_last()
            .into_iter()
            .zip(1..)
            .for_each(|(var, number)| numbers[var.index()] = number);
        let numbered = |vertex: &Vertex| match vertex {
            Vertex::Var(var) => format!("x{}", numbers[var.index()]),
            Vertex::Clause(clause) => format!("c{}", clause.number()),
        };
        let mut object = json!({ "k": k });
        object["ordering"] = ordering.iter().map(numbered).collect();
        if let Some((is_optimal, _)) = search {
            object["optimal"] = is_optimal.into();
        }
        return Reply::Json(object);
    }
    let verdict = match search {
        None => "",
        Some((false, _)) => " (the best found)",
        Some((true, Keep::Variables)) if k > 0 => " (optimal for this variable order)",
        Some((true, Keep::Clauses)) if k > 0 => " (optimal for this clause order)",
        Some((true, _)) => " (optimal)",
    };
    let names: Vec<_> = ordering.iter().map(|vertex| vertex.name(formula)).collect();
    Reply::Text(format!("k = {k}{verdict}\n{}\n", names.join(" ")), 0)
}
