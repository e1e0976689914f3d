//! Finding the two orders themselves, so that their merge has a small k.
//!
//! An exact search raises a proven lower bound while a beam search and annealing lower the best k
//! found. They take turns, with growing allowances, until the two meet or the time is up.

mod anneal;
mod beam;
mod exact;
mod graph;
mod layout;
mod pass;
mod prefix;
mod screen;
mod sifting;
mod suffix;
#[cfg(test)]
mod tests;
mod witness;

use anneal::Annealer;
pub(crate) use beam::{Beam, Found};
use exact::Decider;
pub(crate) use exact::Verdict;
pub(crate) use graph::Graph;
pub(crate) use layout::{breadth_first, shorten_spans, smallest_frontier};
use serde::{Deserialize, Serialize};
pub(crate) use sifting::Sifter;
pub(crate) use witness::{Witness, witness};

use super::{Incidence, Merge, Vertex};
use crate::budget::{Budget, Meter, OverBudget, Phase};
use crate::formula::{ClauseId, Formula, Var};

/// The order that must stay as it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Keep {
    /// Both orders may change.
    #[default]
    Neither,
    /// Only the clauses may move.
    Variables,
    /// Only the variables may move.
    Clauses,
}

impl Keep {
    fn holds(self, clauses: bool) -> bool {
        self == if clauses { Self::Clauses } else { Self::Variables }
    }
}

/// An order of a formula's variables and one of its clauses, with their greedy merge.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Orders {
    pub(crate) vars: Vec<Var>,
    pub(crate) clauses: Vec<ClauseId>,
    /// Of the formula rearranged in these orders.
    pub(crate) merge: Merge,
    pub(crate) is_optimal: bool,
}

impl Orders {
    fn new(incidence: &Incidence, vars: Vec<Var>, clauses: Vec<ClauseId>) -> Self {
        let merge = Merge::of(&rearranged(incidence, &vars, &clauses));
        Self { vars, clauses, is_optimal: merge.k() == 0, merge }
    }

    fn within(incidence: &Incidence, ordering: &[Vertex]) -> Self {
        let vars = ordering.iter().filter_map(|vertex| vertex.as_var()).collect();
        Self::new(
            incidence,
            vars,
            ordering.iter().filter_map(|vertex| vertex.as_clause()).collect(),
        )
    }

    /// The most edges that any clause needs added.
    pub fn k(&self) -> usize {
        self.merge.k()
    }

    /// Whether it is proved that no orders have a smaller k, among those that keep what was to be kept.
    pub fn is_optimal(&self) -> bool {
        self.is_optimal
    }

    /// All variables, in their order.
    pub fn vars(&self) -> &[Var] {
        &self.vars
    }

    /// All clauses, in their order.
    pub fn clauses(&self) -> &[ClauseId] {
        &self.clauses
    }

    /// All variables and clauses in their merged order, numbered as in the formula.
    pub fn ordering(&self) -> Vec<Vertex> {
        let original = |vertex| match vertex {
            Vertex::Var(var) => Vertex::Var(self.vars[var.index()]),
            Vertex::Clause(clause) => Vertex::Clause(self.clauses[clause.index()]),
        };
        self.merge.ordering().into_iter().map(original).collect()
    }

    fn annealer<'graph>(
        &self,
        incidence: &Incidence,
        graph: &'graph Graph,
        keep: Keep,
    ) -> Annealer<'graph> {
        let mut added = vec![0; graph.len()];
        let moved = rearranged(incidence, &self.vars, &self.clauses);
        for (&clause, count) in self.clauses.iter().zip(moved.added_counts(self.merge.slots())) {
            added[graph.node(Vertex::Clause(clause))] = count;
        }
        Annealer::new(graph, keep, &self.ordering(), added)
    }
}

fn places(vars: &[Var]) -> Vec<usize> {
    let mut place = vec![0; vars.len()];
    vars.iter().enumerate().for_each(|(index, var)| place[var.index()] = index);
    place
}

fn rearranged(incidence: &Incidence, vars: &[Var], clauses: &[ClauseId]) -> Incidence {
    let place = places(vars);
    let moved =
        |&clause| incidence.vars_of(clause).iter().map(|var| Var::from_index(place[var.index()]));
    Incidence::from_clauses(vars.len(), clauses.iter().map(moved))
}

/// Whether the graph is a k-interval bigraph, as far as `allowance` shows.
pub(crate) fn decide(
    graph: &Graph,
    k: usize,
    allowance: u64,
    meter: &mut Meter,
) -> Result<Verdict, OverBudget> {
    Decider::new(graph, k, Keep::Neither).run(allowance, meter)
}

/// These variables, with whichever clause order suits them best among a few quick ones.
pub(crate) fn with_fitting_clauses(
    incidence: &Incidence,
    vars: Vec<Var>,
    meter: &mut Meter,
) -> Result<Orders, OverBudget> {
    let written: Vec<ClauseId> = incidence.clauses().collect();
    let moved = rearranged(incidence, &vars, &written);
    let mut by_last = written.clone();
    by_last.sort_by_key(|&clause| (moved.vars_of(clause).last().copied(), moved.lowest(clause)));
    let mut tries = vec![written, by_last];
    let graph = Graph::new(&moved);
    if let Verdict::Exists(ordering) =
        Decider::new(&graph, 0, Keep::Variables).run(1000 * graph.size() as u64, meter)?
    {
        tries.push(ordering.iter().filter_map(|vertex| vertex.as_clause()).collect());
    }
    let merged = tries.into_iter().map(|clauses| Orders::new(incidence, vars.clone(), clauses));
    Ok(merged.min_by_key(|orders| orders.k()).expect("there are at least two"))
}

/// Searches for the two orders whose merge has the least k.
///
/// It returns as soon as a k is proved least, and otherwise when the budget's time is up, with the
/// best orders so far. Those are never worse than the written ones. A k above 1 is seldom proved
/// on a large formula, so set the time that you are willing to wait.
///
/// ```
/// use std::time::Duration;
///
/// use kinterval::{Budget, Keep};
///
/// let formula = kinterval::parse("(a ∨ c) ∧ (b ∨ d) ∧ (c ∨ d)")?.formula;
/// assert!(kinterval::merge(&formula).k() > 0);
///
/// let budget = Budget::default().with_time(Duration::from_secs(10));
/// let orders = kinterval::find_orders(&formula, Keep::Neither, budget);
/// assert_eq!((orders.k(), orders.is_optimal()), (0, true));
/// assert_eq!((orders.vars().len(), orders.clauses().len()), (4, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn find_orders(formula: &Formula, keep: Keep, budget: Budget) -> Orders {
    best_orders(&Incidence::of(formula), keep, &mut Meter::new(budget), &mut |_| ())
}

/// The best orders found within the meter's budget; never worse than the given ones.
/// `improved` hears of each better k.
pub(crate) fn best_orders(
    incidence: &Incidence,
    keep: Keep,
    meter: &mut Meter,
    improved: &mut dyn FnMut(&Orders),
) -> Orders {
    meter.enter(Phase::Ordering);
    let vars = (0..incidence.var_count()).map(Var::from_index).collect();
    let mut record = Record {
        incidence,
        best: Orders::new(incidence, vars, incidence.clauses().collect()),
        improved,
    };
    record.best.is_optimal = record.best.is_optimal || search(&mut record, keep, meter).is_ok();
    record.best
}

struct Record<'run> {
    incidence: &'run Incidence,
    best: Orders,
    improved: &'run mut dyn FnMut(&Orders),
}

impl Record<'_> {
    fn k(&self) -> usize {
        self.best.k()
    }

    fn offer(&mut self, orders: Orders) {
        if orders.k() < self.k() {
            (self.improved)(&orders);
            self.best = orders;
        }
    }
}

/// Returns only once the best k is proved least.
fn search(record: &mut Record, keep: Keep, meter: &mut Meter) -> Result<(), OverBudget> {
    const PROVABLE: usize = 30;
    const HEATS: [f64; 4] = [1.0, 6.0, 2.0, 20.0];
    let incidence = record.incidence;
    let graph = Graph::new(incidence);
    let starts = starting_orders(&record.best, incidence, &graph, keep, meter)?;
    starts.iter().for_each(|orders| record.offer(orders.clone()));
    let mut annealers: Vec<_> =
        starts.iter().map(|orders| orders.annealer(incidence, &graph, keep)).collect();
    let mut decider = Decider::new(&graph, 0, keep);
    let mut beam = Beam::for_small_k(&graph, keep);
    // The beam's best is annealed apart, since a small k need not come with a low energy.
    let (mut beam_k, mut polisher) = (usize::MAX, None);
    let mut rng = fastrand::Rng::with_seed(1);
    let mut allowance = 300 * graph.size() as u64;
    for heat in HEATS.into_iter().cycle() {
        while decider.k < record.k() {
            // Recognition nearly always ends; beyond k = 0 a proof is within reach only when small.
            match decider.run(
                allowance.saturating_mul(if decider.k == 0 || graph.len() <= PROVABLE {
                    24
                } else {
                    1
                }),
                meter,
            )? {
                Verdict::Exists(ordering) => record.offer(Orders::within(incidence, &ordering)),
                Verdict::Impossible => decider = Decider::new(&graph, decider.k + 1, keep),
                Verdict::Unknown => break,
            }
        }
        let share =
            if beam.is_promising(&graph) { allowance.saturating_mul(4) } else { allowance / 2 };
        let stop_at = meter.work().saturating_add(share);
        while decider.k < record.k()
            && let Some(found) = beam.next(&graph, stop_at, meter)?
        {
            meter.spend(10 * graph.size())?;
            let orders = Orders::within(incidence, &found.ordering);
            if orders.k() <= beam_k {
                beam_k = orders.k();
                polisher = Some(orders.annealer(incidence, &graph, keep));
                record.offer(orders);
            }
        }
        for annealer in polisher.iter_mut().chain(&mut annealers) {
            if decider.k >= record.k() {
                return Ok(());
            }
            let best = record.k();
            let offer = |ordering: Vec<Vertex>| record.offer(Orders::within(incidence, &ordering));
            annealer.cool(heat, allowance, best, &mut rng, meter, offer)?;
        }
        annealers.sort_by_key(Annealer::energy);
        annealers.truncate(2.max(annealers.len() - 1));
        allowance = allowance.saturating_add(allowance / 2);
    }
    unreachable!("the heats repeat without end")
}

fn starting_orders(
    given: &Orders,
    incidence: &Incidence,
    graph: &Graph,
    keep: Keep,
    meter: &mut Meter,
) -> Result<Vec<Orders>, OverBudget> {
    let var_orders = match keep {
        Keep::Variables => vec![given.vars.clone()],
        Keep::Clauses => {
            let mut vars = given.vars.clone();
            vars.sort_by_cached_key(|var| middle(graph.around(var.index())));
            vec![vars]
        }
        Keep::Neither => {
            let (layered, greedy) =
                (breadth_first(graph, meter)?, smallest_frontier(graph, meter)?);
            vec![
                shorten_spans(graph, layered, meter)?,
                shorten_spans(graph, greedy.clone(), meter)?,
                greedy,
            ]
        }
    };
    let mut starts = vec![given.clone()];
    for vars in var_orders {
        meter.spend(20 * graph.size())?;
        let place = places(&vars);
        let mut clauses = given.clauses.clone();
        if keep != Keep::Clauses {
            clauses.sort_by_cached_key(|&clause| {
                middle(incidence.vars_of(clause).iter().map(|var| place[var.index()]))
            });
        }
        starts.push(Orders::new(incidence, vars, clauses));
    }
    Ok(starts)
}

/// The mean, in sixteenths.
fn middle(places: impl Iterator<Item = usize>) -> u64 {
    let (count, sum) =
        places.fold((0, 0), |(count, sum), place| (count + 1, sum + 16 * place as u64));
    sum.checked_div(count).unwrap_or(0)
}
