//! From an action to the next state.

use std::rc::Rc;

use super::action::{Action, Change, Dialog, Gesture, Origin, Rewrite, ScreenChange};
use super::derived::Derived;
use super::history::{Document, History};
use super::lessons::Lesson;
use super::model::{LastRead, READ_AT_ONCE, State, Status};
use super::stepping::SPEEDS;
use crate::figure::Shared;
use crate::gallery::Example;
use crate::input::Diagnostic;
use crate::link::{Screen, Snapshot, View, Work};
use crate::order::{Moment, Vertex};
use crate::worker::{Job, Parsed, Request, Source};

/// The tidy merge of a longer text can take more than a frame.
const TIDIED_AT_ONCE: usize = 4000;

/// A short text can still declare millions of variables, but only with a long number.
fn may_have_many_variables(text: &str) -> bool {
    text.split(|c: char| !c.is_numeric()).any(|digits| digits.chars().count() >= 5)
}

impl State {
    pub fn new(snapshot: Snapshot) -> Self {
        let source = Source::default();
        let parsed = Shared::new(source.parse().expect("the empty text is a formula"));
        let mut state = Self {
            work: snapshot.work,
            screen: snapshot.screen,
            last_read: LastRead { source, parsed },
            status: Status::Current,
            derived: Derived::default(),
            history: History::default(),
            document: Document::default(),
            documents_opened: 0,
            is_newly_opened: false,
            history_entry: 0,
            is_playing: false,
            speed: 1,
            text_job: None,
            download: None,
            search: None,
            comparison: None,
            notice: None,
            dialog: None,
            is_editor_enlarged: false,
        };
        state.read();
        state.derive();
        state
    }

    pub fn apply(&mut self, action: Action) {
        match action {
            Action::Load(snapshot, origin) => self.load(*snapshot, origin),
            Action::Example(id) => self.load_example(id),
            Action::Lesson(id) => self.open_lesson(id),
            Action::Work(Change::Edit(edit), _) if self.must_ask_to_rewrite() => {
                self.dialog = Some(Dialog::Rewrite(Rewrite::Edit(edit)))
            }
            Action::Search(keep) if self.must_ask_to_rewrite() => {
                self.dialog = Some(Dialog::Rewrite(Rewrite::Search(keep)))
            }
            Action::Rewrite(rewrite) => self.rewrite(rewrite),
            Action::Work(change, gesture) => self.change(change, gesture),
            Action::Undo => self.travel(true),
            Action::Redo => self.travel(false),
            Action::EndGesture => self.history.end_gesture(),
            Action::Screen(change) => self.change_screen(change),
            Action::Step(step) => self.step(step),
            Action::Play(is_playing) => self.play(is_playing),
            Action::Speed(speed) => self.speed = speed.min(SPEEDS.len() - 1),
            Action::TextJob(request) => self.start_text_job(request),
            Action::TextJobDone(request, replies) => self.finish_text_job(&request, replies),
            Action::Search(keep) => self.start_search(keep),
            Action::SearchDone(request, replies) => self.finish_search(&request, &replies),
            Action::Reread => self.read(),
            Action::Notify(notice) => self.notice = notice,
            Action::Dialog(dialog) => self.dialog = dialog,
            Action::EnlargeEditor(is_enlarged) => self.is_editor_enlarged = is_enlarged,
        }
        self.derive();
    }

    fn must_ask_to_rewrite(&self) -> bool {
        self.status == Status::Current && self.last_read.parsed.is_converted()
    }

    fn rewrite(&mut self, rewrite: Rewrite) {
        self.dialog = None;
        match rewrite {
            Rewrite::Edit(edit) => self.change(Change::Edit(edit), Gesture::Single),
            Rewrite::Search(keep) => self.start_search(keep),
        }
    }

    pub(super) fn derive(&mut self) {
        self.derived.update(&self.analysis(), &self.work, &self.screen);
    }

    pub(super) fn load(&mut self, snapshot: Snapshot, origin: Origin) {
        let (before, is_other_work) = (self.source(), snapshot.work != self.work);
        if is_other_work {
            self.remember(Gesture::Single);
            self.documents_opened += 1;
            self.document = Document { id: self.documents_opened, is_own: false };
            self.work = snapshot.work;
        }
        self.document.is_own |= origin == Origin::Own;
        self.history_entry += u32::from(origin != Origin::Address);
        (self.screen, self.is_playing, self.notice, self.dialog) =
            (snapshot.screen, false, None, None);
        if is_other_work || self.source() != before {
            self.read();
        }
    }

    /// Loads other work, and stays in the view if that shows a formula.
    pub(super) fn load_here(&mut self, work: Work, origin: Origin) {
        let Screen { view, schedule, task, tidy, present, embed, recipe, .. } = self.screen;
        let view = if view.shows_formula() { view } else { View::Merge };
        let screen =
            Screen { view, schedule, task, tidy, present, embed, recipe, ..Screen::default() };
        self.load(Snapshot { work, screen }, origin);
    }

    fn load_example(&mut self, id: &str) {
        let Some(example) = Example::named(id) else { return };
        self.load_here(Snapshot::of_text(example.text()).work, Origin::Offered);
        if example.is_about_all_orders() {
            (self.screen.view, self.screen.any_order) = (View::Obstructions, true);
        }
    }

    fn open_lesson(&mut self, id: Option<&str>) {
        let Some(lesson) = id.and_then(Lesson::named) else {
            self.screen.lesson = None;
            return;
        };
        let mut snapshot = lesson.snapshot();
        (snapshot.screen.present, snapshot.screen.embed) = (self.screen.present, self.screen.embed);
        self.load(snapshot, Origin::Offered);
    }

    pub(super) fn change_screen(&mut self, change: ScreenChange) {
        let screen = &mut self.screen;
        match change {
            ScreenChange::View(view) if view == screen.view => {}
            ScreenChange::View(view) => {
                (screen.view, screen.camera, screen.clause, screen.variable) =
                    (view, None, None, None);
                screen.solver_order = None;
                self.is_playing = false;
                self.history_entry += 1;
            }
            ScreenChange::Schedule(schedule) => {
                (screen.schedule, screen.moment) = (schedule, Moment::default())
            }
            ScreenChange::Task(task) => (screen.task, screen.cell) = (task, None),
            ScreenChange::Cell(cell) => screen.cell = Some(cell),
            ScreenChange::Pick(vertex) => {
                screen.clause =
                    vertex.and_then(Vertex::as_clause).map(|clause| clause.index() as u32);
                screen.variable = vertex.and_then(Vertex::as_var).map(|var| var.index() as u32);
            }
            ScreenChange::Sample(seed) => screen.sample = Some(seed),
            ScreenChange::Tidy(is_tidy) => {
                // The two merges differ only in where the run ends.
                (screen.tidy, screen.moment, screen.cell) = (is_tidy, Moment::END, None);
                self.read();
            }
            ScreenChange::AnyOrder(is_any) => (screen.any_order, screen.camera) = (is_any, None),
            ScreenChange::SolverOrder(task) => {
                self.change_screen(ScreenChange::View(View::Matrix));
                (self.screen.solver_order, self.screen.camera) = (task, None);
            }
            ScreenChange::Unweighted(is_unweighted) => screen.unweighted = is_unweighted,
            ScreenChange::Construction(construction) => {
                (screen.construction, screen.camera) = (construction, None)
            }
            ScreenChange::Csp(csp) => screen.csp = Some(csp),
            ScreenChange::Recipe(recipe) => screen.recipe = Some(recipe),
            ScreenChange::Exercise(exercise) => screen.exercise = Some(exercise),
            ScreenChange::Camera(camera) => screen.camera = camera,
            ScreenChange::Present(present) => screen.present = present,
        }
    }

    /// Brings `last_read` in step with the text, here or through a worker.
    pub(super) fn read(&mut self) {
        let source = self.source();
        let most = if source.wants_tidy { TIDIED_AT_ONCE } else { READ_AT_ONCE };
        (self.text_job, self.search, self.is_newly_opened) = (None, None, false);
        if source == self.last_read.source {
            self.status = Status::Current;
        } else if source.text.len() <= most
            && !may_have_many_variables(&source.text)
            && let Some(outcome) = source.parse_if_quick()
        {
            self.receive(source, outcome.map(Shared::new));
        } else {
            self.status = Status::Reading;
            self.text_job = Some(Shared::new(Request::About(source, Job::Read)));
        }
    }

    pub(super) fn receive(&mut self, source: Source, outcome: Result<Shared<Parsed>, Diagnostic>) {
        match outcome {
            Ok(parsed) => {
                (self.last_read, self.status) = (LastRead { source, parsed }, Status::Current)
            }
            Err(error) => (self.status, self.is_playing) = (Status::Failed(error), false),
        }
    }
}

impl yew::Reducible for State {
    type Action = Action;

    fn reduce(mut self: Rc<Self>, action: Action) -> Rc<Self> {
        Rc::make_mut(&mut self).apply(action);
        self
    }
}
