//! Sliders, drop-down lists and number fields.

use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

pub fn input_value(event: &Event) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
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
    let (input, value) = (use_node_ref(), *value);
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
    use_effect_with((select.clone(), *chosen, names.clone()), |(select, chosen, _)| {
        if let Some(select) = select.cast::<HtmlSelectElement>() {
            select.set_selected_index(*chosen as i32);
        }
    });
    let onchange = on_choose.reform(|event: Event| {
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
