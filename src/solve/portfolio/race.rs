//! The one loop that shares a part's work between its engines.
//!
//! At each level every engine has a turn, and whichever ends first wins. The levels grow
//! geometrically, so a part costs at most a constant times what its best engine needs. That also
//! holds if the engines are forgotten between two levels, as they are when memory is short.

use super::engine::{Engine, Outcome, Turn};
use super::layers::looks_wide;
use crate::budget::{Meter, OverBudget};
use crate::solve::problem::Problem;
use crate::solve::tuning::{
    CORES_ADVANCE, CORES_ALLOWANCES, CORES_LEAD, KEPT_SHARE, SEARCH_ALLOWANCES, SEARCH_BY_SWEEPS,
    SEARCH_SLICES,
};

/// How an engine's allowance follows from the level.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    /// It has the level's own.
    Level,
    /// It has as much as all the others together.
    Matching,
    /// The same on a part that looks wide, where it goes first and starts with more.
    Leading,
    /// It has one slice, and those that are left over if it seems nearest to its end.
    Sliced,
}

pub struct Entry {
    engine: Box<dyn Engine>,
    pace: Pace,
    first_level: u32,
    /// The race's work when its last turn ended, if it has had one above level 0.
    rested_at: Option<u64>,
}

impl Entry {
    pub fn new(engine: impl Engine + 'static, pace: Pace, first_level: u32) -> Self {
        Self { engine: Box::new(engine), pace, first_level, rested_at: None }
    }
}

/// Gives a part's engines, in the order of their turns.
pub type Lineup = fn(&Problem, &Turn) -> Vec<Entry>;

pub struct Race {
    pub problem: Problem,
    lineup: Lineup,
    /// `None` before the first turn, and after forgetting.
    entries: Option<Vec<Entry>>,
    work: u64,
}

impl Race {
    pub fn new(problem: Problem, lineup: Lineup) -> Self {
        Self { problem, lineup, entries: None, work: 0 }
    }

    /// What the engines keep. The problem itself is counted with the input.
    pub fn bytes(&self) -> usize {
        self.entries.iter().flatten().map(|entry| entry.engine.bytes()).sum()
    }

    pub fn forget(&mut self) {
        (self.entries, self.work) = (None, 0);
    }

    /// Makes room while others among the `unsolved` parts have their turn.
    pub fn wait(&mut self, unsolved: usize, free_memory: usize) {
        if unsolved > 1 && self.bytes() > free_memory / KEPT_SHARE / unsolved {
            self.forget();
        }
    }

    /// Runs one level. The race is out of memory once no engine is left in it.
    pub fn run(&mut self, turn: Turn, meter: &mut Meter) -> Result<Outcome, OverBudget> {
        let mut entries =
            self.entries.take().unwrap_or_else(|| (self.lineup)(&self.problem, &turn));
        let (level, work_before) = (turn.level, self.work);
        if level.0 > 0 && work_before == 0 {
            self.choose_leader(&mut entries, meter)?;
        }
        let (mut next, mut slice, mut slices_given) = (0, None, 0);
        // Each engine in its order, and then the most promising search for as long as slices are left.
        while let Some(index) = (next < entries.len())
            .then_some(next)
            .or_else(|| nearest_its_end(&entries, level.0).filter(|_| slices_given < SEARCH_SLICES))
        {
            next += usize::from(index == next);
            let Entry { pace, first_level, rested_at, .. } = entries[index];
            if level.0 < first_level {
                continue;
            }
            let allowance = match pace {
                Pace::Level => level.allowance(),
                Pace::Matching | Pace::Leading => {
                    let size = self.problem.size() as u64;
                    let lead = if pace == Pace::Leading {
                        (CORES_LEAD.1 * size).min(CORES_LEAD.0)
                    } else {
                        0
                    };
                    let advance = self.work + lead.max(CORES_ADVANCE * size);
                    let owed = rested_at.map_or(advance, |rested_at| self.work - rested_at);
                    owed.max(CORES_ALLOWANCES * level.allowance())
                }
                Pace::Sliced => {
                    slices_given += 1;
                    let by_sweeps = SEARCH_BY_SWEEPS * (self.work - work_before);
                    *slice.get_or_insert(
                        by_sweeps.max(SEARCH_ALLOWANCES * level.allowance()) / SEARCH_SLICES,
                    )
                }
            };
            match self.give_turn(&mut entries, index, Turn { allowance, ..turn }, meter)? {
                solved @ Outcome::Solved(_) => return Ok(solved),
                Outcome::Unfinished | Outcome::TooWide => {}
                Outcome::OutOfMemory | Outcome::Inapplicable => {
                    entries.remove(index);
                    next -= 1;
                }
            }
        }
        let is_over = self.entries.insert(entries).is_empty();
        Ok(if is_over { Outcome::OutOfMemory } else { Outcome::Unfinished })
    }

    /// Where no order is likely to be narrow, the engine that needs none goes before the search for one.
    fn choose_leader(&self, entries: &mut [Entry], meter: &mut Meter) -> Result<(), OverBudget> {
        let Some(index) = entries.iter().position(|entry| entry.pace == Pace::Matching) else {
            return Ok(());
        };
        meter.spend(4 * self.problem.size())?;
        if looks_wide(&self.problem) {
            entries[index].pace = Pace::Leading;
            entries[..=index].rotate_right(1);
        }
        Ok(())
    }

    /// The engine has the memory that the others leave.
    fn give_turn(
        &mut self,
        entries: &mut [Entry],
        index: usize,
        turn: Turn,
        meter: &mut Meter,
    ) -> Result<Outcome, OverBudget> {
        let all: usize = entries.iter().map(|entry| entry.engine.bytes()).sum();
        let (Entry { engine, rested_at, .. }, work_before) = (&mut entries[index], meter.work());
        let memory = meter.free_memory().saturating_sub(all - engine.bytes());
        let outcome =
            match meter.with_memory(memory, |meter| engine.run(&self.problem, turn, meter)) {
                Err(stop) if stop.is_out_of_memory() => Outcome::OutOfMemory,
                outcome => outcome?,
            };
        let work = meter.work() - work_before;
        turn.log(engine.name(), work, &outcome);
        // Level 0 is paid for by the input's size, and is no reason to give anyone more.
        if turn.level.0 > 0 {
            self.work += work;
            *rested_at = Some(self.work);
        }
        Ok(outcome)
    }
}

fn nearest_its_end(entries: &[Entry], level: u32) -> Option<usize> {
    let sliced = entries.iter().enumerate();
    let sliced =
        sliced.filter(|(_, entry)| entry.pace == Pace::Sliced && entry.first_level <= level);
    sliced.min_by(|a, b| a.1.engine.work_left().total_cmp(&b.1.engine.work_left())).map(|it| it.0)
}
