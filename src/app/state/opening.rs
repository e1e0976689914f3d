//! Opening other work, other formulas and earlier visits.

use std::rc::Rc;

use super::action::{Dialog, Example, Provenance, Start};
use super::model::{Arrival, EditQueue, State};
use crate::document::{Document, OrderChoice, Parsed, Source};
use crate::input::Doubt;
use crate::narration::grouped;
use crate::solve::Task;
use crate::view::views::intervals::BarMode;
use crate::view::{Bookmark, Screen, ViewId};
use crate::work::{Guide, Mode, Snapshot};

/// From this k on, the pictures of the written orders show little but added edges.
const POOR_K: usize = 5;
/// A file of so many variables and clauses is too long to follow step by step.
const REAL_SIZE: usize = 100;

/// Whether the written orders are poor, and another order of the clauses is better.
fn is_poor(parsed: &Parsed) -> bool {
    parsed.analysis.merge.k() >= POOR_K.max(parsed.best_clause_order.k() + 1)
}

/// What the slide on show opens at.
fn slide_in(snapshot: &Snapshot) -> Option<Bookmark> {
    Some(snapshot.course.as_ref()?.slides.get(snapshot.guide.slide()?)?.bookmark.clone())
}

impl State {
    /// Drops what was on its way for a text that is no longer the one in the editor.
    pub(super) fn forget_work_in_progress(&mut self) {
        self.arrival = None;
        self.edits = EditQueue::default();
        self.stranded = None;
        self.is_rewriting_by_drag = false;
        self.notice.take_if(|notice| !notice.is_error);
        self.dialog.take_if(|dialog| matches!(dialog, Dialog::Rewrite(_)));
    }

    /// Puts another document on screen, within the same line of work.
    pub(super) fn open_document(&mut self, bookmark: Bookmark) {
        self.forget_work_in_progress();
        self.errands.retain(|errand| errand.download.is_some());
        self.identity.document = self.next_number();
        self.identity.is_typed = false;
        self.is_playing = false;
        self.notice = None;
        self.dialog = None;
        self.visit += 1;
        self.workspace.open(bookmark);
    }

    /// Starts a line of work that has nothing of the user's own yet.
    pub(super) fn open_line(&mut self, snapshot: Snapshot) {
        self.open_document(snapshot.bookmark);
        self.identity.line = self.next_number();
        self.identity.is_own = false;
        self.course = snapshot.course;
        self.homework = snapshot.homework;
        self.guide = snapshot.guide;
    }

    pub(super) fn open_work(&mut self, snapshot: Snapshot, provenance: Provenance) {
        let visit = self.visit;
        self.mode = snapshot.mode;
        self.is_blank = false;
        self.open_line(snapshot);
        self.identity.is_own = provenance == Provenance::Own;
        self.identity.is_typed = true;
        if provenance != Provenance::Own {
            self.visit = visit;
        }
        if provenance == Provenance::ResumedAddress {
            self.tell_of_resuming();
        }
    }

    /// Opens a formula on a screen. A course stays open, so that the formula can become its next slide.
    fn open_formula(&mut self, mut document: Document, screen: Screen) {
        document.source = document.source.preferring_rules();
        let bookmark = Bookmark { document, screen, landing: Default::default() };
        if self.course.is_some() {
            self.open_document(bookmark);
        } else {
            self.open_line(bookmark.into());
        }
    }

    /// The screen for the next formula: the same view if that shows a formula, at its first step.
    fn next_screen(&self) -> Screen {
        let last = self.screen();
        let mut screen = Screen::default();
        if last.basis().shows_formula() {
            screen.view = last.view;
        }
        screen.views.merge = last.views.merge;
        screen.views.tables = last.views.tables;
        screen.views.gallery = last.views.gallery;
        screen.views.rewind();
        // A real file gets the tidy merge unasked, which the next formula need not keep.
        screen.is_tidy = last.is_tidy && self.document().name.is_none();
        screen
    }

    pub(super) fn open_example(&mut self, Example { document, start }: Example) {
        let mut screen = self.next_screen();
        match start {
            Start::Suited => {}
            Start::View(view) => screen.view = view,
            Start::AnyOrder => {
                screen.view = ViewId::Obstructions;
                screen.views.obstructions.is_any_order = true;
            }
            Start::Fit => {
                screen.view = ViewId::Intervals;
                screen.views.intervals.mode = Some(BarMode::Fit);
            }
        }
        self.open_formula(*document, screen);
        if start == Start::Suited {
            self.arrival = Some(Arrival::Example);
        }
    }

    /// Opens the formula of one of the user's files.
    pub(super) fn open_own_formula(&mut self, document: Document) {
        self.open_formula(document, self.next_screen());
        self.identity.is_own = true;
        self.identity.is_typed = true;
        self.arrive();
    }

    /// Takes in a text that was opened or pasted. One with the shape of a table is first shown for import.
    fn arrive(&mut self) {
        self.arrival = Some(Arrival::Opened);
        if let Some(source) = self.document().source.as_likely_import() {
            self.workspace.update(|own| own.document.source = source);
            self.set_dialog(Some(Dialog::Import));
        }
    }

    /// Opens a dialog or closes it. Closing the preview of an import takes back the choices made in it.
    pub(super) fn set_dialog(&mut self, dialog: Option<Dialog>) {
        let before = self.before_import.take().filter(|_| self.is_importing());
        if let Some(before) = before.filter(|it| it.source.text == self.document().source.text) {
            self.workspace.update(|own| own.document = Document::clone(&before));
        }
        self.dialog = dialog;
        self.before_import = self.is_importing().then(|| Rc::new(self.document().clone()));
    }

    /// The preview has answered every doubt that it showed, and the graph gets the screen that suits it.
    pub(super) fn confirm_import(&mut self) {
        if self.dialog.take_if(|dialog| *dialog == Dialog::Import).is_none() {
            return;
        }
        let parsed = self.workspace.reading().current().cloned();
        let shown = parsed.iter().flat_map(|it| &it.preview).flat_map(|it| it.readings.clone());
        let doubted = |(doubt, _): &(Doubt, bool)| {
            let mut offers =
                parsed.iter().flat_map(|it| &it.warnings).filter_map(|it| it.other_reading);
            offers.any(|(own, _)| own == *doubt)
        };
        let answers = Vec::from_iter(shown.filter(doubted));
        self.workspace.update(|own| own.document.source.choices.extend(answers));
        self.arrival = Some(Arrival::Opened);
    }

    /// Starts another document with the text that has taken the last one's place. The screen and its
    /// card stay, and nothing stays of the way in which the last text was read.
    pub(super) fn replace_text(&mut self, text: Rc<str>, is_pasted: bool) {
        let is_empty = text.trim().is_empty();
        let document =
            Document { source: Source { text, ..Source::default() }, ..Document::default() };
        let mut screen = Screen { camera: None, ..self.screen().clone() };
        screen.views.models = Default::default();
        // A file or a graph has chosen its own orders, which say nothing about the next formula.
        if self.document().name.is_some() || self.workspace.reading().parsed.graph_form.is_some() {
            screen.orders = OrderChoice::Written;
            screen.is_tidy = false;
        }
        let guide = self.guide.clone();
        let visit = self.visit;
        let was_empty = self.document().source.text.is_empty();
        self.open_formula(document, screen);
        self.guide = guide;
        // Back is not to stop at an empty editor.
        if was_empty {
            self.visit = visit;
        }
        self.identity.is_own |= !is_empty;
        self.identity.is_typed = true;
        if is_pasted {
            self.arrive();
        }
    }

    /// Looks where an earlier visit of this work looked. The work itself stays as it is now.
    pub(super) fn return_to(&mut self, visited: Snapshot) {
        let visit = self.visit;
        let guide = self.guide_of(&visited);
        if self.course.is_some() {
            self.return_to_formula(&visited, &guide);
        }
        self.guide = guide;
        // A slide that has been given another screen since then is shown with that one.
        let is_slide_changed = slide_in(&self.snapshot())
            .is_some_and(|slide| slide_in(&visited).is_none_or(|then| then.screen != slide.screen));
        let Bookmark { document, mut screen, landing } = visited.bookmark;
        let exercise = &self.screen().views.exercise.0;
        if exercise.answering(Vec::new()) == screen.views.exercise.0.answering(Vec::new()) {
            screen.views.exercise.0 = exercise.clone();
        }
        // The visit may have been of another formula, in a view that would give this one's answer away.
        let is_withheld = self.keeps_view()
            && self.showing().is_some_and(|it| it.slide().bookmark.screen.view != screen.view);
        if !is_slide_changed && !is_withheld {
            self.workspace.update(|own| {
                own.screen = screen;
                own.landing = Default::default();
                if own.document.source == document.source {
                    own.document.focus = document.focus;
                    own.landing = landing;
                }
            });
        }
        if self.mode != Mode::Embedded {
            self.mode = visited.mode;
        }
        self.restore_answer();
        self.is_playing = false;
        self.dialog = None;
        self.visit = visit;
    }

    /// Brings back the formula of an earlier visit within a course, in its latest version.
    fn return_to_formula(&mut self, visited: &Snapshot, guide: &Guide) {
        let source = &visited.bookmark.document.source;
        let latest = self.departures.latest_version_of(&source.text);
        let is_on_screen = *source == self.document().source
            || latest.as_ref().is_some_and(|(then, _)| then.document == self.identity.document);
        let is_slide_s = slide_in(visited).is_some_and(|slide| slide.document.source == *source);
        match (guide, latest) {
            (&Guide::Slide(index), _) if is_slide_s && (*guide != self.guide || !is_on_screen) => {
                self.open_slide(index);
            }
            _ if is_on_screen => {}
            (_, Some((then, document))) => {
                self.open_document(Bookmark { document, ..visited.bookmark.clone() });
                self.identity.document = then.document;
                self.identity.is_typed = then.is_typed;
            }
            (_, None) => {
                self.open_document(visited.bookmark.clone());
                // Since a reload, nothing tells whether the user typed it, so it is kept if it is displaced.
                self.identity.is_typed = true;
            }
        }
    }

    /// The card of an earlier visit, whose slide may have been moved, renamed or deleted since.
    fn guide_of(&self, visited: &Snapshot) -> Guide {
        let (Guide::Slide(index), Some(then)) = (&visited.guide, &visited.course) else {
            return Guide::None;
        };
        let slides = self.course.as_ref().map_or(&[][..], |course| &course.slides);
        let old = &then.slides[*index];
        let likeness = |place: &usize| {
            let slide = &slides[*place];
            (slide == old, slide.title == old.title, std::cmp::Reverse(place.abs_diff(*index)))
        };
        (0..slides.len()).max_by_key(likeness).map_or(Guide::None, Guide::Slide)
    }

    /// Starts a formula that has just been read on the view and the orders that suit it.
    pub(super) fn suit_screen_to_arrival(&mut self) {
        let Some(parsed) = self.workspace.reading().current().cloned() else { return };
        if self.is_importing() {
            return;
        }
        let Some(arrival) = self.arrival.take() else { return };
        if self.keeps_view() || !self.workspace.has_room_for_a_copy() {
            return;
        }
        if parsed.graph_form.is_some() {
            return self.workspace.update(|own| own.screen.show_graph_answer());
        }
        let written_k = parsed.analysis.merge.k();
        let is_real = parsed.analysis.vertex_count() >= REAL_SIZE
            && match arrival {
                Arrival::Opened => true,
                Arrival::Example => written_k >= 2 * POOR_K,
                Arrival::ReadAsGraph => false,
            };
        if is_real {
            let is_weighted = parsed.analysis.formula.is_weighted();
            self.workspace.update(|Bookmark { screen, .. }| {
                screen.is_tidy = true;
                screen.views.tables.task = if is_weighted { Task::MaxSat } else { Task::Count };
                if screen.view == ViewId::Merge {
                    screen.view = ViewId::Structure;
                }
            });
        }
        if self.screen().orders != OrderChoice::Written || written_k == 0 {
            return;
        }
        let may_choose = arrival == Arrival::Opened || parsed.is_converted;
        // The verdict is about the best orders, so the picture under it is too.
        if is_real && self.screen().view.tab() == ViewId::Structure {
            self.workspace.choose_orders(OrderChoice::Found);
        } else if may_choose && is_poor(&parsed) {
            self.workspace.choose_orders(OrderChoice::Clauses);
            self.workspace.update(|own| own.screen.views.merge.moment = Default::default());
            if self.notice.is_none() && !self.hides_answers() {
                self.tell(format!(
                    "In your orders, k = {}. The pictures have the {}s in their best order, with k = {}; the text stays as it is.",
                    grouped(written_k),
                    parsed.analysis.formula.vertex_noun(),
                    grouped(parsed.best_clause_order.k())
                ));
            }
        }
    }
}
