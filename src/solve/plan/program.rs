//! A solved part, whichever way it was solved, and the questions that it can answer.

use dashu_int::IBig;
use num_bigint::BigUint;

use super::level::Level;
use super::method::Route;
use crate::budget::{Meter, OverBudget};
use crate::formula::Var;
use crate::solve::circuit::Circuit;
use crate::solve::problem::{Problem, Task};
use crate::solve::rounded::{Rounded, RoundedCount};
use crate::solve::semiring::{Chooser, Count, Semiring, Weighted};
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

/// How the race for a part ended.
pub struct Finish {
    /// `None` if its hard clauses cannot all hold.
    pub program: Option<Program>,
    /// What was swept, if that is to be kept.
    pub problem: Option<Problem>,
    pub route: Route,
    pub width: usize,
}

impl Finish {
    /// A sweep counts whole models. With hidden variables it has to be projected, which may take
    /// more than the level allows.
    pub fn projected(
        swept: Option<Self>,
        problem: &Problem,
        level: Level,
        meter: &mut Meter,
    ) -> Result<Option<Self>, OverBudget> {
        let Some(Self {
            program: Some(Program::Sweep(sweep)),
            route: Route::Sweep(order, placement),
            ..
        }) = swept.as_ref().filter(|_| problem.has_hidden())
        else {
            return Ok(swept);
        };
        let allowance =
            level.allowance() + level.scale().saturating_mul(200 * problem.size() as u64);
        Ok(sweep.project(problem, allowance, meter)?.map(|(circuit, width)| Self {
            program: circuit.map(|circuit| Program::Circuit(Box::new(circuit))),
            problem: None,
            route: Route::ProjectedSweep(*order, *placement),
            width,
        }))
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
