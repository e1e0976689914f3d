//! Form fields.

use web_sys::{HtmlInputElement, HtmlSelectElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::icons::{self, Icon};
use crate::app::browser::files::open_file;
use crate::app::browser::use_dispatch;

pub fn input_value(event: &Event) -> String {
    match event.target_dyn_into::<HtmlTextAreaElement>() {
        Some(area) => area.value(),
        None => event.target_unchecked_into::<HtmlInputElement>().value(),
    }
}

#[derive(Properties, PartialEq)]
pub struct SliderProps {
    pub label: AttrValue,
    pub min: usize,
    pub max: usize,
    pub value: usize,
    /// The value as it is read out.
    pub text: AttrValue,
    pub on_slide: Callback<usize>,
}

#[component]
pub fn Slider(SliderProps { label, min, max, value, text, on_slide }: &SliderProps) -> Html {
    let input = use_node_ref();
    let value = *value;
    let for_value = input.clone();
    // Yew would set the value before the range, and the browser would clamp it to the old one.
    use_effect(move || {
        if let Some(input) = for_value.cast::<HtmlInputElement>() {
            input.set_value(&value.to_string());
        }
    });
    let oninput = on_slide.reform(|event: InputEvent| input_value(&event).parse().unwrap_or(0));
    html! {
        <input ref={input} type="range" aria-label={label} aria-valuetext={text} min={min.to_string()} max={max.to_string()} {oninput} />
    }
}

#[derive(Properties, PartialEq)]
pub struct SelectProps {
    pub label: AttrValue,
    pub names: Vec<AttrValue>,
    pub chosen: usize,
    pub on_choose: Callback<usize>,
}

#[component]
pub fn Select(SelectProps { label, names, chosen, on_choose }: &SelectProps) -> Html {
    let select = use_node_ref();
    let shown = (select.clone(), *chosen);
    use_effect(move || {
        if let Some(select) = shown.0.cast::<HtmlSelectElement>() {
            select.set_selected_index(shown.1 as i32);
        }
    });
    // A choice may be refused, and the list must then go back.
    let redraw = use_force_update();
    let onchange = on_choose.reform(move |event: Event| {
        redraw.force_update();
        event.target_unchecked_into::<HtmlSelectElement>().selected_index() as usize
    });
    html! {
        <select ref={select} aria-label={label} {onchange}>
            for name in names {
                <option>{ name }</option>
            }
        </select>
    }
}

#[derive(Properties, PartialEq)]
pub struct NumberFieldProps {
    pub label: AttrValue,
    pub value: Option<u32>,
    pub on_input: Callback<Option<u32>>,
}

#[component]
pub fn NumberField(NumberFieldProps { label, value, on_input }: &NumberFieldProps) -> Html {
    let oninput = on_input.reform(|event: InputEvent| input_value(&event).parse().ok());
    html! {
        <label class="inline">
            <span>{ label }</span>
            <input type="number" min="0" value={value.map_or(String::new(), |value| value.to_string())} {oninput} />
        </label>
    }
}

#[derive(Properties, PartialEq)]
pub struct TextFieldProps {
    pub label: AttrValue,
    pub value: AttrValue,
    /// With the time of the key, by which undo groups the typing.
    pub on_input: Callback<(String, f64)>,
    #[prop_or(1)]
    pub rows: usize,
    #[prop_or_default]
    pub autofocus: bool,
    /// For text that the page's undo knows nothing of.
    #[prop_or_default]
    pub has_own_undo: bool,
}

#[component]
pub fn TextField(
    &TextFieldProps { ref label, ref value, ref on_input, rows, autofocus, has_own_undo }: &TextFieldProps,
) -> Html {
    let oninput = on_input.reform(|event: InputEvent| (input_value(&event), event.time_stamp()));
    html! {
        <label class="field">
            <span>{ label }</span>
            if rows == 1 {
                <input type="text" {value} {autofocus} {oninput} />
            } else {
                <textarea rows={rows.to_string()} data-own-undo={has_own_undo.then_some("")} {value} {oninput} />
            }
        </label>
    }
}

#[derive(Properties, PartialEq)]
pub struct CheckboxProps {
    pub label: AttrValue,
    pub checked: bool,
    pub on_toggle: Callback<bool>,
}

#[component]
pub fn Checkbox(&CheckboxProps { ref label, checked, ref on_toggle }: &CheckboxProps) -> Html {
    html! { <label class="inline"><input type="checkbox" {checked} onchange={on_toggle.reform(move |_| !checked)} />{ label }</label> }
}

#[derive(Properties, PartialEq)]
pub struct FilePickerProps {
    pub label: AttrValue,
    #[prop_or_default]
    pub test_id: Option<AttrValue>,
}

/// Opens a formula, a course or saved work.
#[component]
pub fn FilePicker(FilePickerProps { label, test_id }: &FilePickerProps) -> Html {
    let dispatch = use_dispatch();
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            open_file(file, dispatch.clone());
        }
        input.set_value("");
    };
    html! {
        <label class="file">
            <Icon glyph={icons::OPEN} /><span>{ label }</span>
            <input type="file" data-testid={test_id.clone()} {onchange} />
        </label>
    }
}
