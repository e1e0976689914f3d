//! The search with both orders free.
//!
//! Each connected part is searched by itself. Every part gets a start and one round, and from then
//! on the part with the greatest k gets the next, until that k meets the lower bound or the time is up.
//!
//! Minors and excerpts are looked for on meters of their own. So they can end the search sooner, but do
//! not change which orders it has reached after some amount of work, which links rely on.

use std::collections::BinaryHeap;

use super::excerpts::raise_by_excerpts;
use super::graph::Graph;
use super::part::{Record, Search};
use super::screen::finds_hole;
use crate::budget::{Meter, Phase};
use crate::order::{Evidence, Incidence, LowerBound, Orders, Parts, densest_minor};

/// The work for minors: so much in any case, and so much for each vertex and edge.
const CONTRACTING: u64 = 100_000_000;
const CONTRACTING_BY_SIZE: u64 = 200;
/// Excerpts are first tried after this much work, and again whenever that has grown fourfold. Each
/// time they get an eighth of it.
const FIRST_EXCERPTS: u64 = 10_000_000;
const FIRST_EXCERPTS_BY_SIZE: u64 = 2000;

/// What a part waits for, from the least urgent.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Turn {
    Later,
    First,
    Start,
}

/// The best orders found within the meter's budget, which are never worse than the written ones, and
/// what is proved of all orders. `improved` is told of gains in either as they come.
pub(crate) fn free_orders(
    incidence: &Incidence,
    meter: &mut Meter,
    improved: &mut dyn FnMut(&Orders, &LowerBound),
) -> (Orders, LowerBound) {
    meter.enter(Phase::Ordering);
    let mut best = Orders::written(incidence);
    let mut bound = LowerBound::default();
    if best.is_optimal {
        return (best, bound);
    }
    let size = incidence.size() as u64;
    let parts = Parts::of(incidence);
    let incidences = parts.graphs(incidence);
    let graphs: Vec<Graph> = incidences.iter().map(Graph::new).collect();
    let record = |incidence| Record { incidence, best: Orders::written(incidence) };
    let mut records: Vec<Record> = incidences.iter().map(record).collect();
    let mut searches: Vec<Option<Box<Search>>> = graphs.iter().map(|_| None).collect();
    let mut queue: BinaryHeap<_> =
        records.iter().enumerate().map(|(part, it)| (Turn::Start, it.best.k(), part)).collect();
    bound.raise(graphs.iter().any(|graph| finds_hole(graph, &mut 0)).into(), Evidence::Search);
    let mut has_contracted = false;
    let mut excerpts_at = FIRST_EXCERPTS.max(FIRST_EXCERPTS_BY_SIZE * size);
    let mut joined_at = 0;
    while let Some((turn, k, part)) = queue.pop() {
        // An interval formula never pays for a minor, and no part waits for its start because of one.
        if !has_contracted && turn != Turn::Start && (1..k).contains(&bound.k) {
            has_contracted = true;
            let aside = &mut meter.aside(CONTRACTING + CONTRACTING_BY_SIZE * size);
            if let Some(minor) = densest_minor(incidence, aside) {
                bound.raise(minor.bound(), Evidence::Minor(minor));
            }
        }
        if turn == Turn::Later && k > bound.k && meter.work() >= excerpts_at {
            excerpts_at = 4 * meter.work();
            let joined = join(incidence, &parts, &records);
            let allowance = meter.work() / 8;
            let aside = &mut meter.aside(2 * allowance);
            // What was proved before the work ran out stands.
            _ = raise_by_excerpts(incidence, &joined, &mut bound, allowance, aside);
        }
        // Among several parts, each gets one round even so, since the pictures show them all.
        if k == 0 || (k <= bound.k && (turn == Turn::Later || records.len() == 1)) {
            continue;
        }
        let record = &mut records[part];
        let search = match searches[part].take() {
            None => Search::start(record, &graphs[part], meter).map(Box::new),
            Some(mut search) => search.round(record, meter).map(|()| search),
        };
        let Ok(search) = search else { break };
        bound.raise(search.lower_bound(), Evidence::Search);
        if search.lower_bound() < record.best.k() {
            let next = if search.rounds() == 0 { Turn::First } else { Turn::Later };
            queue.push((next, record.best.k(), part));
            searches[part] = Some(search);
        }
        // Joining the parts takes a pass over all of them, which must not outweigh the search.
        if meter.work() >= joined_at + 200 * size {
            joined_at = meter.work();
            let has_gained = records.iter().all(|record| record.best.k() < best.k());
            if has_gained {
                best = join(incidence, &parts, &records);
            }
            if has_gained || best.lower_bound < bound.k {
                best = best.bounded_by(bound.k);
                improved(&best, &bound);
            }
        }
    }
    if records.iter().any(|record| record.best.k() < best.k()) {
        let joined = join(incidence, &parts, &records);
        let is_written = best.vars.is_sorted() && best.clauses.is_sorted();
        best = if is_written && joined.k() == best.k() { best } else { joined };
    }
    (best.bounded_by(bound.k), bound)
}

/// The parts' best orders one after another, and then the vertices that belong to no part.
fn join(incidence: &Incidence, parts: &Parts, records: &[Record]) -> Orders {
    let mut vars = Vec::new();
    let mut clauses = Vec::new();
    for (part, Record { best, .. }) in records.iter().enumerate() {
        vars.extend(best.vars.iter().map(|var| parts.vars[part][var.index()]));
        clauses.extend(best.clauses.iter().map(|clause| parts.clauses[part][clause.index()]));
    }
    vars.extend(incidence.vars().filter(|&var| incidence.first_clause(var).is_none()));
    clauses.extend(incidence.clauses().filter(|&clause| incidence.lowest(clause).is_none()));
    Orders::new(incidence, vars, clauses)
}
