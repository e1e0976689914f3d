//! Lowers k by simulated annealing on a whole ordering.
//!
//! A move slides one vertex along by swaps with its neighbour in the ordering. Invariant: `added`
//! is each clause's number of added edges, and `earliest` each vertex's first neighbour in the
//! ordering; one swap changes them only around the two vertices swapped.

use fastrand::Rng;

use super::Graph;
use crate::budget::{Meter, OverBudget};
use crate::order::{Incidence, Orders, Vertex};

const NONE: usize = usize::MAX;

pub struct Annealer<'graph> {
    graph: &'graph Graph,
    order: Vec<usize>,
    position: Vec<usize>,
    earliest: Vec<usize>,
    added: Vec<usize>,
    /// How many clauses have each number of added edges.
    clauses_with: Vec<usize>,
    /// No clause has more added edges than this.
    ceiling: usize,
    /// Σ added², which falls with k but, unlike k, notices every step towards it.
    energy: i64,
    work: usize,
}

impl<'graph> Annealer<'graph> {
    /// Starts from the merge of `orders`.
    pub fn new(incidence: &Incidence, graph: &'graph Graph, orders: &Orders) -> Self {
        let mut added = vec![0; graph.len()];
        let moved = incidence.rearranged(&orders.vars, &orders.clauses);
        for (&clause, count) in orders.clauses.iter().zip(moved.added_counts(orders.merge.slots()))
        {
            added[graph.node(Vertex::Clause(clause))] = count;
        }
        let order: Vec<usize> =
            orders.ordering().iter().map(|&vertex| graph.node(vertex)).collect();
        let mut position = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &node)| position[node] = place);
        let first = |node| graph.around(node).min_by_key(|&other| position[other]).unwrap_or(NONE);
        let mut clauses_with = vec![0; graph.vars().len() + 2];
        graph.clauses().for_each(|clause| clauses_with[added[clause]] += 1);
        Self {
            graph,
            earliest: (0..graph.len()).map(first).collect(),
            energy: added.iter().map(|&count| (count as i64).pow(2)).sum(),
            ceiling: graph.vars().len(),
            order,
            position,
            added,
            clauses_with,
            work: 0,
        }
    }

    pub fn energy(&self) -> i64 {
        self.energy
    }

    pub fn k(&mut self) -> usize {
        while self.ceiling > 0 && self.clauses_with[self.ceiling] == 0 {
            self.ceiling -= 1;
        }
        self.ceiling
    }

    pub fn ordering(&self) -> Vec<Vertex> {
        self.order.iter().map(|&node| self.graph.vertex(node)).collect()
    }

    /// Cools from `heat` to almost nothing in about `allowance` work, and reports each k below `best`.
    pub fn cool(
        &mut self,
        heat: f64,
        allowance: u64,
        mut best: usize,
        rng: &mut Rng,
        meter: &mut Meter,
        mut improved: impl FnMut(Vec<Vertex>),
    ) -> Result<(), OverBudget> {
        let started = meter.work();
        while meter.work() - started < allowance && best > 0 {
            let cooled = (meter.work() - started) as f64 / allowance as f64;
            let node = self.troubled_node(rng);
            self.slide(node, heat * (1.0 - cooled).powi(2) + 0.1, rng);
            if self.k() < best {
                best = self.k();
                self.work += 4 * self.graph.size();
                improved(self.ordering());
            }
            meter.spend(10 + std::mem::take(&mut self.work))?;
        }
        Ok(())
    }

    /// Any node, or more often one at or near a clause with many added edges.
    fn troubled_node(&self, rng: &mut Rng) -> usize {
        let worst = (0..4)
            .map(|_| rng.usize(self.graph.clauses()))
            .max_by_key(|&clause| self.added[clause]);
        match (rng.u8(0..4), worst) {
            (0, Some(clause)) => clause,
            (1, Some(clause)) if self.earliest[clause] != NONE => self.earliest[clause],
            _ => rng.usize(0..self.order.len()),
        }
    }

    /// Slides the node one way, and leaves it at a place drawn by Boltzmann's weights.
    fn slide(&mut self, node: usize, temperature: f64, rng: &mut Rng) {
        let (is_rightward, start) = (rng.bool(), self.position[node]);
        let distance = (12.0 / rng.f64().powf(0.7)) as usize;
        let mut noisy =
            |energy: i64| energy as f64 + temperature * f64::from(-rng.f32().max(1e-9).ln()).ln();
        let mut best = (noisy(self.energy), start);
        for _ in 0..distance {
            let here = self.position[node];
            let Some(&next) =
                self.order.get(if is_rightward { here + 1 } else { here.wrapping_sub(1) })
            else {
                break;
            };
            self.swap(here.min(self.position[next]));
            if self.energy as f64 - 10.0 * temperature < best.0 {
                let score = noisy(self.energy);
                best = if score < best.0 { (score, self.position[node]) } else { best };
            }
        }
        while self.position[node] != best.1 {
            self.swap(self.position[node] - usize::from(is_rightward));
        }
    }

    /// Swaps the vertices at `place` and `place + 1`.
    fn swap(&mut self, place: usize) {
        let graph = self.graph;
        let (first, second) = (self.order[place], self.order[place + 1]);
        self.work += 6;
        if graph.is_clause(first) == graph.is_clause(second) {
            self.swap_fellows(place, first, second);
        } else {
            let has_started =
                |node: usize| self.position.get(self.earliest[node]).is_some_and(|&at| at < place);
            let change = isize::from(has_started(first)) - isize::from(has_started(second));
            if change != 0 && !graph.has_edge(first, second) {
                self.charge(first.max(second), change);
            }
        }
        self.order.swap(place, place + 1);
        (self.position[first], self.position[second]) = (place + 1, place);
    }

    /// A later vertex whose interval starts at `second` comes to cover `first`, and one whose
    /// interval starts at `first` ceases to cover `second`.
    fn swap_fellows(&mut self, place: usize, first: usize, second: usize) {
        let graph = self.graph;
        self.work += graph.degree(first) + graph.degree(second);
        for other in graph.around(second) {
            if self.earliest[other] == first {
                self.earliest[other] = second;
            } else if self.earliest[other] == second && self.position[other] > place {
                self.charge(other.max(first), 1);
            }
        }
        for other in graph.around(first) {
            if self.earliest[other] == first && self.position[other] > place {
                self.charge(other.max(second), -1);
            }
        }
    }

    #[inline]
    fn charge(&mut self, clause: usize, change: isize) {
        let old = self.added[clause];
        let new = old.wrapping_add_signed(change);
        self.added[clause] = new;
        self.clauses_with[old] -= 1;
        self.clauses_with[new] += 1;
        self.ceiling = self.ceiling.max(new);
        self.energy += (new as i64).pow(2) - (old as i64).pow(2);
    }
}
