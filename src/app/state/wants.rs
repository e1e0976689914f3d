//! The jobs that a state wants, as a pure function of it.

use std::rc::Rc;

use super::action::Dialog;
use super::model::State;
use crate::document::{OrderChoice, Permutation};
use crate::job::{
    Ending, FindConflict, MainAnswer, MeasureWidth, Question, Request, Retrace, SearchOrders,
};
use crate::solve::{Task, Weighing};
use crate::view::{Status, ViewId};
use crate::work::Mode;
use crate::worker::{MakeHandout, MarkLinks, SentCourse, WarmUp};

/// Orders that nobody has asked for are looked for only in a graph of up to so many vertices and edges.
const LARGEST_UNASKED: usize = 2000;

/// How soon a job is to run, the most urgent first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Urgency {
    /// Nothing can be shown or saved before the job has ended.
    Text,
    /// The job gives the answer that the file is there for.
    Answer,
    /// The view on show waits for the job.
    View,
    /// Something beside the view waits for the job.
    Secondary,
    /// Nothing waits for the job, so it runs only when no other does.
    Idle,
    /// The job is not to run, but what is known of it is kept.
    Never,
}

/// What the page says that it is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    Reading,
    Solving,
    Searching,
    Working,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Want {
    pub request: Request,
    pub urgency: Urgency,
    pub activity: Activity,
}

/// A list of wants in which each job stands once, with its greatest urgency.
#[derive(Default)]
struct Wants(Vec<Want>);

impl Wants {
    fn add(&mut self, job: impl Into<Request>, urgency: Urgency, activity: Activity) {
        let request = job.into();
        if self.0.iter().any(|want| want.request == request && want.urgency <= urgency) {
            return;
        }
        self.0.retain(|want| want.request != request);
        let place = self.0.partition_point(|want| want.urgency <= urgency);
        self.0.insert(place, Want { request, urgency, activity });
    }
}

impl State {
    /// Every job whose result the state has a use for, the most urgent first.
    pub fn wants(&self) -> Vec<Want> {
        let mut wants = Wants::default();
        for errand in &self.errands {
            let activity =
                if errand.download.is_some() { Activity::Working } else { Activity::Reading };
            wants.add(errand.request.clone(), Urgency::Text, activity);
        }
        if let Some(job) = self.rewriting_job() {
            wants.add(job, Urgency::Text, Activity::Working);
        }
        // The figures of a page of notes have jobs of their own, and no other formula is on show.
        if self.screen().view == ViewId::Handout {
            self.want_course_jobs(&mut wants);
            return wants.0;
        }
        if self.is_rewriting_by_drag {
            return wants.0;
        }
        match self.workspace.reading().job() {
            Some(job) => {
                wants.add(MainAnswer(job.0.clone()), Urgency::Answer, Activity::Solving);
                wants.add(job, Urgency::Text, Activity::Reading);
                // The search outlasts the reading if the graph turns out to be the same.
                wants.add(self.subject().search(), Urgency::Never, Activity::Searching);
            }
            None => {
                self.want_answers(&mut wants);
                self.want_orders(&mut wants);
            }
        }
        for job in self.workspace.view_jobs() {
            let finds_orders =
                job.get::<SearchOrders>().is_some() || job.get::<Retrace>().is_some();
            let activity = if finds_orders { Activity::Searching } else { Activity::Working };
            wants.add(job, Urgency::View, activity);
        }
        self.want_course_jobs(&mut wants);
        if self.mode == Mode::Workbench {
            wants.add(WarmUp, Urgency::Idle, Activity::Working);
        }
        wants.0
    }

    /// The wants that are to run and have not ended.
    pub fn pending(&self) -> Vec<Want> {
        let results = self.workspace.results();
        let mut wants = self.wants();
        wants.retain(|it| it.urgency != Urgency::Never && results.ending_of(&it.request).is_none());
        wants
    }

    /// The wants that the user waits for and that were cancelled or have failed, with their endings.
    /// A stopped search is not among them, since its own view offers to start it again.
    pub fn stopped(&self) -> Vec<(Want, Ending)> {
        let stopped = |want: Want| {
            let ending = self.workspace.results().ending_of(&want.request)?.clone();
            let is_awaited = want.urgency < Urgency::Idle && want.activity != Activity::Searching;
            (is_awaited && ending != Ending::Done).then_some((want, ending))
        };
        self.wants().into_iter().filter_map(stopped).collect()
    }

    fn want_answers(&self, wants: &mut Wants) {
        let subject = self.subject();
        // The answers of the last good text are not shown, but they are back as soon as that text is.
        let is_shown = subject.reading.status == Status::Current;
        let when = |urgency| if is_shown { urgency } else { Urgency::Never };
        let main = subject.request_for(subject.main_question());
        wants.add(main, when(Urgency::Answer), Activity::Solving);
        wants.add(MainAnswer(subject.source()), Urgency::Never, Activity::Solving);

        let has_weights = subject.written().formula.literal_weights.is_some();
        let weighted = has_weights.then_some(Question::Count(Weighing::ByLiterals));
        for question in
            weighted.into_iter().chain([Question::Count(Weighing::Uniform), Question::MaxSat])
        {
            wants.add(subject.request_for(question), when(Urgency::Secondary), Activity::Solving);
        }
        if let Some(look) = subject.look
            && self.shows_width()
        {
            let job = MeasureWidth(subject.source(), look.clone());
            wants.add(job, when(Urgency::Secondary), Activity::Working);
        }
        let count = subject.count(Weighing::Uniform, &[]);
        // A graph has no model only for a vertex without an edge, which is no fault in its text.
        if count.and_then(Result::ok).is_some_and(|count| &*count.digits == "0")
            && subject.reading.parsed.graph_form.is_none()
        {
            wants.add(FindConflict(subject.source()), when(Urgency::Secondary), Activity::Working);
        }
    }

    /// The k of each choice of orders stands on its button, which is worth a search on a small formula.
    fn want_orders(&self, wants: &mut Wants) {
        let subject = self.subject();
        let has_orders = self.screen().basis().follows_orders();
        let is_worthwhile = has_orders
            && self.mode != Mode::Embedded
            && subject.written().graph.size() <= LARGEST_UNASKED;
        let unasked = if is_worthwhile { Urgency::Idle } else { Urgency::Never };
        let is_graph = subject.reading.parsed.graph_form.is_some();
        let tells_least_k = has_orders && (self.workspace.tells_least_k() || is_graph);
        let urgency = if tells_least_k { Urgency::Secondary } else { unasked };
        wants.add(subject.search(), urgency, Activity::Searching);
        for task in [Task::Count, Task::MaxSat] {
            let has_order = self.account(task).is_some_and(|account| account.has_order);
            let urgency =
                if has_order && task == self.solver_task() { unasked } else { Urgency::Never };
            wants.add(Retrace(subject.solved(task), task), urgency, Activity::Searching);
        }
    }

    fn want_course_jobs(&self, wants: &mut Wants) {
        if let Some(job) = self.marking_job() {
            wants.add(job, Urgency::View, Activity::Working);
        }
        if let Some(job) = self.handout_job() {
            // Only the list of slides has a button to print. Elsewhere the browser's own can wait.
            let view = self.screen().view;
            let has_button = view == ViewId::Course && !self.is_on_title_page();
            let urgency = match self.mode {
                _ if view == ViewId::Handout => Urgency::View,
                Mode::Workbench if has_button => Urgency::View,
                Mode::Workbench | Mode::Presenting => Urgency::Idle,
                Mode::Embedded => Urgency::Never,
            };
            wants.add(job, urgency, Activity::Working);
        }
    }

    /// The job that marks the pasted links, while those are on show.
    pub fn marking_job(&self) -> Option<MarkLinks> {
        let is_wanted = self.screen().view == ViewId::Marks && !self.pasted_links.is_empty();
        let course = SentCourse(self.course.clone()?);
        is_wanted.then(|| MarkLinks(course, self.pasted_links.clone()))
    }

    /// The job that makes the handout of the course. It waits while a slide is being edited.
    pub fn handout_job(&self) -> Option<MakeHandout> {
        if matches!(self.dialog, Some(Dialog::Slide(_))) {
            return None;
        }
        Some(MakeHandout(SentCourse(self.course.clone()?)))
    }

    /// The answer whose orders count as the solver's.
    pub fn solver_task(&self) -> Task {
        match self.screen().orders {
            OrderChoice::Solver(task) => task,
            _ => self.screen().views.tables.task,
        }
    }

    pub(super) fn cancel(&mut self) {
        let pending = self.pending();
        self.workspace.update_results(|results| {
            pending.iter().for_each(|want| results.end(&want.request, Ending::Cancelled));
        });
    }

    pub(super) fn run_again(&mut self) {
        let stopped = self.stopped();
        self.workspace.update_results(|results| {
            stopped.iter().for_each(|(want, _)| results.restart(&want.request));
        });
    }

    /// Deals with chosen orders whose job has ended early. Those that it had reached are kept, so that
    /// a link shows the same ones, and without any the orders as written come back.
    pub(super) fn follow_stopped_orders(&mut self) {
        let subject = self.subject();
        let choice = subject.arrangement.choice;
        let Some(job) = subject.chosen_order_job() else { return };
        let Some(ending) = subject.results.ending_of(&job) else { return };
        match subject.orders_of(choice) {
            _ if subject.reading.current().is_none() => {}
            None => {
                self.workspace.choose_orders(OrderChoice::Written);
                self.tell("Those orders were not found, so these are your own.");
            }
            Some(orders) if choice == OrderChoice::Found && *ending != Ending::Done => {
                let kept = Some(Rc::new(Permutation::of(&orders)));
                self.workspace.update(|own| own.document.focus.kept_orders = kept);
            }
            Some(_) => {}
        }
    }
}
