//! What is known about the least cost before it is found, put together from the formula's parts.
//!
//! Invariant: once every part has had an assignment, `assignment` satisfies the hard clauses and
//! costs at most `upper`. The parts share no variable, so each may improve on its own.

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

pub struct Ledger<'run> {
    accounts: Vec<Account>,
    lower: u64,
    upper: u64,
    without_assignment: usize,
    assignment: Vec<bool>,
    report: &'run mut dyn FnMut(&[bool]),
    /// Whether there is an assignment that `report` has not heard of.
    has_news: bool,
    next_report: u64,
}

/// A report costs a pass over the formula, so each is followed by this much work for each variable.
const QUIET: u64 = 300;

impl<'run> Ledger<'run> {
    /// Every assignment pays `base`. `report` hears of better assignments of the whole formula.
    pub fn new(
        var_count: usize,
        part_count: usize,
        base: u64,
        report: &'run mut dyn FnMut(&[bool]),
    ) -> Self {
        Self {
            accounts: vec![Account::default(); part_count],
            lower: base,
            upper: base,
            without_assignment: part_count,
            assignment: vec![false; var_count],
            report,
            has_news: false,
            next_report: 0,
        }
    }

    pub fn raise(&mut self, part: usize, lower: u64, meter: &mut Meter) {
        let known = &mut self.accounts[part].lower;
        self.lower += lower.saturating_sub(*known);
        *known = lower.max(*known);
        self.publish(meter);
    }

    /// `literals` give each of the part's variables a value.
    pub fn offer(
        &mut self,
        part: usize,
        cost: u64,
        literals: impl Iterator<Item = Lit>,
        meter: &mut Meter,
    ) {
        let known = &mut self.accounts[part].upper;
        if known.is_none_or(|known| cost < known) {
            self.without_assignment -= usize::from(known.is_none());
            self.upper = self.upper - known.replace(cost).unwrap_or(0) + cost;
            literals.for_each(|lit| self.assignment[lit.var().index()] = lit.is_positive());
            self.has_news = self.without_assignment == 0;
            self.publish(meter);
        }
    }

    pub fn publish(&mut self, meter: &mut Meter) {
        meter.narrow(self.gap());
        if self.has_news && self.lower < self.upper && meter.work() >= self.next_report {
            (self.report)(&self.assignment);
            self.has_news = false;
            self.next_report = meter.work() + QUIET * self.assignment.len() as u64;
        }
    }

    fn gap(&self) -> Gap {
        Gap { lower: self.lower, upper: (self.without_assignment == 0).then_some(self.upper) }
    }

    pub fn into_bounds(self) -> Bounds {
        let Gap { lower, upper } = self.gap();
        Bounds { lower, best: upper.map(|cost| (cost, self.assignment)) }
    }
}
