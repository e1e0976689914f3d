//! The answers that the page may show.
//!
//! Invariant: an `Answers` holds its formula together with the results that were computed for it, and
//! holds neither unless that formula is the text in the editor. Whatever shows a result takes both
//! from here.

use std::rc::Rc;

use super::jobs::{JobView, Outcome};
use crate::app::state::{Known, Replies, Search, Standing, State, Status};
use crate::figure::Shared;
use crate::link::Parsed;
use crate::order::Analysis;
use crate::solve::{PsValues, Task};
use crate::view::{Board, Found};
use crate::worker::{Account, Cost, Count};

#[derive(Clone, Default, PartialEq)]
pub struct Answers {
    pub parsed: Option<Shared<Parsed>>,
    pub count: Known<Count>,
    pub weighted_count: Known<Count>,
    pub cost: Known<Cost>,
    pub standing: Option<Standing>,
    /// Lines that cannot all hold, though they can without any one of them.
    pub conflict: Option<Rc<Vec<u32>>>,
    /// The formula in the orders that are chosen, once it is; `width` is about that.
    pub shown: Option<Shared<Analysis>>,
    pub width: Known<PsValues>,
    /// The best orders so far, with what is proved of the least k.
    pub found: Option<Shared<Found>>,
    pub is_searching: bool,
    /// The bars on screen, if they are moved by hand.
    pub board: Option<Shared<Board>>,
    /// Whether what is missing will stay so.
    pub is_stopped: bool,
}

impl Answers {
    /// The jobs hold only replies to their current requests, which are about the text in the editor.
    pub(super) fn gather(
        state: &State,
        jobs: &[&JobView],
        first_count: Option<Shared<Count>>,
    ) -> Self {
        fn first<T>(jobs: &[&JobView], field: impl Fn(&Replies) -> &Option<T>) -> Option<T>
        where
            T: Clone,
        {
            jobs.iter().find_map(|job| field(&job.replies).clone())
        }
        if state.status != Status::Current {
            return Self { is_stopped: state.text_job.is_none(), ..Self::default() };
        }
        let shown = state.is_up_to_date().then(|| state.analysis());
        Self {
            parsed: Some(state.last_read.parsed.clone()),
            count: first(jobs, |replies| &replies.count).or(first_count.map(Ok)),
            weighted_count: first(jobs, |replies| &replies.weighted_count),
            cost: first(jobs, |replies| &replies.cost),
            standing: first(jobs, |replies| &replies.standing),
            conflict: first(jobs, |replies| &replies.conflict),
            width: first(jobs, |replies| &replies.width).filter(|_| shown.is_some()),
            shown,
            found: state.looks.found.clone(),
            is_searching: state.looks.search == Search::Unfinished,
            board: state.subject().board(),
            is_stopped: jobs
                .iter()
                .any(|job| matches!(job.outcome, Some(Outcome::Cancelled | Outcome::Failed(_)))),
        }
    }

    pub fn is_of_graph(&self) -> bool {
        self.parsed.as_ref().is_some_and(|parsed| parsed.graph_form.is_some())
    }

    /// How the answer to this task was reached, once it has been.
    pub fn account(&self, task: Task) -> Option<&Account> {
        match task {
            Task::Count => Some(&self.count.as_ref()?.as_ref().ok()?.method),
            Task::MaxSat => Some(&self.cost.as_ref()?.as_ref().ok()?.method),
        }
    }
}
