//! Applies each action, and then does in the world what the new state asks for.

use std::rc::Rc;

use super::draft::Draft;
use super::driver::Driver;
use super::figures::{Figures, LiveFigure};
use super::host::{Address, Host, Unstored, WorkerId};
use super::keeper::{Beginning, Keeper, Saved};
use super::visit::Visit;
use crate::app::state::{Action, Effect, JobEvent, Provenance, State};
use crate::budget::Progress;
use crate::job::Request;
use crate::link::{self, PRACTICAL_LENGTH};
use crate::view::ViewId;
use crate::work::{Homework, Mode, Snapshot};
use crate::worker::WorkerEvent;

/// No longer text compresses to a practical link, so it is not tried.
const LONGEST_LINKED: usize = 400_000;
/// Browsers throttle or refuse more than about 100 history updates in 30 seconds. The page allows
/// itself a burst of these, and then one per interval.
const BURST: f64 = 25.0;
const INTERVAL_MS: f64 = 420.0;
/// Writing the address takes some milliseconds, which the frame of the change cannot spare.
const AFTER_A_FRAME_MS: f64 = 40.0;
/// Long work takes longer to write, and a drag has no frame to spare at all.
const AFTER_A_PAUSE_MS: f64 = 300.0;
const LONG_WORK_BYTES: usize = 20_000;
const AFTER_A_REFUSAL_MS: f64 = 1500.0;

/// The link's `#` part, unless it would be too long to use.
pub fn fragment(snapshot: &Snapshot) -> Option<String> {
    if snapshot.bookmark.document.source.text.len() > LONGEST_LINKED {
        return None;
    }
    link::encode(snapshot).ok().filter(|encoded| encoded.len() <= PRACTICAL_LENGTH)
}

pub struct Tab {
    host: Rc<dyn Host>,
    state: Rc<State>,
    figures: Figures,
    driver: Driver,
    keeper: Keeper,
    /// When the address and the draft are to be written, while they are behind the state.
    write_at: Option<f64>,
    /// The visit that the browser's current history entry is for.
    written_visit: u32,
    /// When the burst of history updates will be whole again.
    rested_at: f64,
    /// The last text that was too large for a link by itself.
    unlinkable: Option<Rc<str>>,
    has_warned_of_storage: bool,
}

impl Tab {
    /// Opens a tab on its first visit.
    pub fn new(host: Rc<dyn Host>, visit: Visit) -> Self {
        let first_visit =
            || (Action::Open(Box::new(State::first_visit()), Provenance::Address), None);
        let (opening, draft) =
            visit.opening(&*host, Provenance::Address).unwrap_or_else(first_visit);
        let mut state = State::start(opening);
        if let Some(problem) = visit.problem() {
            state.apply(Action::warn(problem));
            // The link stays in the history, for a version that can read it.
            state.visit += 1;
        }
        let mut tab = Self { write_at: Some(host.now()), ..Self::of_state(host, state) };
        tab.begin_line(false);
        tab.continue_draft(draft, visit.id.clone());
        // Another tab may have written the draft last, and has then stored where it was looking.
        if let Some((mut linked, stored)) = visit.linked.clone().zip(visit.stored())
            && linked != stored
        {
            // The draft has the last keys before a reload, which the address may lack.
            if linked.guide == stored.guide {
                linked.bookmark.document.source = stored.bookmark.document.source;
            }
            tab.apply(Action::Return(Box::new(linked)));
        }
        tab.run_jobs();
        tab
    }

    /// The tab of a page that is only notes. It runs their figures, and writes no address and no draft.
    pub fn for_figures(host: Rc<dyn Host>) -> Self {
        let mut notes = Snapshot { mode: Mode::Embedded, ..Snapshot::default() };
        notes.bookmark.screen.view = ViewId::Handout;
        Self::of_state(host, State::start(Action::Open(Box::new(notes), Provenance::Address)))
    }

    fn of_state(host: Rc<dyn Host>, state: State) -> Self {
        Self {
            host,
            state: Rc::new(state),
            figures: Figures::default(),
            driver: Driver::default(),
            keeper: Keeper::default(),
            write_at: None,
            written_visit: 0,
            rested_at: 0.0,
            unlinkable: None,
            has_warned_of_storage: false,
        }
    }

    /// Brings a figure of a page of notes to life, for as long as its handle is held.
    pub fn open_figure(&mut self, snapshot: Snapshot) -> Rc<LiveFigure> {
        let figure = self.figures.open(snapshot);
        self.run_jobs();
        figure
    }

    /// Applies an action to a figure alone.
    pub fn apply_to(&mut self, figure: &LiveFigure, action: Action) {
        for effect in figure.apply(action) {
            if let Effect::Download { name, text } = effect {
                self.host.download(&name, &text);
            }
        }
        self.run_jobs();
    }

    pub fn state(&self) -> &Rc<State> {
        &self.state
    }

    /// How far a running job has come. Progress is no part of the state, so it redraws nothing else.
    pub fn progress(&self, request: &Request) -> Option<Progress> {
        self.driver.progress(request)
    }

    pub fn apply(&mut self, action: Action) {
        let begins_anew = matches!(action, Action::Replace { .. } | Action::NewRecord);
        let before = self.state.clone();
        let state = Rc::make_mut(&mut self.state);
        state.apply(action);
        let effects = state.take_effects();
        // What is left behind is written first, or Back and its draft would miss its last changes.
        let is_left = before.identity.line != state.identity.line || before.visit != state.visit;
        if is_left && self.write_at.is_some() {
            let saved = self.write(&before);
            self.take_in(before.identity.line, saved, &before.homework);
        }
        self.begin_line(begins_anew);
        if is_left || before.snapshot() != self.state.snapshot() {
            self.write_soon();
        }
        for effect in effects {
            match effect {
                Effect::Download { name, text } => self.host.download(&name, &text),
                Effect::Keep { .. } if self.state.mode == Mode::Embedded => {}
                Effect::Keep { line, snapshot } => self.keep_apart(line, *snapshot),
            }
        }
        self.run_jobs();
    }

    /// Gives a formula that has left its course's draft one of its own.
    fn keep_apart(&mut self, line: u32, snapshot: Snapshot) {
        self.keeper.begin(&*self.host, line, &snapshot, Beginning::Opened);
        if self.keeper.save(&*self.host, line, snapshot, true).has_failed {
            self.apply(Action::warn("This browser's storage is full or blocked, so your last formula has no draft. Undo brings it back."));
        }
    }

    /// Takes in a worker's event.
    pub fn receive(&mut self, worker: WorkerId, event: WorkerEvent) {
        let is_progress = matches!(event, WorkerEvent::Progress(_));
        match self.driver.receive(&*self.host, worker, event) {
            Some((request, event)) => self.report(request, event),
            None if is_progress => {}
            None => self.run_jobs(),
        }
    }

    /// Hands the news of a job to the page and the figures that wait for it.
    fn report(&mut self, request: Request, event: JobEvent) {
        let is_own = self.state.pending().iter().any(|want| want.request == request);
        if is_own && !self.figures.holds_outputs_of(&request) {
            return self.apply(Action::Job(request, event));
        }
        for event in self.figures.receive(&request, event) {
            if is_own {
                self.apply(Action::Job(request.clone(), event));
            }
        }
        self.run_jobs();
    }

    /// When [`Self::wake`] is to be called.
    pub fn next_wake(&self) -> Option<f64> {
        self.driver.next_wake(self.host.now()).into_iter().chain(self.write_at).reduce(f64::min)
    }

    /// Does what has become due.
    pub fn wake(&mut self) {
        if self.write_at.is_some_and(|time| time <= self.host.now()) {
            self.flush();
        }
        self.run_jobs();
    }

    /// Writes the address and the draft now, if they are behind the state.
    pub fn flush(&mut self) {
        if self.write_at.is_some() {
            let state = self.state.clone();
            let saved = self.write(&state);
            self.take_in(state.identity.line, saved, &state.homework);
        }
    }

    /// Saves the work, and takes in any tries that another tab has stored.
    pub fn sync_draft(&mut self) {
        let state = self.state.clone();
        let saved = self.save(&state, state.identity.is_own);
        self.take_in(state.identity.line, saved, &state.homework);
    }

    /// Goes on with a draft once its long text has been stored, or could not be.
    pub fn finish_storing(&mut self, id: &str, outcome: Result<Rc<str>, Unstored>) {
        if let Some((line, saved)) = self.keeper.finish_storing(&*self.host, id, outcome) {
            let homework = self.state.homework.clone();
            self.take_in(line, saved, &homework);
        }
    }

    /// What the browser has moved to by Back, Forward or a link. Until [`Self::visit`] is called with
    /// it, the address is another entry's and is not written.
    pub fn visit_of(&mut self, address: Address) -> Visit {
        self.sync_draft();
        self.write_at = None;
        self.written_visit = self.state.visit;
        let mut visit = Visit::of_address(&*self.host, address);
        match &visit.id {
            Some(id) if self.keeper.is_id_of(self.state.identity.line, id) => visit.draft = None,
            Some(id) => visit.draft = self.keeper.latest_of(&*self.host, id).or(visit.draft),
            None => {}
        }
        visit
    }

    /// Follows the address. Work that this browser knows is taken as it is now, and the address says
    /// only where to look.
    pub fn visit(&mut self, visit: Visit) {
        let line = self.state.identity.line;
        let is_same_line = visit.id.as_ref().is_some_and(|id| self.keeper.is_id_of(line, id));
        let is_known = is_same_line || visit.stored().is_some();
        if !is_same_line {
            match visit.opening(&*self.host, Provenance::Address) {
                Some((opening, draft)) => {
                    self.apply(opening);
                    self.continue_draft(draft, visit.id);
                }
                // The address stays, for a version that can read it.
                None => return self.tell_of_problem(&visit),
            }
        }
        if is_known && let Some(linked) = visit.linked {
            self.apply(Action::Return(Box::new(linked)));
        }
        self.write_soon();
    }

    /// Opens one of the user's drafts.
    pub fn open_draft(&mut self, mut visit: Visit) {
        self.flush();
        // The list may be older than the draft, which another tab or this one has written since.
        let stored = visit.draft.as_ref().and_then(|draft| Draft::read(&*self.host, &draft.id));
        if stored.as_ref().map(|it| it.long_time) == visit.draft.as_ref().map(|it| it.long_time) {
            visit.draft = stored;
        }
        match visit.opening(&*self.host, Provenance::Own) {
            Some((opening, draft)) => {
                self.apply(opening);
                self.continue_draft(draft, None);
            }
            None if visit.draft.is_none() => {
                self.apply(Action::warn("This draft has been deleted."))
            }
            None => self.tell_of_problem(&visit),
        }
    }

    fn tell_of_problem(&mut self, visit: &Visit) {
        if let Some(problem) = visit.problem() {
            self.apply(Action::warn(problem));
        }
    }

    fn begin_line(&mut self, begins_anew: bool) {
        let identity = self.state.identity;
        if self.keeper.id_of(identity.line).is_some() {
            return;
        }
        let beginning = match identity.is_own {
            false => Beginning::Borrowed,
            true if begins_anew => Beginning::New,
            true => Beginning::Opened,
        };
        self.keeper.begin(&*self.host, identity.line, &self.state.snapshot(), beginning);
    }

    fn continue_draft(&mut self, draft: Option<Draft>, former_id: Option<String>) {
        let line = self.state.identity.line;
        if let Some(draft) = draft {
            self.keeper.continue_draft(&*self.host, line, draft);
        }
        if let Some(id) = former_id {
            self.keeper.add_former_id(line, id);
        }
    }

    fn run_jobs(&mut self) {
        let size = self.state.subject().written().graph.size();
        let pending = self.figures.pending_with(self.state.pending());
        if let Some((request, failure)) = self.driver.schedule(&*self.host, &pending, size) {
            self.report(request, failure);
        }
    }

    fn write_soon(&mut self) {
        let state = &self.state;
        let bytes =
            state.document().source.text.len() + state.course.as_ref().map_or(0, |it| it.bytes());
        let delay = if state.history.is_dragging() || bytes > LONG_WORK_BYTES {
            AFTER_A_PAUSE_MS
        } else if state.visit != self.written_visit {
            // Back must find a new entry at once.
            0.0
        } else {
            AFTER_A_FRAME_MS
        };
        let allowed_at = self.rested_at - (BURST - 1.0) * INTERVAL_MS;
        self.write_at.get_or_insert(allowed_at.max(self.host.now() + delay));
    }

    fn save(&mut self, state: &State, needs_draft: bool) -> Saved {
        // An embedded page keeps out of its reader's drafts.
        if state.mode == Mode::Embedded {
            return Saved::default();
        }
        self.keeper.save(&*self.host, state.identity.line, state.snapshot(), needs_draft)
    }

    /// Writes a state's draft and its address.
    fn write(&mut self, state: &State) -> Saved {
        let snapshot = state.snapshot();
        let text = &state.document().source.text;
        let linked =
            if self.unlinkable.as_ref() == Some(text) { None } else { fragment(&snapshot) };
        let is_text_alone = state.course.is_none()
            && state.document().annotations.hand.is_none()
            && state.document().focus.kept_orders.is_none();
        self.unlinkable = (linked.is_none() && is_text_alone).then(|| text.clone());
        // Work that is not the user's own gets a draft only if no link can hold it.
        let saved = self.save(state, state.identity.is_own || linked.is_none());

        let id = self.keeper.id_of(state.identity.line).unwrap_or_default();
        let fragment = linked.unwrap_or_else(|| format!("#draft={id}"));
        let draft = self.keeper.entry_id(state.identity.line);
        // An embedded page keeps out of its host's history too.
        let is_new_entry = state.visit != self.written_visit && state.mode != Mode::Embedded;
        let now = self.host.now();
        self.rested_at = self.rested_at.max(now) + INTERVAL_MS;
        self.write_at = None;
        if self.host.write_address(&Address { fragment, draft }, is_new_entry) {
            self.written_visit = state.visit;
        } else {
            self.write_at = Some(now + AFTER_A_REFUSAL_MS);
        }
        saved
    }

    /// Tells the state what saving a line has brought to light. `saved_record` is what was saved of it.
    fn take_in(&mut self, line: u32, saved: Saved, saved_record: &Homework) {
        if saved.has_failed && !std::mem::replace(&mut self.has_warned_of_storage, true) {
            self.apply(Action::warn("This browser's storage is full or blocked, so no draft is kept. Use Share to copy the link or save a file."));
        }
        if line != self.state.identity.line {
            return;
        }
        if let Some(merged) = saved.homework {
            self.apply(Action::MergeRecord(self.state.homework.added_to(&merged, saved_record)));
        }
        if let Some(earlier) = saved.superseded {
            self.apply(Action::Supersedes(earlier));
        }
        if saved.has_forked {
            self.apply(Action::tell(
                "Another tab has changed this draft, so your changes here go on in a new one. Both are among your drafts.",
            ));
        }
    }
}
