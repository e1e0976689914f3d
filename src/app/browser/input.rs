//! Input that belongs to the whole page: shortcuts and dropped files.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::dispatch::Dispatch;
use super::files::open_file;
use super::globals::{document, window};
use super::platform;
use crate::app::state::{Action, Dialog, SlideStep, State};
use crate::view::Section;
use crate::view::Step;
use crate::work::Mode;

/// The keys, as the list of shortcuts shows them.
pub const SHORTCUTS: [(&str, &str); 20] = [
    ("→ ←", "Next step, previous step"),
    ("Space", "Play or pause"),
    ("C Q", "Jump to the next clause or obstruction, the next budget q"),
    ("Home End", "First step, last step"),
    ("1 … 6", "Merge, Intervals, Obstructions, Tables, Models, Structure"),
    ("Ctrl+Z Ctrl+Y", "Undo, redo"),
    ("Ctrl+F", "Search, in the editor"),
    ("PgDn PgUp", "Through a slide's steps, then on to the next slide; back"),
    ("R", "Reset the slide"),
    ("H", "Hide or reveal k and the answers"),
    ("P F", "Present, full screen; F5 does both in a course, and Esc leaves"),
    ("E B", "While presenting: type a formula, blank the page"),
    ("?", "This list"),
    ("Tab", "Go to a figure; the keys below then act on it"),
    ("← ↑ → ↓", "Move between its parts"),
    ("Enter", "Select the part"),
    ("Shift+arrow", "Drag the variable, the clause or the end of a bar"),
    ("Delete", "Remove it, in the matrix"),
    ("+ − 0", "Zoom in, zoom out, follow the step again"),
    ("Alt+arrow", "Pan"),
];

/// Whether the event comes from within such an element, also through the editor's shadow root.
fn is_within(event: &Event, selector: &str) -> bool {
    let mut path = event.composed_path().into_iter().filter_map(|it| it.dyn_into::<Element>().ok());
    path.any(|element| element.matches(selector).unwrap_or(false))
}

/// The key's name in lower case. Where the layout has no Latin letters, a key counts as the one in its place.
fn name_of(event: &KeyboardEvent) -> String {
    let key = event.key();
    let code = event.code();
    match code.strip_prefix("Key") {
        _ if key.is_ascii() || key.chars().all(|c| c < '\u{370}') => key.to_ascii_lowercase(),
        Some(letter) => letter.to_ascii_lowercase(),
        None if code == "Period" => ".".into(),
        None => key,
    }
}

/// A key of a remote. Remarks that do not fit go on at the next press, before the slide's steps do.
fn remote(event: &KeyboardEvent, state: &State, is_forward: bool) -> Option<Action> {
    let remarks =
        document().query_selector(".presenting :is(.lesson .prose, .document)").ok().flatten();
    let steps = state.workspace.position().zip(state.pace());
    let is_at_start = steps.is_none_or(|(position, pace)| position.place <= pace.first);
    if let Some(remarks) = remarks.filter(|_| is_forward || is_at_start) {
        let before = remarks.scroll_top();
        // The last lines stay in view, so that the eye finds its place again.
        let page = remarks.client_height() * 5 / 6;
        remarks.set_scroll_top(before + if is_forward { page } else { -page });
        if (remarks.scroll_top() - before).abs() > 4 {
            event.prevent_default();
            return None;
        }
    }
    Some(if is_forward { SlideStep::Forward } else { SlideStep::Backward }.into())
}

fn shortcut(event: &KeyboardEvent, state: &State) -> Option<Action> {
    let is_presenting = state.mode == Mode::Presenting;
    // Without a lecture, F5 is left to reload the page.
    let has_lecture = state.course.is_some() && !state.is_student() && state.mode != Mode::Embedded;
    let key = name_of(event);
    if event.default_prevented() || event.alt_key() || state.dialog.is_some() {
        return None;
    }
    if event.ctrl_key() || event.meta_key() {
        let is_ours = !is_within(event, "input[type=number], [data-own-undo], .cm-search");
        return match key.as_str() {
            "z" if is_ours && !event.shift_key() => Some(Action::Undo),
            "z" | "y" if is_ours => Some(Action::Redo),
            _ => None,
        };
    }
    // A remote must work wherever the last click has left the focus.
    if key == "f5" && (is_presenting || has_lecture) {
        platform::set_full_screen(!is_presenting);
        return Some(Action::Present(!is_presenting));
    }
    if state.is_blank && key != "escape" {
        return Some(Action::Blank(false));
    }
    // A long page keeps these keys for its scrolling, unless it is presented.
    let scrolls = if is_presenting { ".source, textarea" } else { ".source, textarea, .document" };
    if matches!(&*key, "pagedown" | "pageup") && !is_within(event, scrolls) {
        return remote(event, state, key == "pagedown");
    }
    if key == "escape" && is_presenting && state.is_editor_enlarged {
        return Some(Action::EnlargeEditor(false));
    }
    // A list keeps the focus after a choice, and would take these two keys for its next entry.
    let is_for_list = is_within(event, "select") && !matches!(&*key, "arrowleft" | "arrowright");
    if is_for_list
        || is_within(event, ".source, textarea, input:not([type=range], [type=checkbox])")
    {
        return None;
    }
    let is_on_slider = is_within(event, "input");
    Some(match key.as_str() {
        "arrowright" | "arrowleft" if is_presenting && !is_on_slider => {
            return remote(event, state, key == "arrowright");
        }
        "." | "b" if is_presenting => Action::Blank(true),
        "e" if is_presenting => Action::EnlargeEditor(!state.is_editor_enlarged),
        "r" => SlideStep::Reset.into(),
        "h" => Action::HideAnswers(!state.hides_answers()),
        "f" if is_presenting => {
            platform::toggle_full_screen();
            return None;
        }
        "arrowright" if !is_on_slider => Step::Next.into(),
        "arrowleft" if !is_on_slider => Step::Back.into(),
        "home" if !is_on_slider => Step::First.into(),
        "end" if !is_on_slider => Step::Last.into(),
        " " if !is_within(event, "button, summary, [type=checkbox]") => {
            Action::Play(!state.is_playing)
        }
        "c" => Step::NextClause.into(),
        "q" => Step::NextBudget.into(),
        "p" => Action::Present(!is_presenting),
        "escape" if is_presenting => Action::Present(false),
        "?" => Action::Dialog(Some(Dialog::Keys)),
        digit => {
            let tab = Section::Explore.views().nth(digit.parse::<usize>().ok()?.checked_sub(1)?)?;
            state.view_of_tab(tab).into()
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
    let Some(menu) = document().query_selector("details.menu[open]").ok().flatten() else { return };
    if !is_within(event, "details.menu[open] > summary, details.menu[open] :is(.segments, .key)") {
        _ = menu.remove_attribute("open");
    }
}

/// Listens for shortcuts and dropped files.
#[hook]
pub fn use_page_input(state: &State, dispatch: &Dispatch) {
    let dispatch = dispatch.clone();
    use_effect_with(state.mode == Mode::Presenting, |&is_presenting| {
        if !is_presenting {
            platform::set_full_screen(false);
        }
    });
    use_effect_with((), move |()| {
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
                        event.dyn_ref().and_then(|key| shortcut(key, &dispatch.state()))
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
    });
}
