//! The search for the orders of one connected part.
//!
//! An exact search raises a proven lower bound while a beam search and annealing lower the best k
//! found. They take turns, with growing allowances, and whatever they find is polished.

use super::anneal::Annealer;
use super::beam::Beam;
use super::decision::Decision;
use super::exact::Decider;
use super::graph::Graph;
use super::layout::{breadth_first, shorten_spans, smallest_frontier};
use crate::budget::{Meter, OverBudget};
use crate::formula::{ClauseId, Var};
use crate::order::one_side::polish;
use crate::order::{Incidence, Orders, Vertex};

/// Up to so many vertices, a k above 1 is within reach of a proof.
const PROVABLE: usize = 30;
/// The temperatures at which annealing starts, by round.
const HEATS: [f64; 4] = [1.0, 6.0, 2.0, 20.0];

/// The best orders of a part so far.
pub struct Record<'part> {
    pub incidence: &'part Incidence,
    pub best: Orders,
}

impl Record<'_> {
    fn offer(&mut self, orders: &Orders) {
        if orders.k() < self.best.k() {
            self.best = orders.clone();
        }
    }

    fn polish(&mut self, orders: Orders, meter: &mut Meter) -> Result<Orders, OverBudget> {
        self.offer(&orders);
        polish(self.incidence, &orders, meter, |better| self.offer(better))
    }
}

pub struct Search<'part> {
    graph: &'part Graph,
    decider: Decider<'part>,
    beam: Beam,
    /// The beam's best is annealed apart, since a small k need not come with a low energy.
    beam_best: Option<(usize, Annealer<'part>)>,
    annealers: Vec<Annealer<'part>>,
    rng: fastrand::Rng,
    allowance: u64,
    rounds: usize,
}

impl<'part> Search<'part> {
    /// Starts from the record's orders and from some quick layouts.
    pub fn start(
        record: &mut Record,
        graph: &'part Graph,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let incidence = record.incidence;
        let mut annealers = Vec::new();
        let mut start_from = |orders: Orders, meter: &mut Meter| {
            annealers.push(Annealer::new(incidence, graph, &orders));
            record.polish(orders, meter)
        };
        let written = Orders::written(incidence);
        start_from(written, meter)?;
        let (layered, greedy) = (breadth_first(graph, meter)?, smallest_frontier(graph, meter)?);
        let layouts = [
            shorten_spans(graph, layered, meter)?,
            shorten_spans(graph, greedy.clone(), meter)?,
            greedy,
        ];
        for vars in layouts {
            meter.spend(20 * graph.size())?;
            let clauses = by_middle(incidence, &vars);
            start_from(Orders::new(incidence, vars, clauses), meter)?;
        }
        annealers.push(Annealer::new(incidence, graph, &record.best));
        Ok(Self {
            graph,
            decider: Decider::new(graph, 0),
            beam: Beam::for_small_k(graph),
            beam_best: None,
            annealers,
            rng: fastrand::Rng::with_seed(1),
            allowance: 300 * graph.size() as u64,
            rounds: 0,
        })
    }

    /// No orders of the part have a smaller k.
    pub fn lower_bound(&self) -> usize {
        self.decider.k
    }

    pub fn rounds(&self) -> usize {
        self.rounds
    }

    /// Gives each method one turn.
    pub fn round(&mut self, record: &mut Record, meter: &mut Meter) -> Result<(), OverBudget> {
        self.decide(record, meter)?;
        self.follow_beam(record, meter)?;
        self.anneal(record, meter)?;
        self.allowance = self.allowance.saturating_add(self.allowance / 2);
        self.rounds += 1;
        Ok(())
    }

    fn decide(&mut self, record: &mut Record, meter: &mut Meter) -> Result<(), OverBudget> {
        while self.lower_bound() < record.best.k() {
            // Recognition nearly always ends, so it is given more.
            let is_hopeful = self.decider.k == 0 || self.graph.len() <= PROVABLE;
            let allowance = self.allowance.saturating_mul(if is_hopeful { 24 } else { 1 });
            match self.decider.run(allowance, meter)? {
                Decision::Exists(ordering) => {
                    record.offer(&Orders::within(record.incidence, &ordering));
                }
                Decision::Impossible => self.decider = Decider::new(self.graph, self.decider.k + 1),
                Decision::Unknown => break,
            }
        }
        Ok(())
    }

    fn follow_beam(&mut self, record: &mut Record, meter: &mut Meter) -> Result<(), OverBudget> {
        let (graph, allowance) = (self.graph, self.allowance);
        let is_promising = self.beam.is_promising(graph);
        let share = if is_promising { allowance.saturating_mul(4) } else { allowance / 2 };
        let stop_at = meter.work().saturating_add(share);
        while self.lower_bound() < record.best.k()
            && let Some(found) = self.beam.next(graph, stop_at, meter)?
        {
            let orders = record.polish(Orders::within(record.incidence, &found.ordering), meter)?;
            if self.beam_best.as_ref().is_none_or(|(k, _)| orders.k() <= *k) {
                self.beam_best =
                    Some((orders.k(), Annealer::new(record.incidence, graph, &orders)));
            }
        }
        Ok(())
    }

    fn anneal(&mut self, record: &mut Record, meter: &mut Meter) -> Result<(), OverBudget> {
        let (heat, incidence) = (HEATS[self.rounds % HEATS.len()], record.incidence);
        let from_beam = self.beam_best.iter_mut().map(|(_, annealer)| annealer);
        for annealer in from_beam.chain(&mut self.annealers) {
            let best = record.best.k();
            if self.decider.k >= best {
                break;
            }
            let offer = |ordering: Vec<Vertex>| record.offer(&Orders::within(incidence, &ordering));
            annealer.cool(heat, self.allowance, best, &mut self.rng, meter, offer)?;
            record.polish(Orders::within(incidence, &annealer.ordering()), meter)?;
        }
        self.annealers.sort_by_key(Annealer::energy);
        self.annealers.truncate(2.max(self.annealers.len() - 1));
        Ok(())
    }
}

/// The clauses by the mean place of their variables, in sixteenths.
fn by_middle(incidence: &Incidence, vars: &[Var]) -> Vec<ClauseId> {
    let mut clauses: Vec<ClauseId> = incidence.clauses().collect();
    let moved = incidence.rearranged(vars, &clauses);
    clauses.sort_by_cached_key(|&clause| {
        let places = moved.vars_of(clause);
        let sum: u64 = places.iter().map(|place| 16 * place.index() as u64).sum();
        sum.checked_div(places.len() as u64)
    });
    clauses
}
