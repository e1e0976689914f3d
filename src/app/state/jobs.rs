//! What the workers are asked, and what their replies do to the state.

use std::rc::Rc;

use super::action::{Action, Dialog, Gesture, Origin};
use super::looks::Arrival;
use super::model::{Download, State, Status};
use super::replies::Replies;
use crate::export::GraphFile;
use crate::figure::Shared;
use crate::gallery::partition::Construction;
use crate::input::{Dialect, GraphForm, Notation, write};
use crate::link::{self, OrderChoice, Play, Screen, Source, View, Work};
use crate::order::{Analysis, Look};
use crate::view::Need;
use crate::worker::{Export, Job, Opened, Request, SentCourse};

/// The exact search is run on a repaired construction up to this sum, which takes it a few seconds.
const LARGEST_SEARCHED_SUM: usize = 9;

impl State {
    /// A drag that reorders changes the text in every frame, and needs those frames for itself.
    fn is_reordering(&self) -> bool {
        self.history.is_dragging()
            && self.screen.view != View::Hand
            && self.screen.playing() != Some(Play::Fit)
    }

    /// Is asked as soon as there is a text, without waiting for it to be read.
    pub fn main_request(&self) -> Option<Request> {
        let source = match self.status {
            Status::Failed(_) => self.last_read.source.clone(),
            _ => self.work.source(),
        };
        (!self.is_reordering()).then_some(Request::About(source, Job::MainAnswer))
    }

    pub fn settled_request(&self, job: Job) -> Option<Request> {
        (self.status != Status::Reading && !self.is_reordering()).then(|| self.request(job))
    }

    /// The ps-values wait for their turn, unless the same job has to rearrange the formula.
    pub fn look_request(&self, is_due: bool) -> Option<Request> {
        let look = self.wanted_look()?;
        let sends_analysis = self.needs_a_worker(&look);
        self.settled_request(Job::Look { look, sends_analysis })
            .filter(|_| is_due || sends_analysis)
    }

    pub fn wants_search(&self) -> bool {
        let is_chosen =
            matches!(self.screen.order_choice(), OrderChoice::Variables | OrderChoice::Found);
        let Screen { view, any_order, .. } = self.screen;
        let tells_least_k = view == View::Structure
            || view == View::Obstructions && any_order
            || self.last_read.parsed.graph_form.is_some();
        view.follows_orders() && (is_chosen || tells_least_k)
    }

    /// What the view on show needs, with the formula whose vertices the finding will name.
    pub fn detail_request(&self) -> (Option<Request>, Shared<Analysis>) {
        let (shown, need) = (self.analysis(), self.subject().need());
        let (look, about) = match &need {
            Some(Need::Shares(_)) => (Look::default(), self.written()),
            Some(Need::Cut { swept, .. }) => {
                (self.looks.look.clone(), swept.analysis(shown.as_rc()).clone().into())
            }
            _ => (self.looks.look.clone(), shown),
        };
        let is_arranged = self.wanted_look().as_ref() == Some(&self.looks.look);
        let request = match (need, self.screen.view) {
            (Some(need @ Need::Shares(_)), _) => self.settled_request(Job::Find(look, need)),
            (Some(need), _) => self.settled_request(Job::Find(look, need)).filter(|_| is_arranged),
            (_, View::Partition) if self.screen.construction == Construction::Repaired => {
                self.live_search()
            }
            (_, View::Marks) if !self.pasted_links.is_empty() => self
                .work
                .course
                .clone()
                .map(|it| Request::Mark(SentCourse(it), self.pasted_links.clone())),
            _ => None,
        };
        (request, about)
    }

    /// The handout of the course at hand. It waits while a slide is being edited.
    pub fn handout_request(&self) -> Option<Request> {
        let course =
            self.course_at_hand().filter(|_| !matches!(self.dialog, Some(Dialog::Slide(_))));
        course.map(|course| Request::Handout(SentCourse(course)))
    }

    fn live_search(&self) -> Option<Request> {
        let drawn = self.derived.reduction.get();
        let reduction = &drawn.as_ref().ok()?.reduction;
        (reduction.instance.sum() <= LARGEST_SEARCHED_SUM).then(|| {
            let text = write(&reduction.gadgets.formula, Notation::Plain).into();
            Request::About(Source { text, ..Source::default() }, Job::Prove)
        })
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
        self.greet();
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
            Export::Orders(_) if self.last_read.parsed.graph_form.is_some() => "-reordered.edges",
            Export::Orders(_) if self.last_read.parsed.notation == Notation::Plain => {
                "-reordered.txt"
            }
            Export::Orders(_) if self.written().formula.is_weighted() => "-reordered.wcnf",
            Export::Orders(_) => "-reordered.cnf",
            Export::Graph(file, _) => file.ending(),
            Export::Bars(_) => GraphFile::Intervals.ending(),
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
                    graph: name.and_then(|name| GraphForm::from_file_name(name)),
                    name: name.cloned(),
                    ..Work::default()
                };
                self.load_here(work, if name.is_some() { Origin::Own } else { Origin::Offered });
                self.arrival =
                    Some(if name.is_some() { Arrival::Opened } else { Arrival::Example });
            }
        }
        if let Some(warning) = warning {
            // What is doubtful in a course takes longer to read than a notice stays.
            let is_course = self.work.course.as_ref().is_some_and(|it| it.file.as_ref() == name);
            self.apply(if is_course { Action::warn(warning) } else { Action::tell(warning) });
        }
    }
}
