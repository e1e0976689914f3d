//! An ordering cut into steps: at most one variable, then a batch of the clauses that follow it.

use crate::formula::{Rows, Var};
use crate::order::Vertex;
use crate::solve::problem::{HARD, Problem};

/// The ways to break a batch's vertices are the bits of a `u32`. A clause has one, and a rule may have several.
pub(super) const BATCH: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grain {
    /// One vertex a step and every set kept, as in the paper.
    Explained,
    /// One vertex a step, and sets that cannot lead to an assignment are dropped.
    Pruned,
    /// Clauses share a step with the variable before them, and sets that cannot lead to an
    /// assignment are dropped.
    Fused,
}

pub struct Steps {
    pub(super) grain: Grain,
    vars: Vec<Option<Var>>,
    batches: Rows<u32>,
    batch_costs: Rows<u64>,
    hard: Vec<u32>,
    /// The step that crosses each clause.
    pub(super) step_of: Vec<u32>,
}

impl Steps {
    pub fn new(problem: &Problem, ordering: &[Vertex], grain: Grain) -> Self {
        Self::with_bits(problem, ordering, grain, |_| 1)
    }

    /// `bits` gives each vertex's number of them, which is at most `BATCH`.
    pub(super) fn with_bits(
        problem: &Problem,
        ordering: &[Vertex],
        grain: Grain,
        bits: impl Fn(usize) -> usize,
    ) -> Self {
        let mut steps = Self {
            grain,
            vars: Vec::new(),
            batches: Rows::default(),
            batch_costs: Rows::default(),
            hard: Vec::new(),
            step_of: vec![0; problem.clause_count()],
        };
        let mut rest = ordering.iter().peekable();
        let mut batch = Vec::new();
        while rest.peek().is_some() {
            let var =
                rest.next_if(|vertex| vertex.as_var().is_some()).and_then(|vertex| vertex.as_var());
            let room = if grain == Grain::Fused { BATCH } else { usize::from(var.is_none()) };
            let mut used = 0;
            let mut fits = |vertex: &&Vertex| {
                used += vertex.as_clause().map_or(BATCH + 1, |clause| bits(clause.index()));
                used <= BATCH
            };
            let clauses = std::iter::from_fn(|| rest.next_if(&mut fits));
            batch.clear();
            batch.extend(clauses.take(room).map(|vertex| vertex.index() as u32));
            let costs = batch.iter().map(|&clause| clause as usize);
            let costs = costs.flat_map(|it| std::iter::repeat_n(problem.costs[it], bits(it)));
            steps.push(var, &batch, costs);
        }
        steps
    }

    fn push(
        &mut self,
        var: Option<Var>,
        batch: &[u32],
        costs: impl DoubleEndedIterator<Item = u64> + Clone,
    ) {
        batch.iter().for_each(|&clause| self.step_of[clause as usize] = self.vars.len() as u32);
        self.vars.push(var);
        self.batches.push(batch.iter().copied());
        self.hard
            .push(costs.clone().rev().fold(0, |bits, cost| bits << 1 | u32::from(cost == HARD)));
        self.batch_costs.push(costs);
    }

    pub(super) fn len(&self) -> usize {
        self.vars.len()
    }

    pub(super) fn var(&self, step: usize) -> Option<Var> {
        self.vars[step]
    }

    /// The values to try for the step's variable; one stand-in if it has none.
    pub(super) fn values(&self, step: usize) -> &'static [bool] {
        if self.vars[step].is_some() { &[false, true] } else { &[false] }
    }

    pub(super) fn batch(&self, step: usize) -> &[u32] {
        &self.batches[step]
    }

    /// The batch's hard clauses, one bit each.
    pub(super) fn hard(&self, step: usize) -> u32 {
        self.hard[step]
    }

    /// What giving up these soft clauses of the batch costs.
    #[inline]
    pub(super) fn penalty(&self, step: usize, mut given_up: u32) -> u64 {
        let mut total = 0;
        while given_up != 0 {
            total += self.batch_costs[step][given_up.trailing_zeros() as usize];
            given_up &= given_up - 1;
        }
        total
    }
}
