//! What the page asks and what a worker answers. Large numbers travel as decimal text.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::edit::Edit;
use super::teaching::{Marks, Printed, Remarks, SentCourse};
use crate::budget::{OverBudget, Progress};
use crate::course::Node;
use crate::formula::{ClauseId, Lit, Var};
use crate::gallery::Recipe;
use crate::gallery::expansion::Overview;
use crate::input::{Diagnostic, Dialect};
use crate::link::{Parsed, Proof, Source};
use crate::order::Analysis;
use crate::order::Orders;
use crate::order::search::{Keep, Witness};
use crate::solve::{Cell, CutPicture, PsValues, Survey, Task, Weighing};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Request {
    /// Unpack and decode a file.
    Open {
        name: String,
        #[serde(with = "serde_bytes")]
        bytes: Vec<u8>,
    },
    Generate(Recipe),
    /// Run the solver's inner loops for a moment. A browser optimises only code that has run, and
    /// all workers share the result.
    WarmUp,
    About(Source, Job),
    /// Its remarks and its handout; `None` for the tour.
    PrepareCourse(Option<SentCourse>),
    WriteCourse(SentCourse),
    /// With the text that has the students' links.
    Mark(SentCourse, Rc<str>),
    Proof(Proof),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Job {
    Read,
    Edit(Edit),
    /// What the file is there for: the optimum of a WCNF, and otherwise its count, weighted or not.
    MainAnswer,
    /// The rest of the count, the optimum and the ps-values, each as soon as it is known.
    OtherAnswers,
    Picture {
        task: Task,
        step: usize,
        cell: Option<Cell>,
    },
    Models(Models),
    Expand,
    Order(Keep),
    /// The ordering that gives this answer.
    SolverOrder(Task),
    Witness,
    Export(Export),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Models {
    pub fixed: Vec<Lit>,
    pub weighing: Weighing,
    pub sample_count: usize,
    pub seed: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Export {
    /// As DIMACS CNF or as WCNF, with a unit clause for each of these fixed literals.
    Formula(Dialect, Vec<Lit>),
    Samples(Models),
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Opened {
    pub text: Rc<str>,
    pub dialect: Option<Dialect>,
    /// From a saved-work file: the rest of its state, as a saved-work file without the text.
    pub saved: Option<String>,
    pub warning: Option<String>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Count {
    /// A whole number, or a fraction for a weighted count.
    pub digits: Rc<str>,
    /// To six digits, as in `-1.37729e-5`.
    pub rounded: String,
    pub method: Account,
}

/// How an answer was reached.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Account {
    /// With the time that it took.
    pub words: String,
    /// Whether there is an ordering to view.
    pub has_order: bool,
}

/// An assignment that satisfies the hard clauses.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Solution {
    pub cost: u64,
    pub assignment: Vec<bool>,
    pub falsified: Vec<ClauseId>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Cost {
    /// `None` if the hard clauses conflict.
    pub optimum: Option<Rc<Solution>>,
    pub method: Account,
}

/// The formula in other orders, to look at before the text is changed.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Preview {
    pub analysis: Rc<Analysis>,
    pub vars: Vec<Var>,
    pub clauses: Vec<ClauseId>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Reply {
    Progress(Progress),
    Tour(SentCourse),
    Remarks(Rc<Remarks>),
    Handout(Rc<Vec<Printed>>),
    Marks(Rc<Marks>),
    Document(Rc<Vec<Node>>),
    Opened(Result<Rc<Opened>, String>),
    Read(Result<Rc<Parsed>, Diagnostic>),
    /// The text after an edit or as exported, or why there is none.
    Text(Result<Rc<str>, String>),
    Count(Result<Rc<Count>, OverBudget>),
    WeightedCount(Result<Rc<Count>, OverBudget>),
    Cost(Result<Rc<Cost>, OverBudget>),
    /// On the way to a cost: nothing costs less than `lower`, and perhaps a better assignment.
    Bounds {
        lower: u64,
        better: Option<Rc<Solution>>,
    },
    Width(Result<Rc<PsValues>, OverBudget>),
    Picture(Result<Rc<CutPicture>, OverBudget>),
    Survey(Result<Option<Rc<Survey>>, OverBudget>),
    /// `None` if the expansion would be too large.
    Expanded(Option<Rc<Overview>>),
    /// The best so far.
    Orders(Rc<Orders>),
    Preview(Result<Rc<Preview>, OverBudget>),
    /// `None` for an interval formula.
    Witness(Result<Option<Rc<Witness>>, OverBudget>),
}
