//! What every method of solving looks like to the loop that shares the work.

use std::fmt::{self, Display, Formatter};

use super::level::Level;
use super::program::{Filling, Solution};
use crate::budget::{Meter, OverBudget};
use crate::solve::bounds::Ledger;
use crate::solve::conversion::Numbering;
use crate::solve::problem::Problem;

/// An engine works on one part, and keeps what it has learnt from turn to turn. The part is tidy
/// and has no empty clause.
pub trait Engine: Send {
    fn name(&self) -> &'static str;

    fn run(
        &mut self,
        problem: &Problem,
        turn: Turn,
        meter: &mut Meter,
    ) -> Result<Outcome, OverBudget>;

    /// About what it keeps between turns.
    fn bytes(&self) -> usize;

    /// Its own guess, by which the searches are ranked.
    fn work_left(&self) -> f64 {
        f64::INFINITY
    }
}

pub enum Outcome {
    /// A part without any model is solved too.
    Solved(Solution),
    /// The allowance ran out, and the next turn goes on from there.
    Unfinished,
    /// Its tables would be larger than this level allows.
    TooWide,
    /// The engine leaves the race, since more work would not help.
    OutOfMemory,
    /// The engine leaves the race, since the part lacks what it looks for.
    Inapplicable,
}

impl Display for Outcome {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Self::Solved(solution) => write!(out, "solved: {}", solution.method),
            Self::Unfinished => out.write_str("unfinished"),
            Self::TooWide => out.write_str("too wide"),
            Self::OutOfMemory => out.write_str("out of memory"),
            Self::Inapplicable => out.write_str("does not apply"),
        }
    }
}

/// One method alone, in place of the race between them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Forced {
    /// The paper's DP alone, on the formula as it was read
    Paper,
    /// The paper's DP after simplification
    Dp,
    /// Search with component caching, after simplification
    Search,
    /// For MaxSAT: the DP over all assignments of a frontier
    Frontier,
    /// For MaxSAT: core-guided search
    Cores,
}

impl Forced {
    pub fn can_count(self) -> bool {
        !matches!(self, Self::Frontier | Self::Cores)
    }
}

/// How a run is steered and watched. Only `forced` can change which way it takes.
#[derive(Clone, Copy, Default)]
pub struct Steering<'run> {
    pub forced: Option<Forced>,
    /// How many threads work beside the caller's.
    pub helper_threads: usize,
    /// Hears a line for each turn.
    pub log: Option<&'run (dyn Fn(fmt::Arguments) + Sync)>,
    /// Tests start above 0, so that small formulas meet the later stages too.
    pub first_level: u32,
}

#[derive(Clone, Copy)]
pub struct Turn<'run> {
    pub level: Level,
    /// The work for an engine that can stop and go on. A sweep has the level's cap instead.
    pub allowance: u64,
    pub filling: Filling,
    pub steering: Steering<'run>,
    /// The number of the formula's part, from 0.
    pub part: usize,
    /// The number within that part, if simplification has made this one.
    pub subpart: Option<usize>,
    pub is_only_part: bool,
    /// Where a MaxSAT run keeps its bounds.
    pub ledger: Option<&'run Ledger<'run>>,
    pub numbering: &'run Numbering,
}

impl Turn<'_> {
    pub fn log(&self, engine: &str, work: u64, outcome: &Outcome) {
        let Some(log) = self.steering.log else { return };
        let subpart = self.subpart.map_or(String::new(), |number| format!(".{}", number + 1));
        let (part, Level(level)) = (self.part + 1, self.level);
        log(format_args!("part {part}{subpart}, level {level}, {engine}: work {work}, {outcome}"));
    }
}
