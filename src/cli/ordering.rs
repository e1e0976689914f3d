//! `merge`, `order` and `export`.

use std::cell::Cell;

use serde_json::json;

use super::arguments::{Export, Input, Merge, Order};
use super::status::StatusLine;
use super::{Failure, Reply, file};
use crate::budget::{Budget, Meter};
use crate::export::GraphFile;
use crate::formula::Formula;
use crate::input::Dialect;
use crate::order::search::{Keep, free_orders};
use crate::order::{self, Analysis, Incidence, Orders, Vertex};
use crate::spreadsheet::start_of_file;

pub fn merge(Merge { input, vertices, tidy }: &Merge) -> Result<Reply, Failure> {
    let file = file::read(input, Dialect::Cnf, vertices.kept_rules())?;
    let graph = Incidence::of(&file.reading.formula);
    let mut merged = order::Merge::of(&graph);
    if *tidy {
        merged = order::tidy_merge(&graph, &merged).ok_or(Failure::TooLargeToTidy)?;
    }
    let mut reply = reply(input, &file.reading.formula, merged.k(), &merged.ordering(), "");
    if let (Reply::Json(object), true) = (&mut reply, tidy) {
        object["added"] = graph.added_counts(merged.slots()).into_iter().sum::<usize>().into();
    }
    Ok(reply)
}

pub fn order(arguments: &Order) -> Result<Reply, Failure> {
    let keep = arguments.keep();
    if !arguments.before.is_empty() && keep != Keep::Variables {
        return Err(Failure::Usage("--before needs --keep variables".into()));
    }
    let formula = file::read(&arguments.input, Dialect::Cnf, arguments.vertices.kept_rules())?
        .reading
        .formula;
    let (graph, budget) = (Incidence::of(&formula), Budget::default().with_time(arguments.timeout));
    let (best, rounds) = match keep {
        Keep::Variables => {
            let found = order::find_clause_order(&formula, &arguments.before);
            (found.map_err(|error| Failure::Usage(format!("--before: {error}")))?, None)
        }
        Keep::Clauses => {
            let (best, rounds) =
                order::best_var_order(&graph, Orders::written(&graph), &mut Meter::new(budget));
            (best, Some(rounds))
        }
        Keep::Neither => (search(&graph, budget), None),
    };
    let bounded = format!(" (the best found; no orders have a k below {})", best.lower_bound());
    let verdict = match keep {
        _ if !best.is_optimal() && best.lower_bound() > 0 => &bounded,
        _ if !best.is_optimal() => " (the best found)",
        _ if best.k() == 0 => " (optimal)",
        Keep::Variables if arguments.before.is_empty() => " (optimal for this variable order)",
        Keep::Variables => " (optimal for this variable order and these precedences)",
        Keep::Clauses => " (optimal for this clause order)",
        Keep::Neither => " (optimal)",
    };
    let mut reply = reply(&arguments.input, &formula, best.k(), &best.ordering(), verdict);
    if let Reply::Json(object) = &mut reply {
        object["optimal"] = best.is_optimal().into();
        object["lower_bound"] = best.lower_bound().into();
        if let Some(rounds) = rounds {
            object["rounds"] = rounds.into();
        }
    }
    Ok(reply)
}

pub fn export(Export { input, vertices, to, search: time }: &Export) -> Result<Reply, Failure> {
    let mut analysis = Analysis::new(
        file::read(input, Dialect::Cnf, vertices.kept_rules())?.reading.formula,
        true,
    );
    if let &Some(time) = time {
        let best = search(&analysis.graph, Budget::default().with_time(time));
        analysis = analysis.arranged(&best.vars, &best.clauses, true);
    }
    let refusal = |reason| Failure::Input(format!("{}:1:1: {reason}", input.file.display()));
    let text = to.of(&analysis).map_err(refusal)?;
    Ok(match to {
        _ if input.json => Reply::Json(json!({ "text": text })),
        GraphFile::Intervals => {
            Reply::Text(format!("{}{text}", start_of_file([text.as_bytes()].into_iter())), 0)
        }
        GraphFile::Edges | GraphFile::Graph6 => Reply::Text(text, 0),
    })
}

/// The free search, with its progress on the status line.
fn search(graph: &Incidence, budget: Budget) -> Orders {
    let (mut status, best_k) = (StatusLine::default(), Cell::new(order::Merge::of(graph).k()));
    let mut report = |progress| status.show(format_args!("{progress}, best k = {}", best_k.get()));
    let mut meter = Meter::reporting(budget, &mut report);
    free_orders(graph, &mut meter, &mut |orders, _| best_k.set(orders.k())).0
}

fn reply(input: &Input, formula: &Formula, k: usize, ordering: &[Vertex], verdict: &str) -> Reply {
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
        return Reply::Json(object);
    }
    let names: Vec<_> = ordering.iter().map(|vertex| vertex.name(formula)).collect();
    Reply::Text(format!("k = {k}{verdict}\n{}\n", names.join(" ")), 0)
}
