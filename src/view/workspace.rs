//! One document on one screen, with all that has been computed for it.
//!
//! Invariant: after every method, the reading, the formula on screen and the checked annotations are
//! those of the bookmark, as far as the results allow. So the bookmark changes only through methods.

use std::rc::Rc;

use super::definition::{Basis, NoFigure, View};
use super::memo::Memo;
use super::reading::{Reading, Status};
use super::screen::{Bookmark, Screen};
use super::steps::{Position, Step};
use super::subject::{Disclosure, Subject};
use super::views::{Message, ViewId, Views};
use crate::document::{Annotations, Arrangement, Change, Document, Focus, OrderChoice};
use crate::figure::{Drawing, Shared};
use crate::job::{Arrange, Request, Results};
use crate::order::{Analysis, Look, Vertex};

/// A graph of up to so many vertices and edges is rearranged between two frames.
const ARRANGED_AT_ONCE: usize = 10_000;
/// The tidy merge takes longer.
const TIDIED_AT_ONCE: usize = 2000;
/// A second analysis of a larger graph would take the memory that its answers need.
const LARGEST_COPIED: usize = 5_000_000;

/// The formula under one look.
#[derive(Clone)]
struct Shown {
    written: Shared<Analysis>,
    look: Look,
    analysis: Shared<Analysis>,
}

/// What points into the formula, less whatever the formula on screen lacks.
#[derive(Default)]
struct Checked {
    annotations: Annotations,
    focus: Focus,
    arrangement: Arrangement,
}

#[derive(Clone)]
pub(crate) struct Workspace {
    bookmark: Bookmark,
    reading: Reading,
    shown: Shown,
    /// Whether `shown` is in the orders that are chosen.
    is_arranged: bool,
    checked: Rc<Checked>,
    results: Results,
    memo: Memo,
    /// What is hidden whatever the screen says.
    pub withheld: Disclosure,
    /// Whether the figures can be handled.
    pub is_interactive: bool,
}

impl Shown {
    fn as_written(written: &Shared<Analysis>) -> Self {
        Self { written: written.clone(), look: Look::default(), analysis: written.clone() }
    }
}

impl Workspace {
    pub fn new(bookmark: Bookmark) -> Self {
        let reading = Reading::blank();
        let mut workspace = Self {
            bookmark,
            shown: Shown::as_written(&reading.written),
            reading,
            is_arranged: false,
            checked: Rc::default(),
            results: Results::default(),
            memo: Memo::default(),
            withheld: Disclosure::default(),
            is_interactive: true,
        };
        workspace.settle();
        workspace
    }

    pub fn bookmark(&self) -> &Bookmark {
        &self.bookmark
    }

    pub fn document(&self) -> &Document {
        &self.bookmark.document
    }

    pub fn screen(&self) -> &Screen {
        &self.bookmark.screen
    }

    pub fn reading(&self) -> &Reading {
        &self.reading
    }

    pub fn results(&self) -> &Results {
        &self.results
    }

    /// What the views are made from.
    pub fn subject(&self) -> Subject<'_> {
        let hides_answers = self.withheld.hides_answers || self.screen().hides_answers;
        Subject {
            reading: &self.reading,
            shown: &self.shown.analysis,
            look: self.is_arranged.then_some(&self.shown.look),
            arrangement: &self.checked.arrangement,
            annotations: &self.checked.annotations,
            focus: &self.checked.focus,
            selected: self.checked.focus.selected,
            partition: &self.document().partition,
            results: &self.results,
            memo: &self.memo,
            disclosure: Disclosure { hides_answers, ..self.withheld },
            is_interactive: self.is_interactive,
        }
    }

    /// Whether the pictures are of the text in the editor, in the orders that are chosen.
    pub fn is_up_to_date(&self) -> bool {
        self.reading.status == Status::Current && self.is_arranged
    }

    /// Whether the formula is small enough to be analysed again unasked, as for its tidy merge.
    pub fn has_room_for_a_copy(&self) -> bool {
        self.reading.written.graph.size() <= LARGEST_COPIED
    }

    /// The main figure of the view on show.
    pub fn drawing(&self) -> Result<Drawing, NoFigure> {
        self.screen().views.drawing(self.screen().view, self.subject())
    }

    /// Where the view on show stands in its steps, or `None` if it has none.
    pub fn position(&self) -> Option<Position> {
        self.screen().views.position(self.screen().view, self.subject())
    }

    /// The jobs that the view on show waits for, once the text has been read.
    pub fn view_jobs(&self) -> Vec<Request> {
        let Screen { view, views, .. } = self.screen();
        let basis = self.screen().basis();
        if self.reading.status == Status::Reading && basis.reads_text() {
            return Vec::new();
        }
        let subject = self.subject();
        let mut jobs = Vec::new();
        if basis.shows_formula() {
            jobs.extend(subject.chosen_order_job());
            jobs.extend(self.arranging_job().map(Request::from));
        }
        jobs.extend(views.jobs(*view, subject));
        jobs
    }

    /// Whether the view on show needs the search for orders, to tell the least k.
    pub fn tells_least_k(&self) -> bool {
        self.screen().views.tells_least_k(self.screen().view)
    }

    /// Opens another document, beside which nothing of the last one's formula may stay.
    pub fn open(&mut self, bookmark: Bookmark) {
        if bookmark.document.source != self.reading.source {
            self.reading = Reading::blank();
        }
        self.update(|own| *own = bookmark);
    }

    /// Changes the document or the screen.
    pub fn update(&mut self, change: impl FnOnce(&mut Bookmark)) {
        change(&mut self.bookmark);
        self.settle();
    }

    /// Changes what is known of the jobs.
    pub fn update_results(&mut self, change: impl FnOnce(&mut Results)) {
        change(&mut self.results);
        self.settle();
    }

    /// Makes room for the results of exactly these jobs.
    pub fn want(&mut self, wanted: &[&Request]) {
        self.results.want(wanted);
    }

    /// Opens another view.
    pub fn show(&mut self, view: ViewId) {
        if view != self.screen().view {
            self.update(|Bookmark { document, screen, landing }| {
                // The two merges are one view to the user, which keeps its picture.
                match (screen.view, view) {
                    (ViewId::Merge, ViewId::Hand) => {
                        screen.views.hand.is_on_line = !screen.views.merge.shows_grid
                    }
                    (ViewId::Hand, ViewId::Merge) => {
                        screen.views.merge.shows_grid = !screen.views.hand.is_on_line
                    }
                    _ => {}
                }
                if (screen.view.tab(), view.tab()) != (ViewId::Merge, ViewId::Merge) {
                    screen.camera = None;
                }
                screen.view = view;
                document.focus.selected = None;
                *landing = Default::default();
            });
        }
    }

    /// Pictures the formula in other orders, in which nothing stays that was picked by its place.
    pub fn choose_orders(&mut self, choice: OrderChoice) {
        if let Some(job) = self.subject().order_job(choice) {
            self.results.restart(&job);
        }
        self.update(|Bookmark { document, screen, .. }| {
            if document.focus.kept_orders.take().is_some() || choice != screen.orders {
                screen.orders = choice;
                screen.camera = None;
                screen.views.obstructions.rewind();
                document.focus.cases = Default::default();
                document.focus.cell = None;
                document.focus.picks.clear();
            }
        });
    }

    /// Lets a view change its own state and the focus.
    fn with_views<T>(&mut self, change: impl FnOnce(&mut Views, Subject, &mut Focus) -> T) -> T {
        let mut views = self.screen().views.clone();
        let mut focus = self.document().focus.clone();
        let result = change(&mut views, self.subject(), &mut focus);
        self.bookmark.screen.views = views;
        self.bookmark.document.focus = focus;
        self.check_annotations();
        result
    }

    /// Takes a step in the view on show.
    pub fn step(&mut self, step: Step) {
        let Some(position) = self.position() else { return };
        let view = self.screen().view;
        self.with_views(|views, subject, focus| {
            views.step(view, subject, focus, step, position.after(step));
        });
    }

    /// Hands a message to its view, which may ask for a change of the document.
    pub fn send(&mut self, message: Message) -> Option<Change> {
        let change = self.with_views(|views, subject, focus| views.update(subject, focus, message));
        self.settle();
        change
    }

    /// Opens a view with its steps and its window at a vertex of the written formula.
    pub fn go_to(&mut self, view: ViewId, vertex: Vertex) {
        self.show(view);
        self.update(|own| {
            own.document.focus.selected = Some(vertex);
            own.document.focus.cases = Default::default();
        });
        if let Some(clause) = self.subject().selected_clause() {
            self.with_views(|views, subject, _| views.go_to(view, subject, clause));
            self.settle();
        }
    }

    fn settle(&mut self) {
        self.reading.follow(&self.bookmark.document.source, &self.results);
        if self.shown.written != self.reading.written {
            self.shown = Shown::as_written(&self.reading.written);
            self.memo = Memo::default();
        }
        self.check_annotations();
        self.arrange();
        if self.is_up_to_date() || !self.screen().basis().follows_orders() {
            self.land();
            let view = self.screen().view;
            self.with_views(|views, subject, focus| views.catch_up(view, subject, focus));
        }
    }

    fn check_annotations(&mut self) {
        let mut checked = Checked::default();
        // While the text is ahead of its reading, the annotations are of another formula than the pictures.
        if let Some(parsed) = self.reading.current() {
            checked.annotations = self.document().annotations.within(&parsed.analysis.formula);
            checked.focus = self.document().focus.within(&parsed.analysis.formula);
        }
        if self.screen().basis() != Basis::Written {
            let kept = checked.focus.kept_orders.clone();
            checked.arrangement = Arrangement { choice: self.screen().orders, kept };
        }
        self.checked = Rc::new(checked);
    }

    /// The look that is asked for, or `None` while its orders are being found.
    fn wanted_look(&self) -> Option<Look> {
        let subject = self.subject();
        let orders = match subject.arrangement.choice {
            _ if subject.kept_orders().is_some() => subject.kept_orders(),
            OrderChoice::Written => None,
            choice => Some(subject.orders_of(choice)?),
        };
        let wants_tidy = self.screen().is_tidy || self.screen().basis() == Basis::TidyOrders;
        let is_tidy = wants_tidy && self.has_room_for_a_copy();
        let has_repairs = self.screen().basis() == Basis::Repaired
            && (subject.annotations.shares_repairs || self.screen().view == ViewId::Obstructions);
        let repairs = if has_repairs { subject.annotations.repairs.clone() } else { Vec::new() };
        Some(Look { orders, is_tidy, repairs })
    }

    /// The job that makes the formula on screen, while that is awaited and too large to make here.
    fn arranging_job(&self) -> Option<Arrange> {
        let look = self.wanted_look()?;
        let most = if look.is_tidy { TIDIED_AT_ONCE } else { ARRANGED_AT_ONCE };
        let is_large = look != Look::default() && self.reading.written.graph.size() > most;
        (is_large && look != self.shown.look).then(|| Arrange(self.reading.source.clone(), look))
    }

    fn arrange(&mut self) {
        let wanted = self.wanted_look();
        // The last pictures stay as they are while the next text is read.
        if self.reading.status != Status::Reading
            && let Some(look) = wanted.clone().filter(|look| *look != self.shown.look)
        {
            let analysis = match self.arranging_job() {
                Some(job) => self.results.get(&job).map(|output| Rc::clone(&output)),
                None => Some(look.at(self.reading.written.as_rc())),
            };
            if let Some(analysis) = analysis {
                self.shown.look = look;
                self.shown.analysis = analysis.into();
            }
        }
        self.is_arranged = wanted.as_ref() == Some(&self.shown.look);
    }

    /// Goes to the vertex and the step that the bookmark asks for.
    fn land(&mut self) {
        if self.bookmark.landing.place.is_some() {
            self.bookmark.document.focus.selected = self.bookmark.selected(&self.shown.analysis);
            self.check_annotations();
        }
        // Steps that are hidden with the answers are taken when those are revealed.
        if self.subject().disclosure.hides_answers && self.position().is_none() {
            self.bookmark.landing.place = None;
        } else if let Some(step) = std::mem::take(&mut self.bookmark.landing).first_move() {
            self.step(step);
        }
    }
}
