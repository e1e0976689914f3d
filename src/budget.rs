//! Limits on a run, and the meter that every long loop reports to.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use serde::{Deserialize, Serialize};
use thiserror::Error;
use web_time::Instant;

/// How much a run may use. The default is ten minutes and 2 GiB.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    time: Duration,
    memory: usize,
}

impl Default for Budget {
    fn default() -> Self {
        Self { time: Duration::from_secs(600), memory: 2 << 30 }
    }
}

impl Budget {
    /// This budget with another time limit.
    pub fn with_time(self, time: Duration) -> Self {
        Self { time, ..self }
    }

    /// This budget with another limit on the bytes that tables, caches and SAT solvers may take.
    pub fn with_memory(self, bytes: usize) -> Self {
        Self { memory: bytes, ..self }
    }

    /// The smaller time and the smaller memory of the two budgets.
    pub(crate) fn at_most(self, other: Self) -> Self {
        Self { time: self.time.min(other.time), memory: self.memory.min(other.memory) }
    }
}

/// A run was stopped by its [`Budget`], or cancelled.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq, Serialize, Deserialize)]
pub struct OverBudget {
    out_of_time: bool,
    width: usize,
    #[serde(default)]
    is_cancelled: bool,
}

impl std::fmt::Display for OverBudget {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{}", self.reason())?;
        // A run that has made no table has no width to speak of.
        if self.width > 1 { write!(out, ", at a width of {}", self.width) } else { Ok(()) }
    }
}

/// Why a run ended without its answer.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum StopReason {
    /// The time was up.
    #[error("over the time budget")]
    Time,
    /// Every method that could solve some part needs more memory.
    #[error("over the memory budget")]
    Memory,
    /// The flag of [`Query::cancelled_by`](crate::Query::cancelled_by) was set.
    #[error("cancelled")]
    Cancelled,
}

impl OverBudget {
    /// The most sets that the run had met on one side of a cut.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Which limit was reached.
    pub fn reason(&self) -> StopReason {
        match (self.is_cancelled, self.out_of_time) {
            (true, _) => StopReason::Cancelled,
            (_, true) => StopReason::Time,
            _ => StopReason::Memory,
        }
    }

    pub(crate) fn is_out_of_memory(&self) -> bool {
        self.reason() == StopReason::Memory
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Phase {
    Simplifying,
    Planning,
    Filling,
    Searching,
    Bounding,
    Ordering,
    Writing,
}

/// Where the least cost lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Gap {
    pub lower: u64,
    /// The cost of the best assignment met.
    pub upper: Option<u64>,
}

impl std::fmt::Display for Gap {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{} ≤ least cost", self.lower)?;
        self.upper.map_or(Ok(()), |upper| write!(out, " ≤ {upper}"))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Progress {
    pub phase: Phase,
    /// How much of the phase is done, where that can be known.
    pub fraction: Option<f32>,
    pub width: usize,
    pub gap: Option<Gap>,
}

impl std::fmt::Display for Progress {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(match self.phase {
            Phase::Simplifying => "Simplifying",
            Phase::Planning => "Trying orderings",
            Phase::Filling => "Filling the table",
            Phase::Searching => "Searching with a component cache",
            Phase::Bounding => "Looking for cores",
            Phase::Ordering => "Searching for an order",
            Phase::Writing => "Writing the number out",
        })?;
        if let Some(fraction) = self.fraction {
            write!(out, ", {}%", (100.0 * fraction) as u32)?;
        }
        let has_table = !matches!(self.phase, Phase::Searching | Phase::Bounding);
        if has_table && self.width > 1 { write!(out, ", width {}", self.width) } else { Ok(()) }
    }
}

/// Work is counted in units of a few nanoseconds. Decisions follow the count and never the clock,
/// so a run that ends within its budget always takes the same path.
pub(crate) struct Meter<'report> {
    limits: Limits,
    next_report: Duration,
    work: u64,
    most_work: u64,
    next_check: u64,
    /// The bytes that the work at hand may still take.
    free_memory: usize,
    /// How often it has asked for more than that.
    shortages: Cell<u64>,
    progress: Progress,
    report: Option<Box<dyn FnMut(Progress) + 'report>>,
}

/// What the meters of all threads of a run have in common.
#[derive(Clone)]
pub(crate) struct Limits {
    budget: Budget,
    started: Instant,
    is_cancelled: Option<Arc<AtomicBool>>,
}

const WORK_BETWEEN_CHECKS: u64 = 200_000;
const TIME_BETWEEN_REPORTS: Duration = Duration::from_millis(100);

impl<'report> Meter<'report> {
    pub fn new(budget: Budget) -> Self {
        Self::within(Limits { budget, started: Instant::now(), is_cancelled: None })
    }

    pub fn within(limits: Limits) -> Self {
        Self {
            free_memory: limits.budget.memory,
            limits,
            next_report: TIME_BETWEEN_REPORTS,
            work: 0,
            most_work: u64::MAX,
            next_check: WORK_BETWEEN_CHECKS,
            shortages: Cell::new(0),
            progress: Progress { phase: Phase::Planning, fraction: None, width: 1, gap: None },
            report: None,
        }
    }

    pub fn reporting(budget: Budget, report: impl FnMut(Progress) + 'report) -> Self {
        Self { report: Some(Box::new(report)), ..Self::new(budget) }
    }

    /// The run is cancelled as soon as the flag is set.
    pub fn until(mut self, is_cancelled: &Arc<AtomicBool>) -> Self {
        self.limits.is_cancelled = Some(Arc::clone(is_cancelled));
        self
    }

    pub fn limits(&self) -> Limits {
        self.limits.clone()
    }

    /// The time is also up after this much work, which is the same point on every machine.
    pub fn limited_to(self, most_work: u64) -> Self {
        Self { most_work, ..self }
    }

    /// A meter for a side task, with this one's time and free memory, whose work this one does not count.
    pub fn aside(&self, most_work: u64) -> Meter<'static> {
        Meter { free_memory: self.free_memory, most_work, ..Meter::within(self.limits()) }
    }

    pub fn work(&self) -> u64 {
        self.work
    }

    #[inline]
    pub fn spend(&mut self, work: usize) -> Result<(), OverBudget> {
        self.work += work as u64;
        if self.work < self.next_check { Ok(()) } else { self.check_time() }
    }

    #[cold]
    fn check_time(&mut self) -> Result<(), OverBudget> {
        let Limits { budget, started, is_cancelled } = &self.limits;
        let elapsed = started.elapsed();
        let is_cancelled = is_cancelled.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed));
        if elapsed > budget.time || is_cancelled || self.work > self.most_work {
            return Err(OverBudget { out_of_time: true, width: self.progress.width, is_cancelled });
        }
        self.next_check = self.work + WORK_BETWEEN_CHECKS;
        if let Some(report) = self.report.as_mut().filter(|_| elapsed >= self.next_report) {
            self.next_report = elapsed + TIME_BETWEEN_REPORTS;
            report(self.progress);
        }
        Ok(())
    }

    /// Checks that `bytes` more would fit beside what is held.
    pub fn afford(&self, bytes: u64) -> Result<(), OverBudget> {
        if bytes <= self.free_memory as u64 {
            return Ok(());
        }
        self.shortages.update(|count| count + 1);
        Err(self.out_of_memory())
    }

    /// Counts `bytes` as taken, to the end of the run or of the enclosing `with_memory`.
    pub fn hold(&mut self, bytes: usize) {
        self.free_memory = self.free_memory.saturating_sub(bytes);
    }

    /// Does some work that may take only so many bytes.
    pub fn with_memory<Value>(
        &mut self,
        bytes: usize,
        work: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let before = std::mem::replace(&mut self.free_memory, bytes);
        let value = work(self);
        self.free_memory = before;
        value
    }

    pub fn free_memory(&self) -> usize {
        self.free_memory
    }

    pub fn whole_memory(&self) -> usize {
        self.limits.budget.memory
    }

    pub fn shortages(&self) -> u64 {
        self.shortages.get()
    }

    pub fn out_of_memory(&self) -> OverBudget {
        OverBudget { out_of_time: false, width: self.progress.width, is_cancelled: false }
    }

    pub fn enter(&mut self, phase: Phase) {
        self.progress = Progress { phase, fraction: None, ..self.progress };
    }

    pub fn filled(&mut self, done: usize, total: usize) {
        self.progress.phase = Phase::Filling;
        self.progress.fraction = Some(done as f32 / total as f32);
    }

    pub fn narrow(&mut self, gap: Gap) {
        self.progress.gap = Some(gap);
    }

    pub fn reach_width(&mut self, width: usize) {
        self.progress.width = self.progress.width.max(width);
    }
}
