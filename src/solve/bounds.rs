//! What is known about the least cost before it is found, put together from the formula's parts.
//!
//! Invariant: once every part has had an assignment, `assignment` satisfies the hard clauses and
//! costs at most `upper`. The parts share no variable, so each may improve on its own.

use std::sync::{Mutex, MutexGuard};

use serde::{Deserialize, Serialize};

use crate::budget::{Gap, Meter};
use crate::formula::Lit;

/// The standing of a MaxSAT run that has not ended.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bounds {
    /// No assignment costs less.
    pub lower: u64,
    /// The cheapest assignment met, with its cost.
    pub best: Option<(u64, Vec<bool>)>,
}

impl Bounds {
    pub fn gap(&self) -> Gap {
        Gap { lower: self.lower, upper: self.best.as_ref().map(|&(cost, _)| cost) }
    }
}

#[derive(Clone, Copy, Default)]
struct Account {
    lower: u64,
    upper: Option<u64>,
}

/// Parts on several threads may write to it.
pub struct Ledger<'run> {
    books: Mutex<Books>,
    report: &'run (dyn Fn(&[bool]) + Sync),
}

struct Books {
    accounts: Vec<Account>,
    lower: u64,
    upper: u64,
    without_assignment: usize,
    assignment: Vec<bool>,
    /// Whether there is an assignment that `report` has not heard of.
    has_news: bool,
    next_report: u64,
}

/// A report costs a pass over the formula, so each is followed by this much work for each variable.
const QUIET: u64 = 300;

impl Books {
    fn gap(&self) -> Gap {
        Gap { lower: self.lower, upper: (self.without_assignment == 0).then_some(self.upper) }
    }
}

impl<'run> Ledger<'run> {
    /// `assignment` has the values of the variables that belong to no part, which cost `base`.
    /// `report` hears of better assignments of the whole formula.
    pub fn new(
        (base, assignment): (u64, Vec<bool>),
        part_count: usize,
        report: &'run (dyn Fn(&[bool]) + Sync),
    ) -> Self {
        let books = Books {
            accounts: vec![Account::default(); part_count],
            lower: base,
            upper: base,
            without_assignment: part_count,
            assignment,
            has_news: false,
            next_report: 0,
        };
        Self { books: Mutex::new(books), report }
    }

    fn books(&self) -> MutexGuard<'_, Books> {
        self.books.lock().expect("no thread has panicked")
    }

    pub fn raise(&self, part: usize, lower: u64, meter: &mut Meter) {
        let books = &mut *self.books();
        let known = &mut books.accounts[part].lower;
        books.lower += lower.saturating_sub(*known);
        *known = lower.max(*known);
        self.publish(books, meter);
    }

    /// `literals` give each of the part's variables a value.
    pub fn offer(
        &self,
        part: usize,
        cost: u64,
        literals: impl Iterator<Item = Lit>,
        meter: &mut Meter,
    ) {
        let books = &mut *self.books();
        let known = &mut books.accounts[part].upper;
        if known.is_none_or(|known| cost < known) {
            books.without_assignment -= usize::from(known.is_none());
            books.upper = books.upper - known.replace(cost).unwrap_or(0) + cost;
            // Helpers that the run has made since it began lie beyond the assignment.
            for literal in literals {
                if let Some(value) = books.assignment.get_mut(literal.var().index()) {
                    *value = literal.is_positive();
                }
            }
            books.has_news = books.without_assignment == 0;
            self.publish(books, meter);
        }
    }

    fn publish(&self, books: &mut Books, meter: &mut Meter) {
        meter.narrow(books.gap());
        if books.has_news && books.lower < books.upper && meter.work() >= books.next_report {
            (self.report)(&books.assignment);
            books.has_news = false;
            books.next_report = meter.work() + QUIET * books.assignment.len() as u64;
        }
    }

    pub fn into_bounds(self) -> Bounds {
        let books = self.books.into_inner().expect("no thread has panicked");
        let Gap { lower, upper } = books.gap();
        Bounds { lower, best: upper.map(|cost| (cost, books.assignment)) }
    }
}
