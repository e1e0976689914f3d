//! What the page asks and what a worker answers. Large numbers travel as decimal text.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::edit::Edit;
use super::teaching::{Marks, Printed, SentCourse};
use crate::budget::{OverBudget, Progress};
use crate::export::GraphFile;
use crate::formula::{ClauseId, Lit};
use crate::gallery::Recipe;
use crate::input::{Diagnostic, Dialect};
use crate::link::{Parsed, Source};
use crate::order::{Analysis, Look, Orders, Sketch};
use crate::solve::{PsValues, Task};
use crate::view::{Finding, Found, Models, Need};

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
    Handout(SentCourse),
    WriteCourse(SentCourse),
    /// With the text that has the students' links.
    Mark(SentCourse, Rc<str>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Job {
    Read,
    Edit(Edit),
    /// What the file is there for: the optimum of a WCNF, and otherwise its count, weighted or not.
    MainAnswer,
    /// The rest of the count and the optimum, each as soon as it is known.
    OtherAnswers,
    /// A minimal set of lines that leave no model.
    Conflict,
    /// The ps-values under this look, and before them its analysis if the page cannot make that.
    Look {
        look: Look,
        sends_analysis: bool,
    },
    Find(Look, Need),
    /// The best variable order, and the search with both orders free.
    Search,
    /// The least k of a small graph, with its proof if that comes within some seconds.
    Prove,
    SolverOrders(Task),
    Export(Export),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Export {
    /// As DIMACS CNF or as WCNF, with a unit clause for each of these fixed literals.
    Formula(Dialect, Vec<Lit>),
    Samples(Models),
    /// The text in these orders.
    Orders(Rc<Orders>),
    Graph(GraphFile, Look),
    /// As the CSV of intervals.
    Bars(Sketch),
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
    /// Whether the paper's DP took part, so that there is a sweep to follow.
    pub has_sweep: bool,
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

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Reply {
    Progress(Progress),
    Handout(Rc<Vec<Printed>>),
    Marks(Rc<Marks>),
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
    Conflict(Rc<Vec<u32>>),
    Shown(Rc<Analysis>),
    Finding(Result<Finding, OverBudget>),
    VarOrders(Rc<Orders>),
    /// The best so far.
    Found(Rc<Found>),
    /// The solver's, or those of a proof.
    Orders(Result<Rc<Orders>, OverBudget>),
}
