//! From an action to the next state.
//!
//! Invariant: no action records its own step for undo or looks after the drafts. `apply` compares the
//! work before and after it, so that no change can be left out of either.

use super::action::{Action, Dialog, Gesture, JobEvent, SlideStep};
use super::history::{Checkpoint, History, Identity};
use super::model::{Effect, SPEEDS, State};
use crate::document::{Document, OrderChoice};
use crate::figure::Shared;
use crate::order::Moment;
use crate::view::views::merge;
use crate::view::{Message, Step, ViewId};
use crate::work::{Guide, Snapshot};
use crate::worker::Generate;

impl State {
    /// The state with which a tab starts. `action` opens its first work, which undo cannot take away.
    pub fn start(action: Action) -> Self {
        let mut state = Self::blank();
        state.reduce(action);
        state.settle();
        state
    }

    pub fn apply(&mut self, action: Action) {
        if self.would_drop_slide_changes(&action) {
            self.dialog = Some(Dialog::Unsaved(Shared::new(action)));
            return;
        }
        let mut before = self.checkpoint();
        let before_import = self.before_import.clone().filter(|_| self.is_importing());
        let gesture = match action {
            Action::Undo | Action::Redo => None,
            Action::Change(_, gesture)
            | Action::Send(_, gesture)
            | Action::Course(_, gesture)
            | Action::Replace { gesture, .. } => Some(gesture),
            _ => Some(Gesture::Single),
        };
        // The user has asked for the slide's own formula, so the one on screen need not be kept.
        let discards =
            matches!(action, Action::MoveOn { keeps: false } | Action::Slide(SlideStep::Reset));
        // A figure that goes away in the middle of a drag never says that the drag has ended.
        let ends_drag = self.history.is_dragging()
            && gesture != Some(Gesture::Drag)
            && !matches!(action, Action::Job(..) | Action::Notify(_) | Action::Tick);
        if ends_drag || matches!(action, Action::Replace { .. }) {
            self.reduce(Action::EndGesture);
        }
        let visit = self.visit;
        self.reduce(action);
        self.settle();
        if gesture.is_some() && self.identity.document == before.identity.document {
            self.tell_of_dropped_repairs(&before.snapshot.bookmark.document);
        }
        if self.visit != visit || self.identity != before.identity {
            self.departures.add(&before);
        }
        // The choices in an import's preview are one step for undo, and none unless they are confirmed.
        if let Some(unchosen) =
            before_import.filter(|it| it.source.text == self.document().source.text)
        {
            if self.is_importing()
                && self.identity == before.identity
                && self.course == before.snapshot.course
            {
                return;
            }
            before.snapshot.bookmark.document = Document::clone(&unchosen);
        }
        if let Some(gesture) = gesture {
            if !discards {
                self.keep_displaced_document(&before);
            }
            self.record(before, gesture);
        }
    }

    pub(super) fn reduce(&mut self, action: Action) {
        match action {
            Action::Open(snapshot, provenance) => self.open_work(*snapshot, provenance),
            Action::Return(visited) => self.return_to(*visited),
            Action::Example(example) => self.open_example(example),
            Action::OpenFile(job) => self.fetch(job.into()),
            Action::Generate(recipe) => self.fetch(Generate(recipe).into()),
            Action::Replace { text, is_pasted, .. } => self.replace_text(text, is_pasted),
            Action::Change(change, gesture) => self.change(change, gesture),
            Action::AllowRewrite => self.allow_rewrite(),
            Action::ConfirmImport => self.confirm_import(),
            Action::Undo => self.travel(History::undo),
            Action::Redo => self.travel(History::redo),
            Action::EndGesture => {
                self.history.end_gesture();
                self.is_rewriting_by_drag = false;
            }

            Action::Show(view) => _ = self.show(view),
            Action::GoTo(view, vertex) => {
                if self.show(view) {
                    self.workspace.go_to(view, vertex);
                }
            }
            Action::Send(message, gesture) => self.send(message, gesture),
            Action::Select(vertex) => {
                self.workspace.update(|own| own.document.focus.selected = vertex);
            }
            Action::Orders(choice) => {
                self.visit += u32::from(choice != self.screen().orders);
                self.notice.take_if(|notice| !notice.is_error);
                self.workspace.choose_orders(choice);
            }
            Action::FollowSolver(task) => {
                if self.show(ViewId::Tables) {
                    self.workspace.update(|own| {
                        own.screen.views.tables.task = task;
                        own.screen.views.tables.step = 0;
                    });
                    self.workspace.choose_orders(OrderChoice::Solver(task));
                }
            }
            Action::Tidy(is_tidy) => self.workspace.update(|own| {
                own.screen.is_tidy = is_tidy;
                // The two merges differ only in where the run ends.
                own.screen.views.merge.moment = Moment::END;
                own.document.focus.cell = None;
            }),
            Action::Camera(camera) => self.workspace.update(|own| own.screen.camera = camera),
            Action::HideAnswers(hides) => self.hide_answers(hides),
            Action::Present(is_presenting) => self.present(is_presenting),
            Action::Step(step) => {
                self.workspace.step(step);
                self.is_playing = false;
            }
            Action::Play(is_playing) => self.play(is_playing),
            Action::Tick if self.is_playing => {
                self.workspace.step(Step::Next);
                self.is_playing = self.workspace.position().is_some_and(|at| !at.is_last);
            }
            Action::Tick => {}
            Action::Speed(speed) => self.speed = speed.min(SPEEDS.len() - 1),

            Action::Slide(step) => self.move_among_slides(step),
            Action::MoveOn { keeps } => self.move_on(keeps),
            Action::Course(change, _) => self.change_course(change),
            Action::Check => self.end_try(false),
            Action::ShowSolution => self.end_try(true),
            Action::StudentName(name) => self.homework.name = name,
            Action::CheckSlide(index) => self.check_slide(index),
            Action::NewRecord => self.start_new_record(),
            Action::MergeRecord(homework) => self.merge_record(homework),
            Action::Supersedes(earlier) => self.tell_of_superseding(&earlier),
            Action::PasteLinks(text) => self.pasted_links = text,

            Action::Export(export) => self.export(export),
            Action::SaveCourse => self.save_course(),
            Action::Job(request, event) => self.workspace.update_results(|results| match event {
                JobEvent::Output(bytes) => results.receive(&request, &bytes),
                JobEvent::Ended(ending) => results.end(&request, ending),
            }),
            Action::Cancel => self.cancel(),
            Action::RunAgain => self.run_again(),
            Action::SearchAgain => {
                let search = self.subject().search().into();
                self.workspace.update_results(|results| results.restart(&search));
            }

            Action::Notify(notice) => self.notice = notice,
            Action::Dialog(dialog) => self.set_dialog(dialog),
            Action::EnlargeEditor(is_enlarged) => self.is_editor_enlarged = is_enlarged,
            Action::Blank(is_blank) => self.is_blank = is_blank,
        }
    }

    /// Does whatever had to wait for a job, and makes room for the jobs that are wanted now.
    pub(super) fn settle(&mut self) {
        self.finish_errands();
        self.finish_edit();
        self.workspace.withheld = self.withheld();
        self.suit_screen_to_arrival();
        self.follow_stopped_orders();
        self.is_playing &=
            self.workspace.reading().current().is_some() || !self.screen().basis().reads_text();
        let wants = self.wants();
        self.workspace.want(&Vec::from_iter(wants.iter().map(|want| &want.request)));
    }

    /// Opens a view, and returns whether it is then on show.
    pub(super) fn show(&mut self, view: ViewId) -> bool {
        if view == self.screen().view {
            return true;
        }
        if self.keeps_view() && ![ViewId::Course, ViewId::Handout].contains(&view) {
            return false;
        }
        if view.is_about_courses() && std::mem::take(&mut self.guide) != Guide::None {
            self.workspace.update(|own| own.screen.hides_answers = false);
        }
        self.workspace.show(view);
        self.is_playing = false;
        self.visit += 1;
        true
    }

    fn send(&mut self, message: Message, gesture: Gesture) {
        if let Message::Exercise(exercise) = message {
            return self.answer(exercise);
        }
        if matches!(message, Message::Merge(merge::Message::TakeOver(..)))
            && !self.show(ViewId::Hand)
        {
            return;
        }
        let before = self.screen().views.clone();
        if let Some(change) = self.workspace.send(message) {
            self.change(change, gesture);
        }
        let views = &self.screen().views;
        // The solver's orders are those for the answer that the table is about.
        let task = views.tables.task;
        // The camera's corner counts the items of one figure, which these choices replace by another.
        let is_other_figure = views.merge.wants_pool != before.merge.wants_pool
            || views.merge.shows_grid != before.merge.shows_grid
            || views.hand != before.hand
            || views.obstructions.is_any_order != before.obstructions.is_any_order
            || views.partition != before.partition;
        if is_other_figure {
            self.workspace.update(|own| own.screen.camera = None);
        }
        if task != before.tables.task && matches!(self.screen().orders, OrderChoice::Solver(_)) {
            self.workspace.choose_orders(OrderChoice::Solver(task));
        }
    }

    fn play(&mut self, is_playing: bool) {
        if is_playing && self.workspace.position().is_some_and(|position| position.is_last) {
            self.workspace.step(Step::First);
        }
        self.is_playing = is_playing && self.workspace.position().is_some();
    }

    fn tell_of_dropped_repairs(&mut self, before: &Document) {
        if self.notice.is_none()
            && self.document().source != before.source
            && !before.annotations.repairs.is_empty()
        {
            self.tell("Your added edges were for the formula as it was. Undo brings both back.");
        }
    }

    /// A course's draft holds one formula beside its slides. So one that the user has typed gets a
    /// draft of its own when another takes its place.
    fn keep_displaced_document(&mut self, Checkpoint { snapshot, identity, .. }: &Checkpoint) {
        let is_displaced =
            identity.line == self.identity.line && identity.document != self.identity.document;
        if is_displaced
            && identity.is_typed
            && self.course.as_ref().is_none_or(|course| course.lacks(&snapshot.bookmark.document))
        {
            let line = self.next_number();
            let snapshot = Box::new(Snapshot::from(snapshot.bookmark.clone()));
            self.effects.push(Effect::Keep { line, snapshot });
        }
    }

    /// Makes a step for undo of whatever the action has done to the work.
    fn record(&mut self, mut before: Checkpoint, gesture: Gesture) {
        let Snapshot { bookmark, course, homework, .. } = &before.snapshot;
        let is_same_line = before.identity.line == self.identity.line;
        let is_same_document = before.identity.document == self.identity.document;
        let is_course_changed = *course != self.course;
        let is_record_changed = *homework != self.homework;
        let is_document_changed = !bookmark.document.has_same_work(self.document());
        let is_edited = is_same_document && is_document_changed;
        self.identity.is_typed |= is_edited;
        if is_same_line {
            self.identity.is_own |= is_course_changed || is_record_changed || is_edited;
        }
        // Moving on from a slide that is as the course has it leaves nothing behind.
        let is_slide = |document: &Document| {
            let mut slides = course.iter().flat_map(|course| &course.slides);
            slides.any(|slide| slide.bookmark.document.has_same_work(document))
        };
        let is_moving_on = is_same_line
            && !is_same_document
            && is_slide(&bookmark.document)
            && is_slide(self.document());
        let is_step = is_course_changed
            || (is_document_changed && !is_moving_on)
            || (is_record_changed && !is_same_line);
        if is_step {
            before.restores_screen = bookmark.screen != *self.screen();
            self.history.record(before, gesture);
        }
    }

    /// Undoes or redoes a step. Tries are never taken back.
    fn travel(&mut self, exchange: fn(&mut History, Checkpoint) -> Option<Checkpoint>) {
        let now = self.checkpoint();
        let Some(Checkpoint { mut snapshot, identity, restores_screen }) =
            exchange(&mut self.history, now)
        else {
            return;
        };
        let is_same_line = identity.line == self.identity.line;
        if is_same_line {
            snapshot.homework = self.homework.clone();
        } else if let Some(record) = self.departures.record_of(identity.line) {
            snapshot.homework = record.clone();
        }
        let is_same_document = identity.document == self.identity.document;
        if is_same_document && snapshot.guide == self.guide && !restores_screen {
            snapshot.bookmark.screen = self.screen().clone();
            snapshot.bookmark.landing = Default::default();
        }
        self.course = snapshot.course;
        self.homework = snapshot.homework;
        self.guide = snapshot.guide;
        self.forget_work_in_progress();
        if is_same_document {
            self.workspace.update(|own| *own = snapshot.bookmark);
        } else {
            self.dialog.take_if(|dialog| *dialog == Dialog::Import);
            self.workspace.open(snapshot.bookmark);
        }
        // The draft has to follow the undo, even to where the line had nothing of its own.
        let is_own = identity.is_own || (is_same_line && self.identity.is_own);
        self.identity = Identity { is_own, ..identity };
        self.visit += u32::from(!is_same_line);
        self.restore_answer();
    }
}
