//! Search with component caching and clause learning, after Sang et al.'s Cachet and Thurley's sharpSAT.
//! It is for formulas on which no ordering keeps the paper's tables small, and it is not the paper's
//! algorithm.
//!
//! A decision splits a component into two branches. Propagation and the split into components that
//! share no variable make each branch smaller, and a component is solved once, whichever decisions
//! led to it. MaxSAT also prunes by cost. What the search did is kept as a circuit.

mod activity;
mod branching;
mod cache;
mod components;
mod decomposition;
mod learning;
mod witness;

pub use branching::Branching;
use cache::Cache;
use components::{Component, Components, Member, Split};
pub use decomposition::Decomposition;
use witness::Witness;

use super::circuit::{Branch, Circuit};
use super::problem::{HARD, Problem, Task};
use super::propagation::Propagator;
use super::sat::Verdict;
use crate::budget::{Meter, OverBudget};
use crate::formula::Lit;

pub enum Outcome {
    Solved(Circuit),
    Unsatisfiable,
    /// The allowance ran out; a later run goes on from here.
    Unfinished,
    OutOfMemory,
}

pub struct Search {
    task: Task,
    propagator: Propagator,
    witness: Witness,
    components: Components,
    pub branching: Branching,
    /// From the root down; empty until there is a first model.
    frames: Vec<Frame>,
    cache: Cache,
    circuit: Circuit,
    /// How many components have branched on each variable.
    decided_on: Vec<u32>,
    /// About what its lists by variable, clause and literal take.
    fixed_bytes: usize,
}

/// A component whose branches are being explored. The root is the whole problem, with one branch.
struct Frame {
    component: Option<Component>,
    /// The decisions not yet tried, the next one last.
    untried: [Option<Lit>; 2],
    /// Only costs below this are of interest.
    bound: u64,
    branches: [Option<Branch>; 2],
    open: Option<OpenBranch>,
}

struct OpenBranch {
    split: Split,
    /// Those of its components that have not been looked at.
    waiting: std::ops::Range<usize>,
}

impl Search {
    /// The problem is tidy and has no empty clause.
    pub fn new(problem: &Problem, task: Task, branching: Branching) -> Self {
        Self {
            task,
            propagator: Propagator::new(problem),
            witness: Witness::new(problem),
            components: Components::new(problem),
            branching,
            frames: Vec::new(),
            cache: Cache::default(),
            circuit: Circuit::default(),
            fixed_bytes: 150 * problem.var_count() + 4 * problem.bytes(),
            decided_on: vec![0; problem.var_count()],
        }
    }

    /// The most components that have branched on one variable.
    pub fn width(&self) -> usize {
        self.decided_on.iter().copied().max().unwrap_or(0) as usize
    }

    /// Starts again from the root, with all that was learnt and cached.
    pub fn restart(&mut self, branching: Branching) {
        self.branching = branching;
        if let Some(Frame { open: Some(root), .. }) = self.frames.first() {
            self.components.undo(&root.split);
        }
        self.frames.clear();
    }

    /// The share of the search tree that is done, were every branch as large as its twin.
    pub fn progress(&self) -> f64 {
        let (mut done, mut share) = (0.0, 1.0);
        for frame in self.frames.iter().skip(1) {
            share /= 2.0;
            done += if frame.untried[0].is_none() { share } else { 0.0 };
        }
        done
    }

    pub fn run(
        &mut self,
        problem: &Problem,
        allowance: u64,
        meter: &mut Meter,
    ) -> Result<Outcome, OverBudget> {
        let stop_at = meter.work().saturating_add(allowance);
        if self.frames.is_empty() {
            if !self.propagator.restart() {
                return Ok(Outcome::Unsatisfiable);
            }
            match self.witness.follow(problem, &mut self.propagator, stop_at, meter)? {
                Verdict::Satisfiable => {}
                Verdict::Unsatisfiable => return Ok(Outcome::Unsatisfiable),
                Verdict::Unknown => return Ok(Outcome::Unfinished),
            }
            let mut root = Frame::new(None, [None; 2], HARD);
            self.open_branch(problem, &mut root);
            self.frames.push(root);
        }
        let mut frames = std::mem::take(&mut self.frames);
        let outcome = self.explore(problem, &mut frames, stop_at, meter);
        self.frames = frames;
        outcome
    }

    fn explore(
        &mut self,
        problem: &Problem,
        frames: &mut Vec<Frame>,
        stop_at: u64,
        meter: &mut Meter,
    ) -> Result<Outcome, OverBudget> {
        while meter.work() <= stop_at {
            meter.spend(8 + self.components.take_work())?;
            if meter.afford(2 * self.bytes() as u64).is_err() {
                return Ok(Outcome::OutOfMemory);
            }
            let frame = frames.last_mut().expect("the root ends the search");
            if frame.open.is_some() {
                if let Some((component, bound)) = self.advance(frame) {
                    let first = self.choose(problem, &component);
                    frames.push(Frame::new(Some(component), [Some(!first), Some(first)], bound));
                }
            } else if let Some(next) = frame.untried.iter().rposition(Option::is_some) {
                frame.untried[next].into_iter().for_each(|literal| self.propagator.decide(literal));
                let verdict = self.witness.follow(problem, &mut self.propagator, stop_at, meter)?;
                frame.untried[next].take_if(|_| verdict != Verdict::Unknown);
                match verdict {
                    Verdict::Satisfiable => self.open_branch(problem, frame),
                    Verdict::Unsatisfiable | Verdict::Unknown => self.undo_decision(),
                }
            } else {
                let is_solved = frame.branches.iter().any(Option::is_some);
                let node = is_solved.then(|| self.circuit.add_node(frame.branches));
                let Some(component) = &frame.component else {
                    let root = node.expect("the root has a model and no bound");
                    return Ok(Outcome::Solved(self.circuit.reachable_from(root)));
                };
                let least = if self.task == Task::Count { 0 } else { frame.bound };
                self.cache.settle(component.entry, least, node);
                frames.pop();
            }
        }
        Ok(Outcome::Unfinished)
    }

    /// The literal to try first. A count needs both, and the witness's own takes no repair.
    fn choose(&mut self, problem: &Problem, component: &Component) -> Lit {
        let members = self.components.members(component);
        let Member { var, preferred, .. } =
            self.branching.choose(problem, members, &self.witness.activity);
        self.decided_on[var.index()] += 1;
        match self.task {
            Task::Count => self.witness.literal(var),
            Task::MaxSat => Lit::new(var, preferred),
        }
    }

    pub fn bytes(&self) -> usize {
        self.cache.bytes()
            + self.circuit.bytes()
            + self.components.bytes()
            + self.propagator.bytes()
            + self.fixed_bytes
    }

    fn undo_decision(&mut self) {
        self.propagator.backtrack(self.propagator.level().saturating_sub(1));
    }

    fn open_branch(&mut self, problem: &Problem, frame: &mut Frame) {
        let parent = frame.component.as_ref();
        let split = self.components.split(problem, &self.propagator, &mut self.cache, parent);
        frame.open = Some(OpenBranch { waiting: split.components.clone(), split });
    }

    /// Returns a component that has to be solved first, with its bound, or else closes the branch.
    fn advance(&mut self, frame: &mut Frame) -> Option<(Component, u64)> {
        let OpenBranch { split, waiting } = frame.open.as_mut()?;
        let (cache, stack) = (&self.cache, &self.components.stack);
        let entries = stack[split.components.clone()].iter().map(|part| cache.get(part.entry));
        let least = match self.task {
            Task::Count => 0,
            Task::MaxSat => split.penalty + entries.clone().map(|entry| entry.least).sum::<u64>(),
        };
        if least < frame.bound {
            let mut waiting = waiting.map(|index| &stack[index]);
            if let Some(next) = waiting.find(|part| cache.get(part.entry).node.is_none()) {
                let others = least - cache.get(next.entry).least;
                return Some((
                    next.clone(),
                    if frame.bound == HARD { HARD } else { frame.bound - others },
                ));
            }
            let branch = self.circuit.add_branch(
                self.components.literals(split),
                self.components.free(split),
                entries.map(|entry| entry.node.expect("an unsolved one would exceed the bound")),
                split.penalty,
            );
            if self.task == Task::MaxSat {
                (frame.branches, frame.bound) = ([None; 2], least);
            }
            frame.branches[usize::from(frame.branches[0].is_some())] = Some(branch);
        }
        self.components.undo(split);
        self.undo_decision();
        frame.open = None;
        None
    }
}

impl Frame {
    fn new(component: Option<Component>, untried: [Option<Lit>; 2], bound: u64) -> Self {
        Self { component, untried, bound, branches: [None; 2], open: None }
    }
}
