//! The answers that the page may show.
//!
//! Invariant: an `Answers` holds its formula together with the results that were computed for it, and
//! holds neither unless that formula is the text in the editor. Whatever shows a result takes both
//! from here.

use super::model::State;
use crate::budget::OverBudget;
use crate::document::{OrderChoice, Parsed};
use crate::figure::Shared;
use crate::job::{
    Account, Count, Ending, FindConflict, Found, Known, MaxSatRun, MeasureWidth, Question,
};
use crate::order::Analysis;
use crate::solve::{PsValues, Task, Weighing};
use crate::view::ViewId;
use crate::view::views::intervals::Board;

/// How far the search for orders has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Search {
    #[default]
    Unfinished,
    Stopped,
    Finished,
}

#[derive(Clone, Default, PartialEq)]
pub struct Answers {
    pub parsed: Option<Shared<Parsed>>,
    /// The written formula with the variables that the user has hidden, which the counts are of.
    pub projected: Option<Shared<Analysis>>,
    pub count: Known<Count>,
    pub weighted_count: Known<Count>,
    pub maxsat: MaxSatRun,
    /// Lines that cannot all hold, though they can without any one of them.
    pub conflict: Option<Shared<Vec<u32>>>,
    /// The formula in the orders that are chosen, once it is. The width is that of these orders.
    pub shown: Option<Shared<Analysis>>,
    /// The ps-values, where the table is on show.
    pub width: Option<Known<PsValues>>,
    /// The best orders so far, with what is proved of the least k.
    pub found: Option<Shared<Found>>,
    pub search: Search,
    /// The bars on screen, if they are moved by hand.
    pub board: Option<Shared<Board>>,
    /// Whether what is missing will stay so.
    pub is_stopped: bool,
}

impl State {
    /// What is known of the text in the editor.
    pub fn answers(&self) -> Answers {
        let subject = self.subject();
        let is_stopped = !self.stopped().is_empty();
        let Some(parsed) = subject.reading.current().filter(|_| !self.is_importing()) else {
            let is_stopped = is_stopped || subject.reading.job().is_none();
            return Answers { is_stopped, ..Answers::default() };
        };
        let results = subject.results;
        let width = subject.look.map(|look| MeasureWidth(subject.source(), look.clone()));
        let screen = self.screen();
        Answers {
            parsed: Some(parsed.clone()),
            projected: Some(subject.projected(subject.written())),
            count: subject.count(Weighing::Uniform, &[]),
            weighted_count: subject.count(Weighing::ByLiterals, &[]),
            maxsat: subject.maxsat(),
            conflict: results.get(&FindConflict(subject.source())),
            shown: subject.look.map(|_| subject.shown.clone()),
            width: self
                .shows_width()
                .then(|| width.and_then(|job| results.get(&job)).as_deref().cloned()),
            found: subject.found(),
            search: match results.ending(&subject.search()) {
                None => Search::Unfinished,
                Some(Ending::Done) => Search::Finished,
                Some(Ending::Cancelled | Ending::Failed(_)) => Search::Stopped,
            },
            board: match screen.view {
                ViewId::Intervals => screen.views.intervals.board(subject),
                _ => None,
            },
            is_stopped,
        }
    }

    /// Whether the width of the orders on screen stands among the answers. The solver's sweep tells its own.
    pub(super) fn shows_width(&self) -> bool {
        self.screen().view == ViewId::Tables
            && !matches!(self.screen().orders, OrderChoice::Solver(_))
    }

    /// How the answer to this task was reached, once it has been.
    pub fn account(&self, task: Task) -> Option<Account> {
        let subject = self.subject();
        let answers = Answers {
            count: subject.count(Weighing::Uniform, &[]),
            maxsat: subject.maxsat(),
            ..Answers::default()
        };
        answers.account(task).cloned()
    }
}

impl Answers {
    /// Whether the text was read as a graph.
    pub fn is_of_graph(&self) -> bool {
        self.parsed.as_ref().is_some_and(|parsed| parsed.graph_form.is_some())
    }

    /// Whether the MaxSAT cost says anything that the count does not. While the answers are hidden,
    /// its being there must not give away that the formula has no model.
    pub fn has_telling_cost(&self, hides_answers: bool) -> bool {
        let Some(parsed) = self.parsed.as_ref().filter(|_| !self.is_of_graph()) else {
            return false;
        };
        let has_model =
            self.count.as_ref().and_then(|count| Some(&*count.as_ref().ok()?.digits != "0"));
        let is_paid = match (&self.maxsat.cost, &self.maxsat.bounds) {
            (Some(Ok(cost)), _) => cost.optimum.as_ref().is_none_or(|best| best.cost > 0),
            (_, bounds) => has_model.map_or(bounds.is_some(), |has_model| !has_model),
        };
        parsed.analysis.formula.is_weighted() || (is_paid && !hides_answers)
    }

    /// How the answer that the file is there for was reached, or why it was not.
    pub fn main_account(&self) -> Option<Result<&Account, OverBudget>> {
        let count = match Question::main(&self.parsed.as_ref()?.analysis.formula) {
            Question::Count(Weighing::Uniform) => &self.count,
            Question::Count(Weighing::ByLiterals) => &self.weighted_count,
            Question::MaxSat => {
                let cost = self.maxsat.cost.as_ref()?.as_ref();
                return Some(cost.map(|cost| &cost.method).map_err(|over| *over));
            }
        };
        Some(count.as_ref()?.as_ref().map(|count| &count.method).map_err(|over| *over))
    }

    /// How the answer to this task was reached, once it has been.
    pub fn account(&self, task: Task) -> Option<&Account> {
        match task {
            Task::Count => Some(&self.count.as_ref()?.as_ref().ok()?.method),
            Task::MaxSat => Some(&self.maxsat.cost.as_ref()?.as_ref().ok()?.method),
        }
    }
}
