//! Keeps the address and the stored draft in step with the state, and the state with the address.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use js_sys::Date;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::globals::window;
use super::{drafts, platform};
use crate::app::state::{Action, Dispatch, Document, Origin, State};
use crate::link::{self, Course, PRACTICAL_LENGTH, Snapshot, Work};

/// No longer text compresses to a practical link, so it is not tried.
const LONGEST_LINKED: usize = 400_000;
/// Browsers throttle or refuse more than about 100 history updates in 30 seconds. The page allows
/// itself a burst of these, and then one per interval.
const BURST: f64 = 25.0;
const INTERVAL_MS: f64 = 420.0;
/// Writing the address takes some milliseconds, which the frame of the change cannot spare.
const AFTER_A_FRAME_MS: f64 = 40.0;

/// The link's `#` part, unless it would be too long to use.
pub fn fragment(snapshot: &Snapshot) -> Option<String> {
    let encoded =
        (snapshot.work.text.len() <= LONGEST_LINKED).then(|| link::encode(snapshot).ok())??;
    (encoded.len() <= PRACTICAL_LENGTH).then_some(encoded)
}

pub fn page() -> String {
    window().location().href().unwrap_or_default().split('#').next().unwrap_or_default().to_owned()
}

pub fn link_to(snapshot: &Snapshot) -> Option<String> {
    Some(page() + &fragment(snapshot)?)
}

/// What the address asks for, with its draft's id if it names one; `Ok(None)` if it has no `#` part.
async fn requested() -> Result<Option<(Snapshot, Option<String>)>, String> {
    let hash = window().location().hash().unwrap_or_default();
    match hash.strip_prefix("#draft=") {
        None if hash.len() <= 1 => Ok(None),
        None => Ok(Some((
            link::decode(&hash)
                .map_err(|error| format!("This link {error}, so it could not be opened."))?,
            None,
        ))),
        Some(id) => {
            let missing = "This address points to work that is too large for a link and is not stored in this browser. Ask for the saved file.";
            let snapshot = drafts::named(id).ok_or(missing)?.open().await.ok_or(missing)?;
            Ok(Some((snapshot, Some(id.to_owned()))))
        }
    }
}

thread_local! {
    /// The draft that was opened last, with its work, so that this is continued and not copied.
    static OPENED_DRAFT: RefCell<Option<(String, Work)>> = const { RefCell::new(None) };
}

pub fn continue_draft(id: Option<String>, snapshot: &Snapshot) {
    OPENED_DRAFT.set(id.map(|id| (id, snapshot.work.clone())));
}

/// Gives a course that a link opens the tries that this browser has kept of it. Returns whether
/// that is news.
fn resume(snapshot: &mut Snapshot, draft: &mut Option<String>) -> bool {
    let is_link = draft.is_none() && !snapshot.screen.embed;
    let Some((homework, id)) = drafts::record_after(&snapshot.work).filter(|_| is_link) else {
        return false;
    };
    *draft = id;
    std::mem::replace(&mut snapshot.work.homework, homework) != snapshot.work.homework
}

/// The address's state, or else the latest draft, or else the first example.
pub async fn initial_state() -> State {
    let requested = requested().await;
    let (mut opened, problem) =
        requested.map_or_else(|problem| (None, Some(problem)), |opened| (opened, None));
    if let Some(draft) = drafts::all().into_iter().next().filter(|_| opened.is_none()) {
        opened = draft.open().await.map(|snapshot| (snapshot, Some(draft.id)));
    }
    let (mut snapshot, mut draft) = opened.unwrap_or_else(|| (State::first_visit(), None));
    let is_resumed = resume(&mut snapshot, &mut draft);
    continue_draft(draft, &snapshot);
    let mut state = State::new(snapshot);
    if is_resumed {
        state.apply(Action::Resumed);
    }
    // After a reload in the tour, the visitor's own formula is the latest draft.
    if state.screen.lesson.is_some()
        && let Some(draft) = drafts::all().into_iter().next()
    {
        let own = draft.open().await.filter(|own| own.screen.lesson.is_none());
        state.before_tour = own
            .map(|own| Rc::new((own, Document { id: u32::MAX, draft: u32::MAX, is_own: false })));
    }
    if let Some(problem) = problem {
        state.apply(Action::warn(problem));
        // The link stays in the history, for a version that can read it.
        state.history_entry += 1;
    }
    state
}

#[derive(Default)]
struct AddressWriter {
    pending: Option<(Snapshot, Document, u32)>,
    timer: Option<Timeout>,
    written_entry: u32,
    /// When the burst of history updates will be whole again.
    rested_at: f64,
    /// Each document's draft, once it has been looked for.
    drafts: Vec<(u32, Option<String>)>,
    stored: Option<(String, Rc<str>)>,
    /// The last text that was too large for a link.
    unlinkable: Option<Rc<str>>,
    /// The earlier version of a course that has just been opened, until the state has heard of it.
    superseded: Option<Rc<Course>>,
    has_warned: bool,
    has_asked_to_persist: bool,
}

impl AddressWriter {
    /// The document's draft. Work that is not the user's own gets one only if nothing else holds it.
    fn draft_of(
        &mut self,
        snapshot: &Snapshot,
        document: Document,
        is_needed: bool,
    ) -> Option<String> {
        let known =
            self.drafts.iter().position(|entry| entry.0 == document.draft).unwrap_or_else(|| {
                let opened = OPENED_DRAFT.take().filter(|opened| opened.1 == snapshot.work);
                let id = opened.map(|opened| opened.0).or_else(|| drafts::holding(&snapshot.work));
                let from_file =
                    snapshot.work.course.as_ref().filter(|it| it.file.is_some() && document.is_own);
                let id = id.or_else(|| {
                    let (id, earlier) = drafts::supersede(from_file?);
                    self.superseded = earlier;
                    id
                });
                self.drafts.push((document.draft, id));
                self.drafts.len() - 1
            });
        let id = &mut self.drafts[known].1;
        if is_needed {
            id.get_or_insert_with(drafts::new_id);
        }
        id.clone()
    }
}

type Handle = Rc<RefCell<AddressWriter>>;

fn schedule(handle: &Handle, dispatch: &Dispatch, least_delay: f64) {
    let mut writer = handle.borrow_mut();
    if writer.timer.is_none() {
        let delay = (writer.rested_at - Date::now() - (BURST - 1.0) * INTERVAL_MS).max(least_delay);
        let (handle, dispatch) = (handle.clone(), dispatch.clone());
        writer.timer = Some(Timeout::new(delay as u32, move || write(&handle, &dispatch)));
    }
}

fn write(handle: &Handle, dispatch: &Dispatch) {
    let mut writer = handle.borrow_mut();
    writer.timer = None;
    let Some((snapshot, document, history_entry)) = writer.pending.take() else { return };
    let text = snapshot.work.text.clone();
    let linked = (writer.unlinkable.as_ref() != Some(&text)).then(|| fragment(&snapshot)).flatten();
    writer.unlinkable =
        (linked.is_none() && snapshot.work.hand.is_empty() && snapshot.work.course.is_none())
            .then(|| text.clone());
    // An embedded page keeps out of its reader's drafts and of its host's history.
    let draft = (!snapshot.screen.embed)
        .then(|| writer.draft_of(&snapshot, document, document.is_own || linked.is_none()))
        .flatten();
    if let Some(earlier) = writer.superseded.take() {
        let dispatch = dispatch.clone();
        // The writer is borrowed until this function ends.
        spawn_local(async move { dispatch.send(Action::Supersedes(earlier)) });
    }
    let is_new_entry = history_entry != writer.written_entry && !snapshot.screen.embed;
    let address = linked.or_else(|| Some(format!("#draft={}", draft.as_ref()?)));
    let outcome = window().history().and_then(|history| match is_new_entry {
        true => history.push_state_with_url(&JsValue::NULL, "", address.as_deref()),
        false => history.replace_state_with_url(&JsValue::NULL, "", address.as_deref()),
    });
    writer.rested_at = writer.rested_at.max(Date::now()) + INTERVAL_MS;
    if let Some(id) = draft {
        let stored = writer
            .stored
            .replace((id.clone(), text))
            .filter(|stored| stored.0 == id)
            .map(|stored| stored.1);
        spawn_local(store(handle.clone(), dispatch.clone(), id, snapshot.clone(), stored));
    }
    // Some browsers throw when they throttle, and others just ignore the call.
    if outcome.is_ok()
        && address
            .is_none_or(|address| window().location().hash().is_ok_and(|hash| hash == address))
    {
        writer.written_entry = history_entry;
    } else {
        writer.pending = Some((snapshot, document, history_entry));
        drop(writer);
        schedule(handle, dispatch, 1500.0);
    }
}

async fn store(
    handle: Handle,
    dispatch: Dispatch,
    id: String,
    snapshot: Snapshot,
    stored_text: Option<Rc<str>>,
) {
    if drafts::store(&id, snapshot, stored_text).await.is_ok() {
        if !std::mem::replace(&mut handle.borrow_mut().has_asked_to_persist, true) {
            platform::ask_to_persist().await;
        }
    } else {
        handle.borrow_mut().stored = None;
        if !std::mem::replace(&mut handle.borrow_mut().has_warned, true) {
            dispatch.send(Action::warn("This browser's storage is full or blocked, so no draft is kept. Use Share to copy the link or save a file."));
        }
    }
}

#[hook]
pub fn use_address(state: &State, dispatch: &Dispatch) {
    let handle: Handle = use_mut_ref(AddressWriter::default);
    let is_busy = state.history.is_dragging();
    let (for_state, dispatch_for_state) = (handle.clone(), dispatch.clone());
    use_effect_with(
        (state.snapshot(), state.document, state.history_entry),
        move |(snapshot, document, history_entry)| {
            // What is left behind is written first, or Back and the draft would miss its last changes.
            if for_state
                .borrow()
                .pending
                .as_ref()
                .is_some_and(|pending| pending.1.id != document.id || pending.2 != *history_entry)
            {
                write(&for_state, &dispatch_for_state);
            }
            for_state.borrow_mut().pending = Some((snapshot.clone(), *document, *history_entry));
            let Work { text, course, .. } = &snapshot.work;
            let is_long = text.len() + course.as_ref().map_or(0, |course| course.bytes()) > 20_000;
            // Back must find a new entry at once.
            let is_new_entry = *history_entry != for_state.borrow().written_entry;
            let delay = match (is_busy || is_long, is_new_entry) {
                (true, _) => 300.0,
                (_, true) => 0.0,
                _ => AFTER_A_FRAME_MS,
            };
            schedule(&for_state, &dispatch_for_state, delay);
        },
    );
    let dispatch = dispatch.clone();
    use_effect_with((), move |()| {
        let (for_leaving, dispatch_for_leaving) = (handle.clone(), dispatch.clone());
        let listeners = [
            EventListener::new(&window(), "pagehide", move |_| {
                write(&for_leaving, &dispatch_for_leaving)
            }),
            EventListener::new(&window(), "popstate", move |_| {
                spawn_local(follow_address(handle.clone(), dispatch.clone()))
            }),
        ];
        move || drop(listeners)
    });
}

async fn follow_address(handle: Handle, dispatch: Dispatch) {
    // The address has moved on, so what was pending may reach only its draft.
    let pending = handle.borrow_mut().pending.take();
    if let Some((snapshot, document, _)) =
        pending.filter(|pending| pending.1.is_own && !pending.0.screen.embed)
    {
        let id = handle.borrow_mut().draft_of(&snapshot, document, true).unwrap_or_default();
        store(handle.clone(), dispatch.clone(), id, snapshot, None).await;
    }
    match requested().await {
        Ok(Some((mut snapshot, mut draft))) => {
            // Within one course the state keeps the tries itself.
            let is_other_course = snapshot.work.course != dispatch.snapshot().work.course;
            let is_resumed = is_other_course && resume(&mut snapshot, &mut draft);
            continue_draft(draft, &snapshot);
            dispatch.send(Action::Load(Box::new(snapshot), Origin::Address));
            if is_resumed {
                dispatch.send(Action::Resumed);
            }
        }
        Ok(None) => {}
        Err(problem) => dispatch.send(Action::warn(problem)),
    }
}
