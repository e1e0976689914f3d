//! Input that belongs to the whole page: shortcuts and dropped files.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::files::open_file;
use super::globals::{document, window};
use crate::app::state::{Action, Dialog, Dispatch, EXPLORE, ScreenChange, State, Step};

/// The keys, as the list of shortcuts shows them.
pub const SHORTCUTS: [(&str, &str); 16] = [
    ("→ ←", "Next step, previous step"),
    ("Space", "Play or pause"),
    ("C Q", "Jump to the next clause, the next budget q"),
    ("Home End", "First step, last step"),
    ("1 … 7", "Merge, Intervals, Obstructions, Matrix, By hand, Tables, Models"),
    ("Ctrl+Z Ctrl+Y", "Undo, redo"),
    ("Ctrl+F", "Search, in the editor"),
    ("P", "Present; Esc leaves"),
    ("?", "This list"),
    ("Tab", "Go to a figure; the keys below then act on it"),
    ("← ↑ → ↓", "Move between its parts"),
    ("Enter", "Click the part"),
    ("Shift+arrow", "Drag the variable or clause"),
    ("Delete", "Remove it, in the matrix"),
    ("+ − 0", "Zoom in, zoom out, follow the step again"),
    ("Alt+arrow", "Pan"),
];

fn is_within(event: &Event, selector: &str) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    target.is_some_and(|target| target.closest(selector).is_ok_and(|found| found.is_some()))
}

fn shortcut(event: &KeyboardEvent, is_playing: bool, is_presenting: bool) -> Option<Action> {
    let key = event.key().to_ascii_lowercase();
    if event.default_prevented() || event.alt_key() || is_within(event, "dialog") {
        return None;
    }
    if event.ctrl_key() || event.meta_key() {
        let is_ours = !is_within(event, "input[type=number], input[data-own-undo]");
        return match key.as_str() {
            "z" if is_ours && !event.shift_key() => Some(Action::Undo),
            "z" | "y" if is_ours => Some(Action::Redo),
            _ => None,
        };
    }
    if is_within(event, ".source, textarea, select, input:not([type=range], [type=checkbox])") {
        return None;
    }
    let is_on_slider = is_within(event, "input");
    Some(match key.as_str() {
        "arrowright" | "pagedown" if !is_on_slider => Step::Next.into(),
        "arrowleft" | "pageup" if !is_on_slider => Step::Back.into(),
        "home" if !is_on_slider => Step::First.into(),
        "end" if !is_on_slider => Step::Last.into(),
        " " if !is_within(event, "button, summary, [type=checkbox]") => Action::Play(!is_playing),
        "c" => Step::NextClause.into(),
        "q" => Step::NextBudget.into(),
        "p" => ScreenChange::Present(!is_presenting).into(),
        "escape" if is_presenting => ScreenChange::Present(false).into(),
        "?" => Action::Dialog(Some(Dialog::Keys)),
        digit => {
            ScreenChange::View(EXPLORE.tabs.get(digit.parse::<usize>().ok()?.checked_sub(1)?)?.0)
                .into()
        }
    })
}

fn show_drop_zone(is_shown: bool) {
    _ = document().body().map(|body| body.class_list().toggle_with_force("dropping", is_shown));
}

/// A clicked button lets go of the focus, so that Space plays; open menus close.
fn after_click(event: &Event) {
    let is_by_pointer = event.unchecked_ref::<MouseEvent>().detail() > 0;
    let focused =
        document().active_element().and_then(|element| element.dyn_into::<HtmlElement>().ok());
    if let Some(button) = focused.filter(|element| {
        is_by_pointer && element.tag_name() == "BUTTON" && !is_within(event, "dialog")
    }) {
        _ = button.blur();
    }
    if let Some(menu) =
        document().query_selector("details.menu[open]").ok().flatten().filter(|_| {
            !is_within(
                event,
                "details.menu[open] > summary, details.menu[open] :is(.segments, .key)",
            )
        })
    {
        _ = menu.remove_attribute("open");
    }
}

#[hook]
pub fn use_page_input(state: &State, dispatch: &Dispatch) {
    let dispatch = dispatch.clone();
    use_effect_with(
        (state.is_playing, state.screen.present),
        move |&(is_playing, is_presenting)| {
            let listen = |kind: &'static str, handle: Box<dyn FnMut(&Event)>| {
                EventListener::new_with_options(
                    &window(),
                    kind,
                    EventListenerOptions::enable_prevent_default(),
                    handle,
                )
            };
            let files = |event: &Event| {
                event
                    .unchecked_ref::<DragEvent>()
                    .data_transfer()
                    .filter(|data| data.types().includes(&"Files".into(), 0))
            };
            let for_drops = dispatch.clone();
            let listeners = [
                listen(
                    "keydown",
                    Box::new(move |event| {
                        if let Some(action) =
                            event.dyn_ref().and_then(|key| shortcut(key, is_playing, is_presenting))
                        {
                            event.prevent_default();
                            dispatch.send(action);
                        }
                    }),
                ),
                listen("click", Box::new(after_click)),
                listen(
                    "dragover",
                    Box::new(move |event| {
                        if files(event).is_some() {
                            event.prevent_default();
                            show_drop_zone(true);
                        }
                    }),
                ),
                listen("dragleave", Box::new(|_| show_drop_zone(false))),
                listen(
                    "drop",
                    Box::new(move |event| {
                        show_drop_zone(false);
                        if let Some(file) = files(event).and_then(|data| data.files()?.get(0)) {
                            event.prevent_default();
                            open_file(file, for_drops.clone());
                        }
                    }),
                ),
            ];
            move || drop(listeners)
        },
    );
}
