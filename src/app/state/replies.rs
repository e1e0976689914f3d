//! The latest reply of each kind to one request.

use std::rc::Rc;

use crate::budget::OverBudget;
use crate::course::Node;
use crate::figure::Shared;
use crate::gallery::expansion::Overview;
use crate::input::Diagnostic;
use crate::link::Course;
use crate::link::Parsed;
use crate::order::Orders;
use crate::order::search::Witness;
use crate::solve::{CutPicture, PsValues, Survey};
use crate::worker::{Cost, Count, Marks, Opened, Preview, Printed, Remarks, Reply, Solution};

type Answer<T> = Option<Result<Shared<T>, OverBudget>>;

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
    pub tour: Option<Rc<Course>>,
    pub remarks: Option<Shared<Remarks>>,
    pub handout: Option<Shared<Vec<Printed>>>,
    pub document: Option<Rc<Vec<Node>>>,
    pub marks: Option<Shared<Marks>>,
    pub opened: Option<Result<Shared<Opened>, String>>,
    pub read: Option<Result<Shared<Parsed>, Diagnostic>>,
    pub text: Option<Result<Rc<str>, String>>,
    pub count: Answer<Count>,
    pub weighted_count: Answer<Count>,
    pub cost: Answer<Cost>,
    pub standing: Option<Standing>,
    pub width: Answer<PsValues>,
    pub picture: Answer<CutPicture>,
    pub survey: Option<Result<Option<Shared<Survey>>, OverBudget>>,
    pub expanded: Option<Option<Shared<Overview>>>,
    pub orders: Option<Shared<Orders>>,
    /// Each k that a search has reached, falling.
    pub ks: Vec<usize>,
    pub preview: Answer<Preview>,
    pub witness: Option<Result<Option<Shared<Witness>>, OverBudget>>,
}

impl Replies {
    pub fn add(&mut self, reply: Reply) {
        match reply {
            Reply::Progress(_) => {}
            Reply::Tour(tour) => self.tour = Some(tour.0),
            Reply::Remarks(remarks) => self.remarks = Some(remarks.into()),
            Reply::Handout(handout) => self.handout = Some(handout.into()),
            Reply::Document(nodes) => self.document = Some(nodes),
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
            Reply::Picture(picture) => self.picture = Some(picture.map(Shared::from)),
            Reply::Survey(survey) => {
                self.survey = Some(survey.map(|found| found.map(Shared::from)))
            }
            Reply::Expanded(overview) => self.expanded = Some(overview.map(Shared::from)),
            Reply::Orders(orders) => {
                self.ks.push(orders.merge.k());
                self.ks.dedup();
                self.orders = Some(orders.into());
            }
            Reply::Preview(preview) => self.preview = Some(preview.map(Shared::from)),
            Reply::Witness(witness) => {
                self.witness = Some(witness.map(|found| found.map(Shared::from)))
            }
        }
    }
}
