//! Keeps the workers on the state: each job has its own, so that none waits for another.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::answers::Answers;
use super::jobs::{JobControl, JobView, OnNews, Outcome, use_job, use_request};
use crate::app::state::{Action, Dispatch, Replies, Search, State};
use crate::figure::Shared;
use crate::link::OrderChoice;
use crate::view::Finding;
use crate::worker::{Job, Request, count_at_once};

/// The other answers wait for the main one, which then has a core to itself, but no longer than this.
const HEAD_START_MS: u32 = 1500;
const BEFORE_WARMING_UP_MS: u32 = 150;
/// Orders that nobody has asked for are looked for once the page has been idle for so long, and only
/// in a graph of up to so many vertices and edges.
const BEFORE_LOOKING_MS: u32 = 400;
const LARGEST_UNASKED: usize = 100_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum JobKind {
    Text,
    Answer,
    /// What the view on show needs.
    Detail,
    /// For the orders that are chosen, or for the verdict on show.
    Search,
    /// Nothing on screen waits for it.
    Unasked,
}

#[derive(Clone, PartialEq)]
pub struct Jobs {
    pub answers: Answers,
    pub detail: JobView,
    pub handout: JobView,
    /// The orders that are being looked for.
    pub awaited: Vec<OrderChoice>,
    /// Every job, the one whose progress matters most first.
    pub all: Vec<(JobKind, JobView, JobControl)>,
}

#[hook]
pub fn use_jobs(state: &State, dispatch: &Dispatch) -> Jobs {
    let (written, quiet) = (state.written(), OnNews::noop);
    let text = use_job(state.text_job.clone(), written.clone(), after_text(dispatch));
    let main_request = use_request(state.main_request());
    let main = use_job(main_request.clone(), written.clone(), quiet());
    let is_overdue = use_lasting(main_request.clone(), main.0.is_running(), HEAD_START_MS);
    let may_follow = is_overdue || main.0.outcome == Some(Outcome::Done);
    let others_request =
        use_request(state.settled_request(Job::OtherAnswers).filter(|_| may_follow));
    let others = use_job(others_request, written.clone(), quiet());
    let look_request = use_request(state.look_request(may_follow));
    let look = use_job(
        look_request,
        written.clone(),
        to_state(dispatch, |replies| replies.shown.is_some()),
    );
    let (detail_request, about) = state.detail_request();
    let is_sweep = |replies: &Replies| matches!(replies.finding, Some(Ok(Finding::Sweep(_))));
    let detail_request = use_request(detail_request);
    let detail = use_job(detail_request, about, to_state(dispatch, is_sweep));
    let handout_request = use_request(state.handout_request());
    let handout = use_job(handout_request, written.clone(), quiet());

    let counts = [&main.0, &others.0].map(|job| job.replies.count.as_ref()?.as_ref().ok());
    let has_no_model = counts.into_iter().flatten().any(|count| &*count.digits == "0");
    // A graph has none only for a vertex without an edge, which is no fault in its text.
    let is_conflicting = has_no_model && state.last_read.parsed.graph_form.is_none();
    let conflict_request =
        use_request(state.settled_request(Job::Conflict).filter(|_| is_conflicting));
    let conflict = use_job(conflict_request, written.clone(), quiet());
    // The solver's module is slow to arrive on a first visit, so a small count does not wait for it.
    let first_count = use_memo((written.clone(), main_request.is_some()), |(written, is_asked)| {
        is_asked.then(|| count_at_once(written)).flatten().map(Shared::new)
    });
    let answers = Answers::gather(
        state,
        &[&main.0, &others.0, &look.0, &conflict.0],
        Option::clone(&first_count),
    );

    let is_idle = others.0.outcome == Some(Outcome::Done) && !state.screen.embed;
    let is_at_leisure = use_lasting(main_request, is_idle, BEFORE_LOOKING_MS)
        && state.screen.view.follows_orders()
        && written.graph.size() <= LARGEST_UNASKED;
    let (choice, task) = (state.screen.order_choice(), state.screen.solver_task());
    let (wants_search, wants_solver) = (state.wants_search(), choice == OrderChoice::Solver);
    let is_searched = state.looks.search == Search::Unfinished && (wants_search || is_at_leisure);
    let search_request = use_request(state.settled_request(Job::Search).filter(|_| is_searched));
    let search = use_job(search_request, written.clone(), to_state(dispatch, |_| true));
    let is_retraced = state.orders_of(OrderChoice::Solver).is_none()
        && (wants_solver
            || (is_at_leisure && answers.account(task).is_some_and(|it| it.has_order)));
    let solver_request =
        use_request(state.settled_request(Job::SolverOrders(task)).filter(|_| is_retraced));
    let solver = use_job(solver_request, written, to_state(dispatch, |_| true));

    use_effect_with((is_idle && !state.screen.present, text.1.clone()), |(is_idle, control)| {
        let control = control.clone();
        let timer = is_idle.then(|| Timeout::new(BEFORE_WARMING_UP_MS, move || control.warm_up()));
        move || drop(timer)
    });
    let sources = [
        (OrderChoice::Variables, &search.0),
        (OrderChoice::Found, &search.0),
        (OrderChoice::Solver, &solver.0),
    ];
    let awaited = sources.into_iter().filter(|(_, job)| job.is_running()).map(|it| it.0).collect();
    let (detail_view, handout_view) = (detail.0.clone(), handout.0.clone());
    let asked = |is_wanted| if is_wanted { JobKind::Search } else { JobKind::Unasked };
    let all = [
        (JobKind::Text, text),
        (JobKind::Detail, detail),
        (JobKind::Answer, main),
        (asked(wants_solver), solver),
        (asked(wants_search), search),
        (JobKind::Answer, others),
        (JobKind::Detail, look),
        (JobKind::Detail, conflict),
        (JobKind::Detail, handout),
    ];
    let all = all.map(|(kind, (view, control))| (kind, view, control)).into();
    Jobs { answers, detail: detail_view, handout: handout_view, awaited, all }
}

fn after_text(dispatch: &Dispatch) -> OnNews {
    let dispatch = dispatch.clone();
    Callback::from(move |(request, outcome, replies)| match outcome {
        Outcome::Running(_) => {}
        Outcome::Failed(reason) => dispatch.send(Action::TextJobDone(request, Err(reason))),
        Outcome::Done | Outcome::Cancelled => {
            dispatch.send(Action::TextJobDone(request, Ok(replies)))
        }
    })
}

/// Tells the state of the replies that it `needs`, since every action redraws the page.
fn to_state(dispatch: &Dispatch, needs: fn(&Replies) -> bool) -> OnNews {
    let dispatch = dispatch.clone();
    Callback::from(move |(request, outcome, replies): (_, _, Shared<Replies>)| {
        let ending = match outcome {
            Outcome::Running(_) => None,
            Outcome::Done => Some(Search::Finished),
            Outcome::Cancelled | Outcome::Failed(_) => Some(Search::Stopped),
        };
        if needs(&replies) {
            dispatch.send(Action::Heard(request, replies, ending));
        }
    })
}

/// Whether `holds` has once lasted for so many milliseconds during this request.
#[hook]
fn use_lasting(request: Option<Shared<Request>>, holds: bool, milliseconds: u32) -> bool {
    let lasted = use_state_eq(|| None);
    let set_lasted = lasted.setter();
    use_effect_with((request.clone(), holds), move |(request, holds)| {
        let request = request.clone();
        let timer = holds.then(|| Timeout::new(milliseconds, move || set_lasted.set(request)));
        move || drop(timer)
    });
    request.is_some() && *lasted == request
}
