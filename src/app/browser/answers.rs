//! Keeps the workers on the state: each job has its own, so that none waits for another.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::jobs::{JobControl, JobView, Outcome, use_job, use_request};
use crate::app::state::{Action, Dispatch, Replies, Standing, State, Status};
use crate::budget::OverBudget;
use crate::figure::Shared;
use crate::order::Analysis;
use crate::solve::PsValues;
use crate::worker::{Cost, Count, Job, Request};

/// The other answers wait for the main one, which then has a core to itself, but no longer than this.
const HEAD_START_MS: u32 = 1500;
const BEFORE_WARMING_UP_MS: u32 = 150;

/// An answer, perhaps about an earlier text.
#[derive(Debug)]
pub struct Known<T> {
    pub value: Result<Shared<T>, OverBudget>,
    pub is_current: bool,
}

impl<T> Clone for Known<T> {
    fn clone(&self) -> Self {
        Self { value: self.value.clone(), is_current: self.is_current }
    }
}

impl<T> PartialEq for Known<T> {
    fn eq(&self, other: &Self) -> bool {
        (&self.value, self.is_current) == (&other.value, other.is_current)
    }
}

impl<T> Known<T> {
    pub fn current(known: &Option<Self>) -> Option<Result<Shared<T>, OverBudget>> {
        known.as_ref().filter(|known| known.is_current).map(|known| known.value.clone())
    }
}

#[derive(Clone, PartialEq)]
pub struct Answers {
    pub count: Option<Known<Count>>,
    pub weighted_count: Option<Known<Count>>,
    pub cost: Option<Known<Cost>>,
    /// Only for the text in the editor.
    pub standing: Option<Standing>,
    pub width: Option<Known<PsValues>>,
    /// What `width` is about.
    pub measured: Option<Shared<Analysis>>,
    pub is_running: bool,
}

impl Answers {
    fn gather(main: &JobView, others: &JobView, is_read: bool) -> Self {
        fn pick<T>(
            jobs: [&JobView; 2],
            is_read: bool,
            field: impl Fn(&Replies) -> &Option<Result<Shared<T>, OverBudget>>,
        ) -> Option<Known<T>> {
            let known = |job: &JobView| {
                Some(Known {
                    value: field(&job.replies).clone()?,
                    is_current: is_read && job.is_current,
                })
            };
            jobs.into_iter().filter_map(known).max_by_key(|known| known.is_current)
        }
        let jobs = [others, main];
        Self {
            count: pick(jobs, is_read, |replies| &replies.count),
            weighted_count: pick(jobs, is_read, |replies| &replies.weighted_count),
            cost: pick(jobs, is_read, |replies| &replies.cost),
            standing: jobs
                .iter()
                .find_map(|job| job.current()?.standing.clone())
                .filter(|_| is_read),
            width: pick(jobs, is_read, |replies| &replies.width),
            measured: others.analysis.clone(),
            is_running: main.is_running() || others.is_running(),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum JobKind {
    Search,
    Text,
    /// What the view on show needs.
    Detail,
    Answer,
}

#[derive(Clone, PartialEq)]
pub struct Jobs {
    pub answers: Answers,
    pub detail: JobView,
    pub search: JobView,
    pub course: JobView,
    /// Every job, the one whose progress matters most first.
    pub all: Vec<(JobKind, JobView, JobControl)>,
}

#[hook]
pub fn use_jobs(state: &State, dispatch: &Dispatch) -> Jobs {
    let after_text = dispatch.callback(|(request, outcome, replies)| match outcome {
        Outcome::Failed(reason) => Action::TextJobDone(request, Err(reason)),
        _ => Action::TextJobDone(request, Ok(replies)),
    });
    let for_search = dispatch.clone();
    let after_search = Callback::from(move |(request, outcome, replies)| {
        if let Outcome::Failed(reason) = outcome {
            for_search.send(Action::warn(reason));
        }
        for_search.send(Action::SearchDone(request, replies));
    });
    let main_request = use_request(state.main_request());
    let main = use_job(main_request.clone(), state.analysis(), Callback::noop());
    let is_overdue = use_overdue(main_request, main.0.is_running());
    let may_follow = is_overdue || main.0.outcome == Some(Outcome::Done);
    let others_request =
        use_request(state.settled_request(Job::OtherAnswers).filter(|_| may_follow));
    let others = use_job(others_request, state.analysis(), Callback::noop());
    let detail_request = use_request(state.detail_request());
    let detail = use_job(detail_request, state.analysis(), Callback::noop());
    let text = use_job(state.text_job.clone(), state.analysis(), after_text);
    let search = use_job(state.search.clone(), state.analysis(), after_search);

    let course_request = use_request(state.course_request());
    let course = use_job(course_request, state.analysis(), Callback::noop());
    let for_tour = dispatch.clone();
    use_effect_with(course.0.replies.tour.clone().filter(|_| state.tour.is_none()), move |tour| {
        tour.iter().for_each(|tour| for_tour.send(Action::TourLoaded(tour.clone())));
    });

    let is_idle = others.0.outcome == Some(Outcome::Done) && !state.screen.is_bare();
    use_effect_with((is_idle, text.1.clone()), |(is_idle, control)| {
        let control = control.clone();
        let timer = is_idle.then(|| Timeout::new(BEFORE_WARMING_UP_MS, move || control.warm_up()));
        move || drop(timer)
    });
    let answers = Answers::gather(&main.0, &others.0, state.status == Status::Current);
    let (detail_view, search_view) = (detail.0.clone(), search.0.clone());
    let all = [
        (JobKind::Search, search),
        (JobKind::Text, text),
        (JobKind::Detail, detail),
        (JobKind::Answer, main),
        (JobKind::Answer, others),
        (JobKind::Detail, course.clone()),
    ];
    Jobs {
        answers,
        detail: detail_view,
        search: search_view,
        course: course.0,
        all: all.map(|(kind, (view, control))| (kind, view, control)).into(),
    }
}

/// Whether the request has run for longer than its head start.
#[hook]
fn use_overdue(request: Option<Shared<Request>>, is_running: bool) -> bool {
    let overdue = use_state_eq(|| None);
    let set_overdue = overdue.setter();
    use_effect_with((request.clone(), is_running), move |(request, is_running)| {
        let request = request.clone();
        let timer =
            is_running.then(|| Timeout::new(HEAD_START_MS, move || set_overdue.set(request)));
        move || drop(timer)
    });
    request.is_some() && *overdue == request
}
