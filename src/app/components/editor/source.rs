//! CodeMirror, kept in step with the text both ways.

use std::borrow::Cow;
use std::cell::RefCell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use serde::Serialize;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::Element;
use yew::prelude::*;

use super::offsets::{Splice, byte_at, spliced, units_before};
use crate::app::browser::platform::{self, TextEditor};
use crate::app::browser::use_dispatch;
use crate::app::components::highlight::use_highlight;
use crate::app::state::{Action, Gesture};
use crate::document::Change;
use crate::document::Parsed;
use crate::figure::{Ink, Shared};
use crate::formula::ClauseId;
use crate::input::Notation;
use crate::input::{Place, with_unix_line_ends};
use crate::order::Vertex;
use crate::sorting::set_of;
use crate::view::Status;

/// How much of the text stands in for the editor while that loads.
const PLACEHOLDER_BYTES: usize = 2000;
/// A longer text goes to the editor in a task of its own, after the figures.
const FILLED_AT_ONCE: usize = 100_000;
/// So many conflicting lines are marked, each for so many characters.
const MOST_MARKED: usize = 5000;
const LONGEST_MARK: usize = 1000;

#[derive(Properties, PartialEq)]
pub struct SourceEditorProps {
    pub text: Rc<str>,
    pub document: u32,
    /// Of the last text that could be read.
    pub parsed: Shared<Parsed>,
    pub status: Status,
    /// Whether the figures have moved on, so that their clauses are not the text's.
    pub is_behind: bool,
    /// The lines that leave no model.
    pub conflict: Option<Shared<Vec<u32>>>,
    /// With the cursor's line, from 1.
    pub on_cursor: Callback<usize>,
    /// Holds the editor once it has loaded, for the buttons around it.
    pub editor: UseStateHandle<Option<TextEditor>>,
}

/// What the editor's callbacks need, as of the latest render.
#[derive(Default)]
struct Live {
    /// Exactly what the editor holds.
    text: Rc<str>,
    document: Option<u32>,
    /// `None` unless it is of that text.
    parsed: Option<Shared<Parsed>>,
}

impl Live {
    fn fill(&mut self, editor: &TextEditor, text: &Rc<str>, document: u32) {
        let is_other_document = self.document.replace(document) != Some(document);
        if self.text != *text || is_other_document {
            self.text = with_plain_line_ends(text);
            editor.set_text(&self.text, is_other_document);
        }
    }

    /// Of the clauses that start on the pointed line, the last that does so before the pointer.
    fn clause_at(&self, [line_start, pointer, line_end]: [u32; 3]) -> Option<ClauseId> {
        let starts = &self.parsed.as_ref()?.clause_starts;
        let [line_start, pointer, line_end] =
            [line_start, pointer, line_end].map(|units| byte_at(&self.text, units) as u32);
        // Loops lay their clauses out along the variables, and not along the text.
        let on_line = starts.iter().enumerate().filter(|it| (line_start..=line_end).contains(it.1));
        let nearest = on_line.min_by_key(|&(_, &start)| (start > pointer, start.abs_diff(pointer)));
        nearest.map(|(index, _)| ClauseId::from_index(index))
    }
}

/// The same allocation if nothing changes, so that comparing the two stays quick.
fn with_plain_line_ends(text: &Rc<str>) -> Rc<str> {
    match with_unix_line_ends(text) {
        Cow::Borrowed(_) => text.clone(),
        Cow::Owned(converted) => converted.into(),
    }
}

#[derive(Serialize)]
struct Remark<'text> {
    place: Place,
    severity: &'static str,
    message: &'text str,
}

#[component]
pub fn SourceEditor(
    SourceEditorProps { text, document, parsed, status, is_behind, conflict, on_cursor, editor }: &SourceEditorProps,
) -> Html {
    let host = use_node_ref();
    let live = use_mut_ref(Live::default);
    let highlight = use_highlight();
    let has_failed = use_mounted_editor(&host, &live, on_cursor.clone(), editor);
    let editor = Option::clone(editor);
    live.borrow_mut().parsed = (*status == Status::Current).then(|| parsed.clone());

    let for_text = live.clone();
    use_effect_with((editor.clone(), text.clone(), *document), move |(editor, text, document)| {
        let is_long = text.len() > FILLED_AT_ONCE;
        let editor = editor.clone();
        let text = text.clone();
        let document = *document;
        let fill = move || {
            editor.iter().for_each(|editor| for_text.borrow_mut().fill(editor, &text, document))
        };
        let timer = if is_long {
            Some(Timeout::new(0, fill))
        } else {
            fill();
            None
        };
        move || drop(timer)
    });
    use_effect_with(
        (editor.clone(), parsed.clone(), status.clone(), conflict.clone()),
        |(editor, parsed, status, conflict)| {
            let conflict = conflict.as_ref().map_or(&[][..], |lines| lines);
            editor.iter().for_each(|editor| annotate(editor, parsed, status, conflict));
        },
    );
    let lit =
        highlight.and_then(Vertex::as_clause).filter(|_| *status == Status::Current && !is_behind);
    let lit_start = lit.and_then(|clause| parsed.clause_starts.get(clause.index()).copied());
    use_effect_with((editor.clone(), lit_start), move |(editor, start)| {
        let offset = start.map(|start| units_before(&live.borrow().text, start as usize));
        editor.iter().for_each(|editor| editor.light(offset));
    });
    html! {
        <div class="source">
            <div ref={host} />
            if has_failed {
                <p class="remark error">{ "The editor could not be loaded. Check the connection and reload the page." }</p>
            } else if editor.is_none() {
                <pre>{ &text[..text.floor_char_boundary(PLACEHOLDER_BYTES)] }</pre>
            }
        </div>
    }
}

fn annotate(editor: &TextEditor, parsed: &Parsed, status: &Status, conflict: &[u32]) {
    editor.set_notation(match parsed.notation {
        Notation::Plain => "plain",
        Notation::Dimacs if parsed.analysis.formula.is_weighted() => "wcnf",
        Notation::Dimacs => "cnf",
    });
    let lines = set_of(parsed.analysis.formula.rules.lines.iter().copied());
    let hues =
        Vec::from_iter(lines.into_iter().map(|line| (line.number, Ink::of_line(line).0.name())));
    // While the text is ahead of its reading, the editor moves the colours along with their lines.
    if *status == Status::Current {
        editor.set_hues(serde_wasm_bindgen::to_value(&hues).unwrap_or_default());
    }
    let (severity, diagnostics) = match status {
        Status::Current => ("warning", &parsed.warnings[..]),
        Status::Failed(error) => ("error", std::slice::from_ref(error)),
        Status::Reading => ("warning", &[][..]),
    };
    let conflicting = conflict.iter().take(MOST_MARKED).map(|&line| Remark {
        place: Place { line: line as usize, column: 1, length: LONGEST_MARK },
        severity: "error",
        message: "No model satisfies all the marked lines.",
    });
    let remarks: Vec<_> = diagnostics
        .iter()
        .map(|diagnostic| Remark {
            place: diagnostic.place,
            severity,
            message: diagnostic.message(),
        })
        .chain(conflicting)
        .collect();
    editor.set_remarks(serde_wasm_bindgen::to_value(&remarks).unwrap_or_default());
}

/// Returns whether the editor failed to load.
#[hook]
fn use_mounted_editor(
    host: &NodeRef,
    live: &Rc<RefCell<Live>>,
    on_cursor: Callback<usize>,
    editor: &UseStateHandle<Option<TextEditor>>,
) -> bool {
    let dispatch = use_dispatch();
    let highlight = use_highlight().setter();
    let has_failed = use_state_eq(|| false);
    let host = host.clone();
    let set_editor = editor.setter();
    let set_failed = has_failed.setter();
    let for_change = live.clone();
    let for_point = live.clone();
    use_effect_with((), move |()| {
        let on_change =
            Closure::<dyn Fn(JsValue, String, f64)>::new(move |splices, manner: String, time| {
                let splices: Vec<Splice> =
                    serde_wasm_bindgen::from_value(splices).expect("the editor sends splices");
                let typed: Rc<str> = spliced(&for_change.borrow().text, &splices).into();
                for_change.borrow_mut().text = typed.clone();
                let text = with_plain_line_ends(&typed);
                let gesture = Gesture::Typing(time);
                dispatch.send(match manner.as_str() {
                    "within" => Action::Change(Change::Text(text), gesture),
                    over => Action::Replace { text, is_pasted: over == "pasted over", gesture },
                });
                // The editor has this document's text already, and must keep its cursor.
                for_change.borrow_mut().document = Some(dispatch.state().identity.document);
            });
        let on_point = Closure::<dyn Fn(JsValue)>::new(move |offsets| {
            let clause = serde_wasm_bindgen::from_value(offsets)
                .ok()
                .and_then(|offsets| for_point.borrow().clause_at(offsets));
            highlight.set(clause.map(Vertex::Clause));
        });
        let on_change = on_change.into_js_value();
        let on_point = on_point.into_js_value();
        let on_cursor =
            Closure::<dyn Fn(usize)>::new(move |line| on_cursor.emit(line)).into_js_value();
        let mounted = Rc::new(RefCell::new(None::<TextEditor>));
        let host = host.cast::<Element>().expect("the host is mounted");
        let for_mounting = mounted.clone();
        spawn_local(async move {
            match platform::create_editor(&host, &on_change, &on_point, &on_cursor).await {
                Ok(editor) => {
                    let editor: TextEditor = editor.unchecked_into();
                    for_mounting.replace(Some(editor.clone()));
                    set_editor.set(Some(editor));
                }
                Err(_) => set_failed.set(true),
            }
        });
        move || mounted.borrow().iter().for_each(TextEditor::destroy)
    });
    *has_failed
}
