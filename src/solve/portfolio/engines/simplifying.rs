//! Simplifies a part, and races what is left of it piece by piece.
//!
//! Invariant: all that has been done to the part is in this engine's own `Solution`. So an engine on
//! the part as it was read can still win, and this work is then dropped.

use crate::budget::{Meter, OverBudget, Phase};
use crate::solve::components::components;
use crate::solve::portfolio::engine::{Engine, Outcome, Turn};
use crate::solve::portfolio::program::Solution;
use crate::solve::portfolio::race::{Lineup, Race};
use crate::solve::problem::Problem;
use crate::solve::tuning::{BACKBONE_ALLOWANCES, THOROUGH_LEVEL};

struct Subpart {
    number: usize,
    race: Race,
    /// Whether the SAT solver has found the whole backbone, and every definition.
    has_backbone: bool,
}

pub struct Simplifying {
    lineup: Lineup,
    solved: Solution,
    unsolved: Vec<Subpart>,
    subparts_made: usize,
}

impl Simplifying {
    pub fn new(lineup: Lineup) -> Self {
        Self { lineup, solved: Solution::default(), unsolved: Vec::new(), subparts_made: 0 }
    }

    fn simplify(
        &mut self,
        problem: Problem,
        has_backbone: bool,
        turn: Turn,
        meter: &mut Meter,
    ) -> Result<(), OverBudget> {
        let reduction = &mut self.solved.reduction;
        let simpler = reduction.simplify(problem, turn.filling.task, meter)?;
        for part in components(&simpler, reduction) {
            let (number, race) = (self.subparts_made, Race::new(part, self.lineup));
            self.unsolved.push(Subpart { number, race, has_backbone });
            self.subparts_made += 1;
        }
        Ok(())
    }

    /// The passes run again whenever the SAT solver has news. It is asked at once about hidden
    /// variables, and otherwise only about parts that have proved hard.
    fn fix_backbones(&mut self, turn: Turn, meter: &mut Meter) -> Result<(), OverBudget> {
        for mut part in std::mem::take(&mut self.unsolved) {
            let (reduction, problem) = (&mut self.solved.reduction, &part.race.problem);
            let is_due = turn.level.0 >= THOROUGH_LEVEL || problem.has_hidden();
            if is_due && !part.has_backbone && !reduction.is_unsatisfiable() {
                let changed;
                (changed, part.has_backbone) =
                    reduction.fix_backbone(problem, BACKBONE_ALLOWANCES * turn.allowance, meter)?;
                if let Some(problem) = changed {
                    self.simplify(problem, part.has_backbone, turn, meter)?;
                    continue;
                }
            }
            self.unsolved.push(part);
        }
        Ok(())
    }
}

impl Engine for Simplifying {
    fn name(&self) -> &'static str {
        "simplification with its parts"
    }

    fn run(
        &mut self,
        problem: &Problem,
        turn: Turn,
        meter: &mut Meter,
    ) -> Result<Outcome, OverBudget> {
        meter.enter(Phase::Simplifying);
        if !std::mem::replace(&mut self.solved.method.is_simplified, true) {
            self.simplify(problem.clone(), false, turn, meter)?;
        }
        self.fix_backbones(turn, meter)?;
        // The largest goes last, so that it may be the only one left and keep its engines.
        self.unsolved.sort_by_key(|part| part.race.problem.size());
        let (mut count, mut held) = (self.unsolved.len(), self.bytes());
        for mut part in std::mem::take(&mut self.unsolved) {
            if self.solved.reduction.is_unsatisfiable() {
                break;
            }
            held -= part.race.bytes();
            let (memory, turn) = (
                meter.free_memory().saturating_sub(held),
                Turn { subpart: Some(part.number), ..turn },
            );
            match meter.with_memory(memory, |meter| part.race.run(turn, meter))? {
                Outcome::Solved(solution) => {
                    (count, held) = (count - 1, held + solution.bytes());
                    self.solved.join(solution);
                }
                Outcome::OutOfMemory => return Ok(Outcome::OutOfMemory),
                _ => {
                    part.race.wait(count, memory);
                    held += self.unsolved.push_mut(part).race.bytes();
                }
            }
        }
        Ok(match self.unsolved.is_empty() || self.solved.reduction.is_unsatisfiable() {
            true => Outcome::Solved(std::mem::take(&mut self.solved)),
            false => Outcome::Unfinished,
        })
    }

    fn bytes(&self) -> usize {
        let of_part = |part: &Subpart| part.race.bytes() + part.race.problem.bytes();
        self.solved.bytes() + self.unsolved.iter().map(of_part).sum::<usize>()
    }
}
