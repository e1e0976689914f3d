//! A tree decomposition from minimum-fill elimination, rooted at its centre. Deciding the variables
//! near the root first cuts a formula into components along the tree, as in Korhonen and Järvisalo's
//! SharpSAT-TD.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;

use super::Branching;
use crate::budget::{Meter, OverBudget};
use crate::formula::Rows;
use crate::solve::problem::{Problem, Visibility};

/// Beyond this many neighbours the order no longer matters much, and filling gets slow.
const DENSE: usize = 120;
/// A longer clause links only variables that stand this near each other in it.
const NEAREST: usize = 40;

pub struct Decomposition {
    /// For each variable, how far from the root its nearest bag is.
    depths: Vec<u32>,
    cost: f64,
}

/// The variables in the order of their elimination, each with its neighbours at that time. Those
/// that are left when the graph gets dense share the last bag.
struct Bags(Rows<u32>);

#[derive(Clone)]
struct Graph {
    neighbours: Vec<Vec<u32>>,
    marks: Vec<usize>,
    stamp: usize,
    work: usize,
}

impl Decomposition {
    /// `None` if that takes more than `allowance` work.
    pub fn new(
        problem: &Problem,
        allowance: u64,
        meter: &mut Meter,
    ) -> Result<Option<Self>, OverBudget> {
        let stop_at = meter.work().saturating_add(allowance);
        let bags = Graph::of(problem, meter)?.eliminate_all(problem, || 1.0, stop_at, meter)?;
        Ok((meter.work() <= stop_at).then(|| Self::of(&bags, problem)))
    }

    /// The best of as many random tries as fit in `allowance`; at least one.
    pub fn best_within(
        problem: &Problem,
        allowance: u64,
        seed: u64,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let stop_at = meter.work().saturating_add(allowance);
        let (graph, mut rng) = (Graph::of(problem, meter)?, Rng::with_seed(seed));
        let mut attempt = |meter: &mut Meter| {
            let noise = rng.f64();
            graph.clone().eliminate_all(problem, || 1.0 + noise * rng.f64(), u64::MAX, meter)
        };
        let mut best = attempt(meter)?;
        while meter.work() < stop_at {
            best = std::cmp::min_by_key(best, attempt(meter)?, |bags| bags.cost().to_bits());
        }
        Ok(Self::of(&best, problem))
    }

    fn of(bags: &Bags, problem: &Problem) -> Self {
        Self { depths: bags.depths(problem.var_count()), cost: bags.cost() }
    }

    pub fn branching(&self) -> Branching {
        Branching::Decomposed { depths: self.depths.clone() }
    }

    /// About the size of the largest bag.
    pub fn width(&self) -> f64 {
        self.cost.log2()
    }
}

impl Bags {
    /// Σ 2^|bag|.
    fn cost(&self) -> f64 {
        self.0.iter().map(|bag| (bag.len().min(900) as f64).exp2()).sum()
    }

    fn depths(&self, var_count: usize) -> Vec<u32> {
        let (bags, last) = (&self.0, self.0.len() - 1);
        let mut home = vec![last; var_count];
        (0..last).for_each(|bag| home[bags[bag][0] as usize] = bag);
        let parent =
            |bag: usize| bags[bag][1..].iter().map(|&var| home[var as usize]).min().unwrap_or(last);
        let mut below = vec![1; bags.len()];
        (0..last).for_each(|bag| below[parent(bag)] += below[bag]);
        let root = (0..last).find(|&bag| 2 * below[bag] > var_count).unwrap_or(last);
        let arcs = (0..last).flat_map(|bag| [(bag, parent(bag)), (parent(bag), bag)]);
        let tree = Rows::grouped(bags.len(), arcs);

        let mut depths = vec![u32::MAX; var_count];
        let mut pending = vec![(root, root, 0)];
        while let Some((bag, from, depth)) = pending.pop() {
            let fresh = bags[bag].iter().filter(|&&var| depths[var as usize] == u32::MAX).count();
            // A bag that only grows on the one before adds to the same separator.
            let has_shrunk = bags[bag].len() - fresh < bags[from].len() && bag != root;
            let depth = depth + u32::from(has_shrunk);
            bags[bag]
                .iter()
                .for_each(|&var| depths[var as usize] = depths[var as usize].min(depth));
            pending.extend(
                tree[bag].iter().filter(|&&next| next != from).map(|&next| (next, bag, depth)),
            );
        }
        depths
    }
}

impl Graph {
    fn of(problem: &Problem, meter: &mut Meter) -> Result<Self, OverBudget> {
        let count = problem.var_count();
        let mut graph =
            Self { neighbours: vec![Vec::new(); count], marks: vec![0; count], stamp: 0, work: 0 };
        let occurrences = problem.occurrences();
        for var in problem.vars() {
            let nearby = occurrences[var.index()].iter().flat_map(|occurrence| {
                let clause = &problem.clauses[occurrence.clause as usize];
                let at = clause.partition_point(|lit| lit.var() < var);
                &clause[at.saturating_sub(NEAREST)..clause.len().min(at + NEAREST + 1)]
            });
            graph.link(var.index(), nearby.map(|lit| lit.var().index() as u32));
            meter.spend(std::mem::take(&mut graph.work))?;
        }
        Ok(graph)
    }

    /// Each variable's fill is multiplied by a `factor` of its own. At the work `stop_at`, all that
    /// are left share the last bag.
    fn eliminate_all(
        mut self,
        problem: &Problem,
        factor: impl FnMut() -> f64,
        stop_at: u64,
        meter: &mut Meter,
    ) -> Result<Bags, OverBudget> {
        let count = problem.var_count();
        let factors: Vec<f64> = std::iter::repeat_with(factor).take(count).collect();
        let score = |graph: &mut Self, var: usize| {
            let (fill, degree) = graph.score(var);
            // A hidden variable is never decided, so it cannot be part of a separator.
            let is_counted = problem.visibility[var] != Visibility::Hidden;
            (
                degree > DENSE,
                is_counted,
                (16.0 * factors[var] * (fill as f64 + degree as f64 / 8.0)) as u64,
            )
        };
        let mut scores = Vec::with_capacity(count);
        for var in 0..count {
            scores.push(Some(score(&mut self, var)));
            meter.spend(50 + std::mem::take(&mut self.work))?;
        }
        let mut queue: BinaryHeap<_> = scores.iter().copied().zip(0..count).map(Reverse).collect();
        let mut bags = Rows::default();
        while let Some(Reverse((known, var))) = queue.pop() {
            if known != scores[var] {
                continue;
            } else if self.neighbours[var].len() > DENSE || meter.work() > stop_at {
                break;
            }
            scores[var] = None;
            let neighbours = self.eliminate(var);
            for neighbour in neighbours.iter().map(|&neighbour| neighbour as usize) {
                scores[neighbour] = Some(score(&mut self, neighbour));
                queue.push(Reverse((scores[neighbour], neighbour)));
            }
            meter.spend(50 * neighbours.len() + std::mem::take(&mut self.work))?;
            bags.push(std::iter::once(var as u32).chain(neighbours));
        }
        bags.push((0..count as u32).filter(|&var| scores[var as usize].is_some()));
        Ok(Bags(bags))
    }

    fn mark_neighbours(&mut self, var: usize) {
        self.stamp += 1;
        self.work += self.neighbours[var].len();
        self.neighbours[var]
            .iter()
            .for_each(|&neighbour| self.marks[neighbour as usize] = self.stamp);
    }

    fn link(&mut self, var: usize, others: impl Iterator<Item = u32>) {
        self.mark_neighbours(var);
        for other in others.filter(|&other| other as usize != var) {
            self.work += 1;
            if std::mem::replace(&mut self.marks[other as usize], self.stamp) != self.stamp {
                self.neighbours[var].push(other);
            }
        }
    }

    /// The edges that eliminating the variable would add, and its degree.
    fn score(&mut self, var: usize) -> (usize, usize) {
        let degree = self.neighbours[var].len();
        if degree > DENSE {
            return (0, degree);
        }
        self.mark_neighbours(var);
        let second =
            self.neighbours[var].iter().flat_map(|&neighbour| &self.neighbours[neighbour as usize]);
        let linked = second
            .inspect(|_| self.work += 1)
            .filter(|&&far| self.marks[far as usize] == self.stamp)
            .count();
        ((degree * degree.saturating_sub(1)).saturating_sub(linked), degree)
    }

    /// Returns the variables whose score has changed.
    fn eliminate(&mut self, var: usize) -> Vec<u32> {
        let neighbours = std::mem::take(&mut self.neighbours[var]);
        for neighbour in neighbours.iter().map(|&neighbour| neighbour as usize) {
            self.neighbours[neighbour].retain(|&other| other as usize != var);
            self.link(neighbour, neighbours.iter().copied());
        }
        neighbours
    }
}
