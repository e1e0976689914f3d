//! What the workers are asked, and what their replies do to the state.

use std::rc::Rc;

use super::action::{Action, Change, Dialog, Gesture, Origin, ScreenChange};
use super::model::{Comparison, Download, LARGE_K, State, Status};
use super::replies::Replies;
use crate::figure::Shared;
use crate::gallery::partition::Construction;
use crate::input::write;
use crate::input::{Dialect, Notation};
use crate::link;
use crate::link::Source;
use crate::link::{View, Work};
use crate::order::search::Keep;
use crate::worker::{Edit, Export, Job, Models, Opened, Request, SentCourse};

/// The exact search is run on a repaired construction up to this sum, which takes it a few seconds.
const LARGEST_SEARCHED_SUM: usize = 9;

impl State {
    /// A drag that reorders changes the text in every frame, and needs those frames for itself.
    fn is_reordering(&self) -> bool {
        self.history.is_dragging() && self.screen.view != View::Hand
    }

    /// Is asked as soon as there is a text, without waiting for it to be read.
    pub fn main_request(&self) -> Option<Request> {
        let source = match self.status {
            Status::Failed(_) => self.last_read.source.clone(),
            _ => self.source(),
        };
        (!self.is_reordering())
            .then_some(Request::About(Source { wants_tidy: false, ..source }, Job::MainAnswer))
    }

    pub fn settled_request(&self, job: Job) -> Option<Request> {
        (self.status != Status::Reading && !self.is_reordering()).then(|| self.request(job))
    }

    /// What the view on show needs.
    pub fn detail_request(&self) -> Option<Request> {
        let screen = &self.screen;
        self.settled_request(match screen.view {
            View::Tables => {
                Job::Picture { task: screen.task, step: self.position()?.place, cell: screen.cell }
            }
            View::Models => Job::Models(self.models()),
            View::Expansion => Job::Expand,
            View::Obstructions if screen.any_order => Job::Witness,
            View::Matrix => Job::SolverOrder(screen.solver_order?),
            View::Partition if screen.construction == Construction::Repaired => {
                return self.live_search();
            }
            View::Proofs => return Some(Request::Proof(screen.proof)),
            View::Marks if !self.pasted_links.is_empty() => {
                return Some(Request::Mark(
                    SentCourse(self.work.course.clone()?),
                    self.pasted_links.clone(),
                ));
            }
            _ => return None,
        })
    }

    /// The remarks and the handout of the course at hand. They wait while a slide is being edited.
    pub fn course_request(&self) -> Option<Request> {
        let course = match self.is_about_tour() {
            true => None,
            false => Some(SentCourse(self.work.course.clone()?)),
        };
        (!matches!(self.dialog, Some(Dialog::Slide(_)))).then_some(Request::PrepareCourse(course))
    }

    fn live_search(&self) -> Option<Request> {
        let drawn = self.derived.reduction.get();
        let reduction = &drawn.as_ref().ok()?.reduction;
        (reduction.instance.sum() <= LARGEST_SEARCHED_SUM).then(|| {
            let text = write(&reduction.gadgets.formula, Notation::Plain).into();
            Request::About(Source { text, ..Source::default() }, Job::Order(Keep::Neither))
        })
    }

    pub fn models(&self) -> Models {
        Models {
            fixed: self.fixed(),
            weighing: self.screen.weighing(&self.analysis().formula),
            sample_count: usize::from(self.screen.sample.is_some()),
            seed: self.screen.sample.unwrap_or(0),
        }
    }

    pub(super) fn start_text_job(&mut self, request: Shared<Request>) {
        let is_export = matches!(*request, Request::About(_, Job::Export(_)));
        if !is_export || self.status == Status::Current {
            self.text_job = Some(request);
        }
    }

    pub(super) fn finish_text_job(
        &mut self,
        request: &Shared<Request>,
        replies: Result<Shared<Replies>, String>,
    ) {
        if self.text_job.take_if(|current| current == request).is_none() {
            return;
        }
        if let Err(failure) = replies.and_then(|replies| self.take_in(request, &replies)) {
            self.apply(Action::warn(failure));
        }
        // A file that could not be opened may have taken the place of a reading.
        if self.status == Status::Reading
            && self.text_job.is_none()
            && !matches!(**request, Request::About(..))
        {
            self.read();
        }
        if self.status == Status::Current && std::mem::take(&mut self.is_newly_opened) {
            self.choose_view_for_file();
        }
    }

    fn take_in(&mut self, request: &Request, replies: &Replies) -> Result<(), String> {
        match (request, replies.text.clone().transpose()?, replies.opened.clone().transpose()?) {
            (Request::About(_, Job::Export(export)), Some(text), _) => self.download(export, text),
            (Request::WriteCourse(course), Some(text), _) => {
                self.download =
                    Some(Shared::new(Download { name: format!("{}.md", course.0.name()), text }));
            }
            (Request::About(_, Job::Edit(edit)), Some(text), _) => {
                self.replace_work(self.edited_work(edit, text), Gesture::Single);
                let source = self.source();
                self.comparison
                    .iter_mut()
                    .for_each(|comparison| _ = comparison.after.get_or_insert(source.clone()));
            }
            (Request::About(source, _), ..) => replies
                .read
                .clone()
                .into_iter()
                .for_each(|outcome| self.receive(source.clone(), outcome)),
            (Request::Open { name, .. }, _, Some(opened)) => self.open(&opened, Some(name)),
            (_, _, Some(opened)) => self.open(&opened, None),
            _ => {}
        }
        Ok(())
    }

    fn download(&mut self, export: &Export, text: Rc<str>) {
        let ending = match export {
            Export::Formula(Dialect::Cnf, _) => ".cnf",
            Export::Formula(Dialect::Wcnf, _) => ".wcnf",
            Export::Samples(_) => "-samples.csv",
        };
        self.download =
            Some(Shared::new(Download { name: self.work.file_stem().to_owned() + ending, text }));
    }

    /// Only a file has a name.
    fn open(&mut self, Opened { text, dialect, saved, warning }: &Opened, name: Option<&String>) {
        match saved.as_deref().and_then(link::from_saved).and_then(Result::ok) {
            Some(mut snapshot) => {
                snapshot.work.text = text.clone();
                self.load(snapshot, Origin::Own);
            }
            None => {
                let work = Work {
                    text: text.clone(),
                    dialect: *dialect,
                    name: name.cloned(),
                    ..Work::default()
                };
                self.load_here(work, if name.is_some() { Origin::Own } else { Origin::Offered });
                self.is_newly_opened = true;
            }
        }
        if let Some(warning) = warning {
            self.apply(Action::tell(warning));
        }
    }

    fn choose_view_for_file(&mut self) {
        if self.screen.view == View::Merge && self.analysis().merge.k() >= LARGE_K {
            self.screen.view = View::Matrix;
        }
    }

    /// Shows the matrix, where the change will be seen.
    pub(super) fn start_search(&mut self, keep: Keep) {
        if self.status == Status::Current {
            (self.search, self.comparison) =
                (Some(Shared::new(self.request(Job::Order(keep)))), None);
            self.change_screen(ScreenChange::SolverOrder(None));
            self.is_editor_enlarged = false;
        }
    }

    pub(super) fn finish_search(&mut self, request: &Shared<Request>, replies: &Replies) {
        let (Some(_), &Request::About(_, Job::Order(keep))) =
            (self.search.take_if(|search| search == request), &**request)
        else {
            return;
        };
        let k = self.analysis().merge.k();
        let better = replies.orders.as_ref().filter(|orders| orders.merge.k() < k);
        if let Some(orders) = better {
            self.change(
                Change::Edit(Edit::Rearrange(orders.vars.clone(), orders.clauses.clone())),
                Gesture::Single,
            );
        }
        let is_rewriting = self
            .text_job
            .as_deref()
            .is_some_and(|job| matches!(job, Request::About(_, Job::Edit(_))));
        self.comparison = Some(Comparison {
            after: (!is_rewriting).then(|| self.source()),
            is_improved: better.is_some(),
            k,
            width: replies.width.clone().map(|values| values.map(|values| values.width())),
            keep,
            is_optimal: replies.orders.as_ref().is_some_and(|orders| orders.is_optimal),
        });
    }
}
