//! The table filled on demand, for formulas on which no ordering keeps whole tables small.
//!
//! With every clause after its last variable there is one column, and a row stands for what is left
//! of the formula. Here rows are made depth-first, and only those that unit propagation leaves
//! alive; a row that falls into independent parts is split, and each part is remembered on its own.
//! What is left does not depend on the order that led to it, so all orders share one memory.
//!
//! Invariant: a row's `least` never exceeds its least cost, and equals it once the row has a node.
//! When counting, every cost is 0 or `HARD`.

mod circuit;
mod elimination;
mod rows;

pub use circuit::Circuit;
use circuit::{Branch, NodeId};
pub use elimination::elimination_ranks;
pub use rows::Branching;
use rows::{Part, RowStore};

use super::problem::{HARD, Problem, Task};
use super::trail::Trail;
use crate::budget::{Meter, OverBudget};
use crate::formula::{Lit, Var};

pub enum Outcome {
    Solved(Circuit),
    Unsatisfiable,
    /// The allowance ran out; a later run goes on from what was learnt.
    Unfinished,
    OutOfMemory,
}

pub struct Lazy {
    task: Task,
    trail: Trail,
    rows: RowStore,
    circuit: Circuit,
    /// How many rows have branched on each variable.
    rows_at: Vec<u32>,
    /// The parts of every open branch, those of the deepest last.
    parts: Vec<Part>,
    /// The variables of those parts, and the ones that no clause needs any more.
    vars: Vec<Var>,
}

/// A part whose two branches are being explored.
struct Frame {
    part: Part,
    /// Only costs below this are of interest.
    bound: u64,
    branches: [Option<Branch>; 2],
    tried: usize,
    open: Option<OpenBranch>,
}

struct OpenBranch {
    trail_from: usize,
    parts_from: usize,
    vars_from: usize,
    free_from: usize,
    next_part: usize,
    penalty: u64,
}

impl Lazy {
    /// The problem is tidy and connected.
    pub fn new(problem: &Problem, task: Task) -> Self {
        Self {
            task,
            trail: Trail::new(problem),
            rows: RowStore::new(problem),
            circuit: Circuit::default(),
            rows_at: vec![0; problem.var_count()],
            parts: Vec::new(),
            vars: Vec::new(),
        }
    }

    pub fn width(&self) -> usize {
        self.rows_at.iter().copied().max().unwrap_or(0) as usize
    }

    pub fn run(
        &mut self,
        problem: &Problem,
        branching: Branching,
        allowance: u64,
        meter: &mut Meter,
    ) -> Result<Outcome, OverBudget> {
        let stop_at = meter.work().saturating_add(allowance);
        self.trail.undo_to(0);
        self.parts.clear();
        self.vars = problem.vars().collect();
        self.rows.split(
            problem,
            &self.trail,
            branching,
            0..problem.var_count(),
            &mut self.vars,
            &mut self.parts,
        );
        let whole = self.parts[0].clone();
        let mut stack = vec![Frame::new(whole.clone(), HARD)];
        while let Some(frame) = stack.last_mut() {
            meter.spend(8 + self.trail.take_work() + self.rows.take_work())?;
            if meter.work() > stop_at {
                return Ok(Outcome::Unfinished);
            }
            let bytes = self.rows.bytes() + self.circuit.bytes() + size_of_val(&self.vars[..]);
            if meter.afford(2 * bytes as u64).is_err() {
                return Ok(Outcome::OutOfMemory);
            }
            if frame.open.is_some() {
                let deeper = self.advance(frame);
                stack.extend(deeper);
            } else if frame.tried < 2 {
                self.open_branch(problem, branching, frame);
            } else {
                meter.reach_width(self.conclude(frame));
                stack.pop();
            }
        }
        Ok(match self.rows.node(whole.row) {
            Some(root) => Outcome::Solved(self.circuit.reachable_from(root)),
            None => Outcome::Unsatisfiable,
        })
    }

    fn open_branch(&mut self, problem: &Problem, branching: Branching, frame: &mut Frame) {
        let literal: Lit = if frame.tried == 0 { frame.part.first } else { !frame.part.first };
        frame.tried += 1;
        let trail_from = self.trail.assigned().len();
        let penalty = self.trail.assume(problem, literal);
        if penalty >= frame.bound {
            return self.trail.undo_to(trail_from);
        }
        let (parts_from, vars_from) = (self.parts.len(), self.vars.len());
        let within = frame.part.vars.clone();
        let free_from = self.rows.split(
            problem,
            &self.trail,
            branching,
            within,
            &mut self.vars,
            &mut self.parts,
        );
        frame.open = Some(OpenBranch {
            trail_from,
            parts_from,
            vars_from,
            free_from,
            next_part: parts_from,
            penalty,
        });
    }

    /// Returns a part that has to be solved first, or else closes the open branch.
    fn advance(&mut self, frame: &mut Frame) -> Option<Frame> {
        let open = frame.open.as_mut()?;
        let parts = &self.parts[open.parts_from..];
        let least = parts
            .iter()
            .fold(open.penalty, |sum, part| sum.saturating_add(self.rows.least(part.row)));
        self.rows.add_work(parts.len());
        if least < frame.bound {
            while let Some(part) = self.parts.get(open.next_part) {
                open.next_part += 1;
                if self.rows.node(part.row).is_none() {
                    let others = least - self.rows.least(part.row);
                    let bound = if frame.bound == HARD { HARD } else { frame.bound - others };
                    return Some(Frame::new(part.clone(), bound));
                }
            }
            let literals = &self.trail.assigned()[open.trail_from..];
            let children = parts.iter().filter_map(|part| self.rows.node(part.row));
            let branch = self.circuit.add_branch(
                literals,
                &self.vars[open.free_from..],
                children,
                open.penalty,
            );
            if self.task == Task::MaxSat {
                (frame.branches, frame.bound) = ([None; 2], least);
            }
            frame.branches[frame.tried - 1] = Some(branch);
        }
        self.trail.undo_to(open.trail_from);
        self.parts.truncate(open.parts_from);
        self.vars.truncate(open.vars_from);
        frame.open = None;
        None
    }

    /// Returns how many rows have now branched on the frame's variable.
    fn conclude(&mut self, frame: &Frame) -> usize {
        let is_solved = frame.branches.iter().any(Option::is_some);
        let node: Option<NodeId> = is_solved.then(|| self.circuit.add_node(frame.branches));
        let least = if is_solved && self.task == Task::Count { 0 } else { frame.bound };
        self.rows.settle(frame.part.row, least, node);
        let rows = &mut self.rows_at[frame.part.first.var().index()];
        *rows += 1;
        *rows as usize
    }
}

impl Frame {
    fn new(part: Part, bound: u64) -> Self {
        Self { part, bound, branches: [None; 2], tried: 0, open: None }
    }
}
