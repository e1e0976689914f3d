//! From an action to the next state.

use std::rc::Rc;

use super::action::{Action, Change, Dialog, Gesture, Origin, ScreenChange, SlideStep};
use super::history::{Document, History};
use super::looks::{Arrival, Looks};
use super::model::{LastRead, READ_AT_ONCE, State, Status};
use super::stepping::SPEEDS;
use crate::figure::Shared;
use crate::gallery::Example;
use crate::gallery::atlas::Exhibit;
use crate::input::{Diagnostic, GraphForm, as_edge_list};
use crate::link::{OrderChoice, Play, Screen, Snapshot, View, Work};
use crate::link::{Parsed, Source};
use crate::order::{Moment, Vertex};
use crate::view::Derived;
use crate::worker::{Job, Request};

/// A short text can still declare millions of variables, but only with a long number.
fn may_have_many_variables(text: &str) -> bool {
    text.split(|c: char| !c.is_numeric()).any(|digits| digits.chars().count() >= 5)
}

impl State {
    pub fn new(snapshot: Snapshot) -> Self {
        let last_read = LastRead::blank();
        let mut state = Self {
            work: snapshot.work,
            screen: snapshot.screen,
            looks: Looks::new(last_read.parsed.analysis.clone().into()),
            last_read,
            status: Status::Current,
            derived: Derived::default(),
            history: History::default(),
            document: Document::default(),
            documents_opened: 0,
            arrival: None,
            history_entry: 0,
            is_playing: false,
            speed: 1,
            text_job: None,
            download: None,
            notice: None,
            dialog: None,
            is_editor_enlarged: false,
            is_blank: false,
            before_tour: None,
            pasted_links: Rc::default(),
        };
        state.read();
        state.derive();
        state
    }

    pub fn apply(&mut self, action: Action) {
        if let Some(step) = self.leaves_unsaved_work(&action) {
            self.dialog = Some(Dialog::Unsaved(step));
            return;
        }
        match action {
            Action::Load(snapshot, origin) => self.load(*snapshot, origin),
            Action::Example(id) => self.load_example(id),
            Action::Exhibit(exhibit) => self.load_exhibit(exhibit),
            Action::Pattern(id) => {
                self.load_example(id);
                self.screen.view = View::Obstructions;
            }
            Action::Slide(step) => self.move_among_slides(step),
            Action::MoveOn { step, keeps } => self.move_on(step, keeps),
            Action::Course(change, gesture) => self.change_course(change, gesture),
            Action::Check => self.end_try(false),
            Action::ShowSolution => self.end_try(true),
            Action::StudentName(name) => {
                (self.work.homework.name, self.document.is_own) = (name, true)
            }
            Action::CheckSlide(index) => self.check_slide(index),
            Action::NewRecord => self.start_new_record(),
            Action::Resumed => self.tell_of_resuming(),
            Action::Supersedes(earlier) => self.tell_of_superseding(&earlier),
            Action::Blank(is_blank) => self.is_blank = is_blank,
            Action::PasteLinks(text) => self.pasted_links = text,
            Action::Work(Change::Edit(edit), _) if self.must_ask_to_rewrite() => {
                self.dialog = Some(Dialog::Rewrite(edit))
            }
            Action::Rewrite(edit) => {
                self.dialog = None;
                self.change(Change::Edit(edit), Gesture::Single);
            }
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
            Action::Heard(request, replies, ending) => self.hear(&request, &replies, ending),
            Action::Reread => self.read(),
            Action::Notify(notice) => self.notice = notice,
            Action::Dialog(dialog) => self.dialog = dialog,
            Action::EnlargeEditor(is_enlarged) => self.is_editor_enlarged = is_enlarged,
        }
        self.derive();
    }

    fn must_ask_to_rewrite(&self) -> bool {
        self.status == Status::Current && self.last_read.parsed.is_converted
    }

    pub(super) fn derive(&mut self) {
        self.update_look();
        self.derived.update(&self.written(), &self.analysis(), &self.work, &self.screen);
        self.go_to_wanted_step();
    }

    pub(super) fn load(&mut self, mut snapshot: Snapshot, origin: Origin) {
        let is_same_course = self.work.course.is_some() && snapshot.work.course == self.work.course;
        // Neither another slide nor Back takes a student's tries away.
        let (own, other) = (&self.work.homework, &snapshot.work.homework);
        let stays = is_same_course && own.continues(other);
        if stays {
            snapshot.work.homework = own.clone();
        }
        let is_other_work = snapshot.work != self.work;
        if is_other_work {
            // Undo has nothing to bring back of a slide that is left as it was found.
            let left = self.snapshot().without_course().work;
            let mut slides = self.work.course.iter().flat_map(|course| &course.slides);
            if !stays || slides.all(|slide| slide.work != left) {
                self.remember(Gesture::Single);
            }
            self.documents_opened += 1;
            let id = self.documents_opened;
            self.document = if stays {
                Document { id, ..self.document }
            } else {
                Document { id, draft: id, is_own: false }
            };
            self.work = snapshot.work;
        }
        self.document.is_own |= origin == Origin::Own;
        self.history_entry += u32::from(origin != Origin::Address);
        (self.screen, self.is_playing, self.notice, self.dialog) =
            (snapshot.screen, false, None, None);
        if is_other_work {
            self.read_anew();
        }
    }

    /// Loads other work, and stays in the view if that shows a formula.
    pub(super) fn load_here(&mut self, work: Work, origin: Origin) {
        // A course stays open, so that the new formula can become its next slide.
        let work = Work { course: self.work.course.clone(), ..work };
        let Screen { view, schedule, pool, task, tidy, present, embed, recipe, slide, .. } =
            self.screen;
        let view = if view.shows_formula() { view } else { View::Merge };
        let screen = Screen {
            view,
            schedule,
            pool,
            task,
            // A real file gets the tidy merge unasked, which the next formula need not keep.
            tidy: tidy && self.work.name.is_none(),
            present,
            embed,
            recipe,
            slide,
            ..Screen::default()
        };
        self.load(Snapshot { work, screen }, origin);
    }

    fn load_example(&mut self, id: &str) {
        let Some(example) = Example::named(id) else { return };
        self.load_here(Snapshot::of_text(example.text()).work, Origin::Offered);
        self.arrival = Some(Arrival::Example);
        self.greet();
        if example.is_about_all_orders() {
            (self.screen.view, self.screen.any_order) = (View::Obstructions, true);
        }
    }

    fn load_exhibit(&mut self, exhibit: &Exhibit) {
        let work = Work {
            text: as_edge_list(&exhibit.formula()).into(),
            graph: Some(GraphForm::Edges),
            name: Some(exhibit.name.into()),
            ..Work::default()
        };
        self.load_here(work, Origin::Offered);
        (self.screen.view, self.screen.play) = (View::Intervals, Some(Play::Fit));
    }

    pub(super) fn change_screen(&mut self, change: ScreenChange) {
        if matches!(change, ScreenChange::View(view) if view.is_about_courses())
            && self.screen.lesson.is_some()
        {
            self.move_among_slides(SlideStep::Leave);
        }
        let (keeps_view, may_reveal) = (self.keeps_view(), self.may_reveal());
        let screen = &mut self.screen;
        match change {
            ScreenChange::View(view) if view == screen.view => {}
            ScreenChange::View(view) if keeps_view && view != View::Course => {}
            ScreenChange::View(view) => {
                (screen.view, screen.camera, screen.clause, screen.variable) =
                    (view, None, None, None);
                if view.is_about_courses() && screen.slide.take().is_some() {
                    screen.hides_answers = false;
                }
                self.is_playing = false;
                self.history_entry += 1;
            }
            ScreenChange::Schedule(schedule) => {
                (screen.schedule, screen.moment) = (schedule, Moment::default());
                screen.picks.clear();
            }
            ScreenChange::Pool(is_pooled) => {
                (screen.pool, screen.moment, screen.camera) = (is_pooled, Moment::default(), None);
                screen.picks.clear();
                self.change_screen(ScreenChange::View(View::Merge));
            }
            ScreenChange::Drop(clause) => self.drop_from_pool(clause),
            ScreenChange::Proof(proof) => {
                screen.proof = proof;
                self.change_screen(ScreenChange::View(View::Proofs));
            }
            ScreenChange::Task(task) => {
                screen.orders = screen.order_choice();
                (screen.task, screen.solver_order, screen.cell) = (task, None, None);
            }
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
            }
            ScreenChange::Play(play) => {
                (screen.play, screen.clause, screen.variable) = (play, None, None)
            }
            ScreenChange::AnyOrder(is_any) => (screen.any_order, screen.camera) = (is_any, None),
            ScreenChange::Orders(choice) => {
                self.history_entry += u32::from(choice != screen.order_choice());
                self.notice.take_if(|notice| !notice.is_error);
                self.choose_orders(choice);
            }
            ScreenChange::SearchAgain => self.search_again(),
            ScreenChange::FollowSolver(task) => {
                (screen.task, screen.sweep) = (task, 0);
                self.choose_orders(OrderChoice::Solver);
                self.change_screen(ScreenChange::View(View::Tables));
            }
            ScreenChange::Place(view, clause) => self.go_to(view, clause),
            ScreenChange::SetAside(vertex) => {
                let is_var = vertex.as_var().is_some();
                let aside =
                    if is_var { &mut screen.aside_variables } else { &mut screen.aside_clauses };
                match aside.iter().position(|&index| index as usize == vertex.index()) {
                    Some(place) => _ = aside.remove(place),
                    None => aside.push(vertex.index() as u32),
                }
            }
            ScreenChange::Unweighted(is_unweighted) => screen.unweighted = is_unweighted,
            ScreenChange::Construction(construction) => {
                (screen.construction, screen.camera) = (construction, None)
            }
            ScreenChange::Csp(csp) => screen.csp = Some(csp),
            ScreenChange::Recipe(recipe) => screen.recipe = Some(recipe),
            ScreenChange::Exercise(exercise) => self.answer(exercise),
            ScreenChange::Camera(camera) => screen.camera = camera,
            ScreenChange::HideAnswers(false) if !may_reveal => {
                self.apply(Action::tell("Your lecturer keeps these answers hidden."))
            }
            ScreenChange::HideAnswers(hides) => screen.hides_answers = hides,
            ScreenChange::Present(present) => self.present(present),
        }
    }

    /// Brings `last_read` in step with the text, here or through a worker.
    pub(super) fn read(&mut self) {
        let source = self.work.source();
        (self.text_job, self.arrival) = (None, None);
        if source == self.last_read.source {
            self.status = Status::Current;
        } else if source.text.len() <= READ_AT_ONCE
            && !may_have_many_variables(&source.text)
            && let Some(outcome) = source.parse_if_quick()
        {
            self.receive(source, outcome.map(Shared::new));
        } else {
            self.status = Status::Reading;
            self.text_job = Some(Shared::new(Request::About(source, Job::Read)));
        }
    }

    /// Reads the text of another document, beside which nothing of the last one may stay.
    pub(super) fn read_anew(&mut self) {
        self.read();
        if self.status != Status::Current {
            self.replace_reading(LastRead::blank());
        }
    }

    pub(super) fn receive(&mut self, source: Source, outcome: Result<Shared<Parsed>, Diagnostic>) {
        match outcome {
            Ok(parsed) => {
                self.replace_reading(LastRead::new(source, parsed));
                self.status = Status::Current;
            }
            Err(error) => (self.status, self.is_playing) = (Status::Failed(error), false),
        }
    }

    fn replace_reading(&mut self, reading: LastRead) {
        let before = std::mem::replace(&mut self.last_read, reading);
        self.looks = self.looks.after_reading(&before.parsed.analysis, self.written());
    }
}

impl yew::Reducible for State {
    type Action = Action;

    fn reduce(mut self: Rc<Self>, action: Action) -> Rc<Self> {
        Rc::make_mut(&mut self).apply(action);
        self
    }
}
