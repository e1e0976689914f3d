//! The editor's card, with the examples, the file picker and the editor's own tools.

use std::rc::Rc;

use yew::prelude::*;

use super::clauses::ClauseList;
use super::reading::Reading;
use super::remarks::Remarks;
use super::source::SourceEditor;
use crate::app::browser::platform::{self, TextEditor};
use crate::app::browser::use_dispatch;
use crate::app::components::button::{Button, IconButton};
use crate::app::components::fields::{FilePicker, Select};
use crate::app::components::icons;
use crate::app::components::menu::Menu;
use crate::app::components::parameters::Parameters;
use crate::app::components::stage::use_display;
use crate::app::state::{Action, Dialog};
use crate::app::state::{Example, Start};
use crate::document::Parsed;
use crate::figure::Shared;
use crate::gallery::EXAMPLES;
use crate::input::Place;
use crate::input::{Dialect, GraphForm, VarOrder};
use crate::view::Status;

#[derive(Properties, PartialEq)]
pub struct EditorProps {
    pub text: Rc<str>,
    pub document: u32,
    pub parsed: Shared<Parsed>,
    pub status: Status,
    pub file_name: Option<AttrValue>,
    pub dialect: Option<Dialect>,
    pub graph: Option<GraphForm>,
    pub swaps_sides: bool,
    pub is_declared_formula: bool,
    pub var_order: Option<VarOrder>,
    pub is_enlarged: bool,
    pub is_behind: bool,
    /// The lines that leave no model.
    pub conflict: Option<Shared<Vec<u32>>>,
    pub hidden: bool,
}

#[component]
pub fn Editor(props: &EditorProps) -> Html {
    let dispatch = use_dispatch();
    let display = use_display();
    let editor = use_state_eq(|| None::<TextEditor>);
    let line = use_state_eq(|| 1);
    let set_line = line.setter();
    let for_search = editor.clone();
    let for_reveal = editor.clone();
    let search = move |_| for_search.iter().for_each(TextEditor::search);
    let on_reveal = Callback::from(move |place: Place| {
        for_reveal.iter().for_each(|editor| {
            editor.reveal(serde_wasm_bindgen::to_value(&place).unwrap_or_default())
        })
    });
    let example = EXAMPLES
        .iter()
        .position(|example| example.text() == &*props.text)
        .map_or(0, |index| index + 1);
    let examples: Vec<AttrValue> = ["Examples…"]
        .into_iter()
        .chain(EXAMPLES.iter().map(|example| example.title))
        .map(AttrValue::from)
        .collect();
    let for_examples = dispatch.clone();
    let load = move |index: usize| {
        if let Some(index) = index.checked_sub(1) {
            for_examples.send(Example::from(&EXAMPLES[index]));
        }
    };
    let for_new = dispatch.clone();
    let start_new = move |_| {
        for_new.send(Example::of_text("", Start::Suited));
        platform::focus_editor();
    };
    // An editor that is opened for the room is there for the next formula, which replaces this one.
    let is_for_the_room = props.is_enlarged && display.is_presenting;
    use_effect_with((is_for_the_room, Option::clone(&editor)), |(is_opened, editor)| {
        if *is_opened && let Some(editor) = editor {
            editor.select_all();
        }
    });
    html! {
        <section class="card editor" aria-label="Formula" hidden={props.hidden}>
            <div class="card-bar">
                <h2 title={props.file_name.clone()} data-testid="file-name">{ props.file_name.as_deref().unwrap_or(if props.parsed.graph_form.is_some() { "Graph" } else { "Formula" }) }</h2>
                <Menu icon={icons::DOTS} label="Options: Formula">
                    <Button icon={icons::PLUS} label="New formula" onclick={start_new} />
                    <Button icon={icons::HELP} label="Syntax" onclick={dispatch.on(Action::Dialog(Some(Dialog::Syntax)))} />
                    <Button icon={icons::SEARCH} label="Search the text" onclick={search} />
                    <Button icon={icons::WIDEN} label="Enlarge the editor" onclick={dispatch.on(Action::EnlargeEditor(true))} disabled={props.is_enlarged} />
                </Menu>
                if props.is_enlarged {
                    <IconButton icon={icons::CLOSE} label="Put the editor back" onclick={dispatch.on(Action::EnlargeEditor(false))} />
                }
            </div>
            <div class="card-bar sources">
                <Select label="Examples" names={examples} chosen={example} on_choose={load} />
                <FilePicker label="Open" test_id="file-input" />
            </div>
            <SourceEditor text={props.text.clone()} document={props.document} parsed={props.parsed.clone()} status={props.status.clone()} is_behind={props.is_behind} conflict={props.conflict.clone()} on_cursor={move |line| set_line.set(line)} {editor} />
            <Parameters key={props.document} text={props.text.clone()} />
            if props.status == Status::Current {
                <Reading parsed={props.parsed.clone()} var_order={props.var_order} line={*line} />
            }
            if props.status == Status::Current && props.parsed.is_converted {
                <ClauseList parsed={props.parsed.clone()} on_reveal={on_reveal.clone()} />
            }
            <Remarks parsed={props.parsed.clone()} status={props.status.clone()} dialect={props.dialect} graph={props.graph} swaps_sides={props.swaps_sides} is_declared_formula={props.is_declared_formula} var_order={props.var_order} is_enlarged={props.is_enlarged} {on_reveal} />
        </section>
    }
}
