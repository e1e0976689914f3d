//! A minimum-fill elimination order. Branching on its last variables first cuts a formula into
//! parts along a tree decomposition.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::budget::{Meter, OverBudget};
use crate::solve::problem::Problem;

/// Beyond this many neighbours the order no longer matters much, and filling gets slow.
const DENSE: usize = 120;
/// A longer clause links only variables that stand this near each other in it.
const NEAREST: usize = 40;

struct Graph {
    neighbours: Vec<Vec<u32>>,
    marks: Vec<usize>,
    stamp: usize,
    work: usize,
}

/// Each variable's place in the order.
pub fn elimination_ranks(problem: &Problem, meter: &mut Meter) -> Result<Vec<u32>, OverBudget> {
    let count = problem.var_count();
    let mut graph =
        Graph { neighbours: vec![Vec::new(); count], marks: vec![0; count], stamp: 0, work: 0 };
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
    let mut scores = Vec::with_capacity(count);
    for var in 0..count {
        scores.push(graph.score(var));
        meter.spend(std::mem::take(&mut graph.work))?;
    }
    let mut queue: BinaryHeap<_> = scores.iter().copied().zip(0..count).map(Reverse).collect();
    let mut ranks = vec![u32::MAX; count];
    let mut next_rank = 0;
    while let Some(Reverse((score, var))) = queue.pop() {
        if ranks[var] != u32::MAX || score != scores[var] {
            continue;
        }
        ranks[var] = next_rank;
        next_rank += 1;
        for neighbour in graph.eliminate(var).into_iter().map(|neighbour| neighbour as usize) {
            scores[neighbour] = graph.score(neighbour);
            queue.push(Reverse((scores[neighbour], neighbour)));
        }
        meter.spend(std::mem::take(&mut graph.work))?;
    }
    Ok(ranks)
}

impl Graph {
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
            return (usize::MAX, degree);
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
        if neighbours.len() > DENSE {
            return Vec::new();
        }
        for neighbour in neighbours.iter().map(|&neighbour| neighbour as usize) {
            self.neighbours[neighbour].retain(|&other| other as usize != var);
            self.link(neighbour, neighbours.iter().copied());
        }
        neighbours
    }
}
