//! One simplified, connected part, and the race between the ways to solve it.
//!
//! A level's work is shared between the paper's DP on several orderings and the search. Whichever
//! fits first wins, so a part never costs more than a constant times its best way.

use super::candidates::{Candidate, Recognition, best_sweep};
use super::level::Level;
use super::program::{Filling, Finish};
use super::searches::Searches;
use crate::budget::{Meter, OverBudget, Phase};
use crate::solve::problem::Problem;
use crate::solve::sweep::WIDEST;

/// At these levels, hidden variables are resolved away at the price of up to so many clauses each.
const RESOLVING: [(Level, usize); 2] = [(Level(3), 32), (Level(5), 200)];

pub struct Entrant {
    pub problem: Problem,
    /// Whether the SAT solver has nothing more to say.
    pub is_consulted: bool,
    candidates: Vec<Candidate>,
    /// Improved at every level.
    sifted: Option<Candidate>,
    searches: Option<Searches>,
}

impl Entrant {
    pub fn new(problem: Problem, is_consulted: bool) -> Self {
        Self { problem, is_consulted, candidates: Vec::new(), sifted: None, searches: None }
    }

    pub fn race(
        &mut self,
        level: Level,
        filling: Filling,
        meter: &mut Meter,
    ) -> Result<Option<Finish>, OverBudget> {
        meter.enter(Phase::Planning);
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
        if level > Level(1) {
            let known = self.candidates.iter().chain(&self.sifted);
            self.sifted = Candidate::sifted(problem, known, level.allowance() / 2, meter)?;
        }
        let (cap, work_before) = (level.cap(problem), meter.work());
        // The sifted order is the likeliest to fit, so it gets as much as the others together.
        let tries = [(self.sifted.as_slice(), level.next().cap(problem)), (&self.candidates, cap)];
        for (candidates, cap) in tries {
            let swept = best_sweep(problem, candidates, cap, filling, meter)?;
            if let Some(finish) = Finish::projected(swept, problem, level, meter)? {
                return Ok(Some(finish));
            }
        }
        // The search solves most of the parts that come this far.
        let allowance = (6 * level.allowance()).max(4 * (meter.work() - work_before));
        let searches = match &mut self.searches {
            Some(started) => started,
            None => self.searches.insert(Searches::new(problem, filling.task, meter)?),
        };
        if searches.is_out_of_memory() && cap.width >= 16 * WIDEST {
            return Err(meter.out_of_memory());
        }
        if problem.has_hidden()
            && let Some(&(_, growth)) = RESOLVING.iter().find(|&&(at, _)| at == level)
        {
            searches.add_resolved(problem, growth, meter)?;
        }
        searches.run(problem, allowance, meter)
    }

    /// The memory budget counts the searches of one part at a time.
    pub fn forget_search(&mut self) {
        self.searches.take_if(|searches| !searches.is_out_of_memory());
    }
}
