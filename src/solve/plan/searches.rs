//! The searches of one part, which differ in how they branch or in what was resolved away, and how
//! they share the work.
//!
//! Each gets a little, and the one that seems nearest to its end gets the rest.

use super::method::Route;
use super::program::{Finish, Program};
use crate::budget::{Meter, OverBudget, Phase};
use crate::solve::problem::{Problem, Task};
use crate::solve::search::{Branching, Decomposition, Outcome, Search};
use crate::solve::simplify::with_fewer_hidden;

/// Each search, and the hunt for a better decomposition, gets one part in this many for certain.
const SHARES: u64 = 12;
/// A decomposition this wide is not worth improving.
const HOPELESS_WIDTH: f64 = 60.0;

struct Runner {
    search: Search,
    route: Route,
    spent: u64,
    /// What it searches, if that is not the part itself.
    resolved: Option<Problem>,
}

pub struct Searches {
    decomposition: Decomposition,
    /// Those that have not run out of memory.
    runners: Vec<Runner>,
}

impl Searches {
    pub fn new(problem: &Problem, task: Task, meter: &mut Meter) -> Result<Self, OverBudget> {
        let decomposition = Decomposition::new(problem, meter)?;
        let ways = [
            (decomposition.branching(), Route::SearchByDecomposition),
            (Branching::Busiest, Route::SearchByActivity),
        ];
        let runner = |(way, route)| Runner {
            search: Search::new(problem, task, way),
            route,
            spent: 0,
            resolved: None,
        };
        Ok(Self { runners: ways.map(runner).into(), decomposition })
    }

    pub fn is_out_of_memory(&self) -> bool {
        self.runners.is_empty()
    }

    /// Resolving more hidden variables away makes some searches far shorter and others longer, so
    /// the result gets a search of its own.
    pub fn add_resolved(
        &mut self,
        problem: &Problem,
        growth: usize,
        meter: &mut Meter,
    ) -> Result<(), OverBudget> {
        let Some(latest) = self.runners.last() else { return Ok(()) };
        let resolved =
            with_fewer_hidden(latest.resolved.as_ref().unwrap_or(problem), growth, meter)?;
        if let Some(own) = &resolved {
            let search = Search::new(own, Task::Count, Branching::Busiest);
            self.runners.push(Runner {
                search,
                route: Route::SearchByActivity,
                spent: 0,
                resolved,
            });
        }
        Ok(())
    }

    pub fn run(
        &mut self,
        problem: &Problem,
        allowance: u64,
        meter: &mut Meter,
    ) -> Result<Option<Finish>, OverBudget> {
        meter.enter(Phase::Searching);
        let share = allowance / SHARES;
        self.improve_decomposition(problem, share, meter)?;
        // From the last, since a search may drop out.
        for index in (0..self.runners.len()).rev() {
            if let Some(finish) = self.advance(index, problem, share, meter)? {
                return Ok(Some(finish));
            }
        }
        for _ in self.runners.len() as u64..SHARES {
            let work_left = |&index: &usize| {
                let Runner { search, spent, .. } = &self.runners[index];
                (*spent as f64 * (1.0 / search.progress() - 1.0)).to_bits()
            };
            let Some(leader) = (0..self.runners.len()).min_by_key(work_left) else { break };
            if let Some(finish) = self.advance(leader, problem, share, meter)? {
                return Ok(Some(finish));
            }
        }
        Ok(None)
    }

    /// Starting again pays once the decomposition promises half the work.
    fn improve_decomposition(
        &mut self,
        problem: &Problem,
        allowance: u64,
        meter: &mut Meter,
    ) -> Result<(), OverBudget> {
        let width = self.decomposition.width();
        if let Some(runner) = self.runners.first_mut()
            && runner.route == Route::SearchByDecomposition
            && width < HOPELESS_WIDTH
        {
            let rival = Decomposition::best_within(problem, allowance, meter)?;
            if rival.width() < width - 1.0 {
                runner.search.restart(rival.branching());
                (self.decomposition, runner.spent) = (rival, 0);
            }
        }
        Ok(())
    }

    fn advance(
        &mut self,
        index: usize,
        problem: &Problem,
        allowance: u64,
        meter: &mut Meter,
    ) -> Result<Option<Finish>, OverBudget> {
        let all: usize = self.runners.iter().map(|runner| runner.search.bytes()).sum();
        let Runner { search, route, spent, resolved } = &mut self.runners[index];
        let others = all - search.bytes();
        meter.hold(others);
        let outcome = search.run(resolved.as_ref().unwrap_or(problem), allowance, meter)?;
        meter.release(others);
        *spent += allowance;
        let program = match outcome {
            Outcome::Solved(circuit) => Some(Program::Circuit(Box::new(circuit))),
            Outcome::Unsatisfiable => None,
            Outcome::Unfinished => return Ok(None),
            Outcome::OutOfMemory => {
                self.runners.remove(index);
                return Ok(None);
            }
        };
        Ok(Some(Finish { program, problem: None, route: *route, width: search.width() }))
    }
}
