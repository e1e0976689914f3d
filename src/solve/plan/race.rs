//! One simplified, connected part, and the race between the ways to solve it.
//!
//! A level's work is shared between whole tables on several orderings and rows on demand. Whichever
//! fits first wins, so a part never costs more than a constant times its best way.

use super::candidates::{Candidate, Recognition, best_sweep};
use super::level::Level;
use super::method::Route;
use super::program::{Filling, Finish, Program};
use crate::budget::{Meter, OverBudget};
use crate::solve::problem::{Problem, Task};
use crate::solve::search::{Branching, Lazy, Outcome, elimination_ranks};
use crate::solve::sweep::WIDEST;

pub struct Entrant {
    pub problem: Problem,
    /// Whether the SAT solver has nothing more to say.
    pub is_consulted: bool,
    candidates: Vec<Candidate>,
    lazy: Option<(Lazy, Vec<u32>)>,
    lazy_is_out_of_memory: bool,
}

impl Entrant {
    pub fn new(problem: Problem, is_consulted: bool) -> Self {
        Self {
            problem,
            is_consulted,
            candidates: Vec::new(),
            lazy: None,
            lazy_is_out_of_memory: false,
        }
    }

    pub fn race(
        &mut self,
        level: Level,
        filling: Filling,
        meter: &mut Meter,
    ) -> Result<Option<Finish>, OverBudget> {
        let problem = &self.problem;
        if self.candidates.is_empty() {
            self.candidates.push(Candidate::written(problem));
            let recognising = 200_000 + 100 * problem.size() as u64;
            if let Recognition::Interval(found) = Candidate::interval(problem, recognising, meter)?
            {
                self.candidates.push(found);
            }
            self.candidates.extend(Candidate::layouts(problem, meter)?);
        }
        let (cap, work_before) = (level.cap(problem), meter.work());
        if let Some(finish) = best_sweep(problem, &self.candidates, cap, filling, meter)? {
            return Ok(Some(finish));
        }
        match self.lazy_is_out_of_memory {
            true if cap.width >= 16 * WIDEST => Err(meter.out_of_memory()),
            true => Ok(None),
            false => self.on_demand(
                level.allowance().max(meter.work() - work_before),
                filling.task,
                meter,
            ),
        }
    }

    fn on_demand(
        &mut self,
        allowance: u64,
        task: Task,
        meter: &mut Meter,
    ) -> Result<Option<Finish>, OverBudget> {
        let (lazy, ranks) = match &mut self.lazy {
            Some(started) => started,
            None => self
                .lazy
                .insert((Lazy::new(&self.problem, task), elimination_ranks(&self.problem, meter)?)),
        };
        let ways = [
            (Branching::Ranked(ranks), Route::OnDemandByElimination),
            (Branching::Busiest, Route::OnDemandByActivity),
        ];
        for (branching, route) in ways {
            let program = match lazy.run(&self.problem, branching, allowance, meter)? {
                Outcome::Solved(circuit) => Some(Program::Circuit(Box::new(circuit))),
                Outcome::Unsatisfiable => None,
                Outcome::Unfinished => continue,
                Outcome::OutOfMemory => {
                    self.lazy_is_out_of_memory = true;
                    continue;
                }
            };
            return Ok(Some(Finish { program, route, width: lazy.width() }));
        }
        if self.lazy_is_out_of_memory {
            self.lazy = None;
        }
        Ok(None)
    }

    /// Frees the rows made so far, when another part needs the memory.
    pub fn forget_rows(&mut self) {
        self.lazy = None;
    }
}
