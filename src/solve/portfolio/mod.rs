//! The portfolio: from a problem to solved parts, with an effort that follows the difficulty.
//!
//! Level 0 only tries the variables as written, so a formula that comes with its linear structure
//! pays for nothing else. Each part that is left is raced at ever higher levels, until all are solved
//! or the budget ends. `race` shares a level between the engines that `lineup` names.
//!
//! Invariant: a part's turn depends only on the part, and on what was known when the level began.
//! Its memory is set aside beforehand by the same rule however many threads there are, so their
//! number changes nothing but the time.

mod candidates;
mod engine;
mod engines;
mod layers;
mod level;
mod lineup;
mod method;
mod placement;
mod program;
mod race;
#[cfg(test)]
mod tests;
mod threads;

use std::sync::atomic::{AtomicUsize, Ordering};

pub use engine::{Forced, Steering};
use engine::{Outcome, Turn};
use level::Level;
pub use method::{Answer, Method, Route, Way};
pub use program::{Filling, Part, Program, Solution};
use race::Race;
use threads::Threads;

use super::bounds::Ledger;
use super::conversion::Numbering;
use super::problem::Problem;
use super::tuning::{FIRST_MEMORY, MEMORY_BY_SIZE, SIDE_BY_SIDE};
use crate::budget::{Meter, OverBudget};

/// Does with a solved part what the question needs, on the thread that solved it. It may drop the
/// programs that it is done with. If it fails, the part may be solved and brought again.
pub type Evaluate<'run> =
    &'run (dyn Fn(usize, &Problem, &mut Solution, &mut Meter) -> Result<(), OverBudget> + Sync);

pub struct Portfolio<'run> {
    pub filling: Filling,
    pub steering: Steering<'run>,
    pub ledger: Option<&'run Ledger<'run>>,
    pub numbering: &'run Numbering,
    pub evaluate: Evaluate<'run>,
}

struct Unsolved {
    index: usize,
    race: Race,
    /// Whether it has been short of memory beside other parts, and so runs alone from now on.
    needs_all_memory: bool,
}

/// What all turns of one level know.
struct Round {
    level: Level,
    unsolved: usize,
    free_memory: usize,
    is_only_part: bool,
    /// The bytes of the solutions that it has kept so far.
    kept: AtomicUsize,
}

impl Round {
    fn memory_for(&self, part: &Unsolved) -> usize {
        if part.needs_all_memory || self.unsolved == 1 {
            return self.free_memory;
        }
        let by_level = FIRST_MEMORY.saturating_mul(self.level.scale().min(1 << 20) as usize);
        let by_size = MEMORY_BY_SIZE.saturating_mul(part.race.problem.size());
        by_level.saturating_add(by_size).min(self.free_memory / SIDE_BY_SIDE.min(self.unsolved))
    }
}

impl Portfolio<'_> {
    /// Adds the parts' solutions to `whole`, which holds what belongs to no part. It is left without
    /// programs if some part has no model.
    pub fn solve(
        &self,
        parts: Vec<Problem>,
        whole: &mut Solution,
        meter: &mut Meter,
    ) -> Result<(), OverBudget> {
        let threads = Threads::new(self.steering.helper_threads.min(parts.len().saturating_sub(1)));
        let unsolved = |(index, problem)| Unsolved {
            index,
            race: Race::new(problem, lineup::as_read),
            needs_all_memory: false,
        };
        let mut waiting: Vec<_> = parts.into_iter().enumerate().map(unsolved).collect();
        let (mut level, is_only_part) = (Level(self.steering.first_level), waiting.len() == 1);
        while !waiting.is_empty() && !whole.reduction.is_unsatisfiable() {
            let (unsolved, free_memory) = (waiting.len(), meter.free_memory());
            let round =
                Round { level, unsolved, free_memory, is_only_part, kept: AtomicUsize::new(0) };
            let jobs = waiting.iter_mut().map(|part| (round.memory_for(part), part)).collect();
            let outcomes =
                threads.run(jobs, meter, |part, meter| self.give_turn(part, &round, meter));
            let (mut stop, mut outcomes) = (None, outcomes.into_iter());
            waiting.retain(|_| match outcomes.next().expect("each part has an outcome") {
                Ok(Some(solution)) => {
                    whole.join(solution);
                    false
                }
                outcome => {
                    stop = stop.or(outcome.err());
                    true
                }
            });
            meter.hold(round.kept.into_inner());
            if let Some(stop) = stop.filter(|_| !whole.reduction.is_unsatisfiable()) {
                return Err(stop);
            }
            level = level.next();
        }
        if whole.reduction.is_unsatisfiable() {
            whole.parts.clear();
            whole.method.is_refutation = true;
        }
        Ok(())
    }

    /// The meter has the memory that was set aside for the part.
    fn give_turn(
        &self,
        part: &mut Unsolved,
        round: &Round,
        meter: &mut Meter,
    ) -> Result<Option<Solution>, OverBudget> {
        if round.kept.load(Ordering::Relaxed) > round.free_memory {
            return Err(meter.out_of_memory());
        }
        let (shortages, has_all_memory) =
            (meter.shortages(), meter.free_memory() == round.free_memory);
        let turn = Turn {
            level: round.level,
            allowance: round.level.allowance(),
            filling: self.filling,
            steering: self.steering,
            part: part.index,
            subpart: None,
            is_only_part: round.is_only_part,
            ledger: self.ledger,
            numbering: self.numbering,
        };
        let outcome = match part.race.run(turn, meter)? {
            Outcome::Solved(mut solution) => {
                let memory = meter.free_memory().saturating_sub(solution.bytes());
                let evaluate = |meter: &mut Meter| {
                    (self.evaluate)(part.index, &part.race.problem, &mut solution, meter)
                };
                meter.with_memory(memory, evaluate).map(|()| Some(solution))
            }
            Outcome::OutOfMemory => Err(meter.out_of_memory()),
            _ => Ok(None),
        };
        let was_short = match &outcome {
            Ok(solution) => solution.is_none() && meter.shortages() > shortages,
            Err(stop) => stop.is_out_of_memory(),
        };
        if was_short && !has_all_memory {
            part.needs_all_memory = true;
            part.race.forget();
            return Ok(None);
        }
        part.race.wait(round.unsolved, round.free_memory);
        let solution = outcome?;
        let bytes = solution.as_ref().map_or(0, Solution::bytes);
        match round.kept.fetch_add(bytes, Ordering::Relaxed) + bytes > round.free_memory {
            true => Err(meter.out_of_memory()),
            false => Ok(solution),
        }
    }
}
