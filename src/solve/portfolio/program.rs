//! A solved part, whichever way it was solved, and the questions that it can answer.

use dashu_int::IBig;
use num_bigint::BigUint;

use super::method::{Method, Route};
use crate::budget::{Meter, OverBudget};
use crate::formula::{Lit, Var};
use crate::solve::circuit::Circuit;
use crate::solve::problem::{HARD, Problem, Task};
use crate::solve::rounded::{Rounded, RoundedCount};
use crate::solve::semiring::{Chooser, Count, Semiring, Weighted};
use crate::solve::simplify::{Reduction, Removal};
use crate::solve::sweep::{Sweep, Tables};

/// What filling a table will take, which depends on the question.
#[derive(Clone, Copy)]
pub struct Filling {
    pub task: Task,
    /// Whether every table is kept for a way back, at 16 bytes a cell at most.
    pub keeps_tables: bool,
    /// Whether each swept part keeps its clauses, so that its sweep can be shown.
    pub keeps_clauses: bool,
}

/// A formula or a part of it, as what was taken out and the programs for what was left.
#[derive(Default)]
pub struct Solution {
    pub reduction: Reduction,
    pub parts: Vec<Part>,
    pub method: Method,
    /// The formula's variables as they were taken, where no program tells that.
    pub var_order: Vec<Var>,
}

impl Solution {
    /// There is no program if the hard clauses cannot all hold.
    pub fn of_program(
        problem: &Problem,
        program: Option<Program>,
        route: Route,
        width: usize,
    ) -> Self {
        let reduction =
            Reduction { cost: if program.is_some() { 0 } else { HARD }, removals: Vec::new() };
        let part =
            program.map(|program| Part { origin: problem.origin.clone(), program, problem: None });
        Self {
            reduction,
            parts: Vec::from_iter(part),
            method: Method::of(route, width),
            var_order: Vec::new(),
        }
    }

    /// From the least cost with its literals, or `None` if the hard clauses cannot all hold.
    pub fn of_optimum(optimum: Option<(u64, Vec<Lit>)>, route: Route, width: usize) -> Self {
        let (cost, literals) = optimum.unwrap_or((HARD, Vec::new()));
        let reduction =
            Reduction { removals: literals.into_iter().map(Removal::Fixed).collect(), cost };
        Self { reduction, method: Method::of(route, width), ..Self::default() }
    }

    pub fn join(&mut self, other: Self) {
        self.reduction.join(other.reduction);
        self.parts.extend(other.parts);
        self.method.join(other.method);
        self.var_order.extend(other.var_order);
    }

    pub fn bytes(&self) -> usize {
        self.parts.iter().map(Part::bytes).sum()
    }
}

pub enum Program {
    Sweep(Box<Sweep>),
    Circuit(Box<Circuit>),
}

pub struct Part {
    /// The formula's variable for each of the program's.
    pub origin: Vec<Var>,
    pub program: Program,
    /// What was swept, if that is to be kept.
    pub problem: Option<Problem>,
}

/// A part with every intermediate value kept, for the ways back.
pub enum Filled<'part, Value> {
    Sweep(&'part Sweep, &'part [Var], Tables<Value>),
    Circuit(&'part Circuit, &'part [Var], Vec<Value>),
}

impl Part {
    pub fn bytes(&self) -> usize {
        match &self.program {
            Program::Sweep(sweep) => sweep.bytes(),
            Program::Circuit(circuit) => circuit.bytes(),
        }
    }

    /// The formula's variables in the order in which the program first meets them, perhaps with repeats.
    pub fn var_order(&self) -> Box<dyn Iterator<Item = Var> + '_> {
        let original = |var: Var| self.origin[var.index()];
        match &self.program {
            Program::Sweep(sweep) => Box::new(sweep.var_order().map(original)),
            Program::Circuit(circuit) => Box::new(circuit.var_order().map(original)),
        }
    }

    pub fn count(&self, meter: &mut Meter) -> Result<BigUint, OverBudget> {
        match &self.program {
            Program::Sweep(sweep) => sweep.count(meter),
            Program::Circuit(circuit) => circuit.total(&Count, &self.origin, meter),
        }
    }

    pub fn weighted_count(
        &self,
        weights: &Weighted,
        meter: &mut Meter,
    ) -> Result<IBig, OverBudget> {
        match &self.program {
            Program::Sweep(sweep) => sweep.weighted_count(weights, &self.origin, meter),
            Program::Circuit(circuit) => circuit.total(weights, &self.origin, meter),
        }
    }

    pub fn fill<S: Semiring>(
        &self,
        semiring: &S,
        meter: &mut Meter,
    ) -> Result<Filled<'_, S::Value>, OverBudget> {
        let origin = &self.origin;
        Ok(match &self.program {
            Program::Sweep(sweep) => {
                Filled::Sweep(sweep, origin, sweep.tables(semiring, origin, meter)?)
            }
            Program::Circuit(circuit) => {
                Filled::Circuit(circuit, origin, circuit.values(semiring, origin, meter)?)
            }
        })
    }
}

impl<Value> Filled<'_, Value> {
    pub fn total(&self) -> Option<&Value> {
        match self {
            Self::Sweep(_, _, tables) => tables.total(),
            Self::Circuit(_, _, values) => values.last(),
        }
    }

    /// Writes values for the part's variables into an assignment of the formula. The total is not zero.
    pub fn assign<S: Semiring<Value = Value>>(
        &self,
        semiring: &S,
        chooser: &mut impl Chooser<Value>,
        assignment: &mut [bool],
    ) {
        match self {
            Self::Sweep(sweep, origin, tables) => {
                for (var, term) in sweep.walk_back(semiring, origin, tables, chooser) {
                    var.into_iter().for_each(|var| assignment[var.index()] = term.value);
                }
            }
            Self::Circuit(circuit, origin, values) => {
                circuit.descend(semiring, origin, values, chooser, assignment)
            }
        }
    }
}

impl Filled<'_, Rounded> {
    /// Writes, for each of the part's variables, the weight of the part's models in which it is false
    /// and in which it is true.
    pub fn tally(
        &self,
        count: &RoundedCount,
        tallies: &mut [[Rounded; 2]],
        meter: &mut Meter,
    ) -> Result<(), OverBudget> {
        let (origin, own) = match self {
            Self::Sweep(sweep, origin, tables) => {
                (origin, sweep.tallies(count, origin, tables, meter)?)
            }
            Self::Circuit(circuit, origin, values) => {
                (origin, circuit.tallies(count, origin, values, meter)?)
            }
        };
        origin.iter().zip(own).for_each(|(var, tally)| tallies[var.index()] = tally);
        Ok(())
    }
}
