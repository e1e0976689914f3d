//! The latest reply of each kind to one request.

use std::rc::Rc;

use crate::budget::OverBudget;
use crate::figure::Shared;
use crate::input::Diagnostic;
use crate::link::Parsed;
use crate::order::{Analysis, Orders};
use crate::solve::PsValues;
use crate::view::{Finding, Found};
use crate::worker::{Cost, Count, Marks, Opened, Printed, Reply, Solution};

/// An answer, unless it has not come.
pub type Known<T> = Option<Result<Shared<T>, OverBudget>>;

/// What a MaxSAT run has shown before its end. A run that starts again takes nothing back.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Standing {
    pub lower: u64,
    pub best: Option<Shared<Solution>>,
    /// The cost of the first assignment, from which the bounds have closed in.
    pub first_upper: u64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Replies {
    pub handout: Option<Shared<Vec<Printed>>>,
    pub marks: Option<Shared<Marks>>,
    pub opened: Option<Result<Shared<Opened>, String>>,
    pub read: Option<Result<Shared<Parsed>, Diagnostic>>,
    pub text: Option<Result<Rc<str>, String>>,
    pub count: Known<Count>,
    pub weighted_count: Known<Count>,
    pub cost: Known<Cost>,
    pub standing: Option<Standing>,
    pub width: Known<PsValues>,
    pub conflict: Option<Rc<Vec<u32>>>,
    pub shown: Option<Shared<Analysis>>,
    pub finding: Option<Result<Finding, OverBudget>>,
    pub by_vars: Option<Rc<Orders>>,
    pub found: Option<Shared<Found>>,
    pub orders: Option<Result<Rc<Orders>, OverBudget>>,
}

impl Replies {
    pub fn add(&mut self, reply: Reply) {
        match reply {
            Reply::Progress(_) => {}
            Reply::Handout(handout) => self.handout = Some(handout.into()),
            Reply::Marks(marks) => self.marks = Some(marks.into()),
            Reply::Opened(opened) => self.opened = Some(opened.map(Shared::from)),
            Reply::Read(parsed) => self.read = Some(parsed.map(Shared::from)),
            Reply::Text(text) => self.text = Some(text),
            Reply::Count(count) => self.count = Some(count.map(Shared::from)),
            Reply::WeightedCount(count) => self.weighted_count = Some(count.map(Shared::from)),
            Reply::Cost(cost) => self.cost = Some(cost.map(Shared::from)),
            Reply::Bounds { lower, better } => {
                let standing = self.standing.get_or_insert_default();
                standing.lower = standing.lower.max(lower);
                let is_better =
                    |new: &Rc<Solution>| standing.best.iter().all(|old| new.cost < old.cost);
                if let Some(better) = better.filter(is_better) {
                    standing.first_upper = standing.first_upper.max(better.cost);
                    standing.best = Some(better.into());
                }
            }
            Reply::Width(values) => self.width = Some(values.map(Shared::from)),
            Reply::Conflict(lines) => self.conflict = Some(lines),
            Reply::Shown(analysis) => self.shown = Some(analysis.into()),
            Reply::Finding(finding) => self.finding = Some(finding),
            Reply::VarOrders(orders) => self.by_vars = Some(orders),
            Reply::Found(found) => self.found = Some(found.into()),
            Reply::Orders(orders) => self.orders = Some(orders),
        }
    }
}
