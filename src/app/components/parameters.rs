//! A slider for each number that the text names with `let`.

use std::collections::BTreeMap;
use std::rc::Rc;

use yew::prelude::*;

use super::fields::Slider;
use crate::app::browser::use_dispatch;
use crate::app::state::{Action, Gesture};
use crate::document::Change;
use crate::input::{Parameter, parameters};
use crate::narration::grouped;

const MOST_SLIDERS: usize = 4;
/// A longer text is not searched at every key.
const LONGEST_SEARCHED: usize = 20_000;

/// A slider's ends, with the value that it was last at.
#[derive(Clone, Copy)]
struct Range {
    min: usize,
    max: usize,
    value: usize,
}

#[derive(Properties, PartialEq)]
pub struct ParametersProps {
    pub text: Rc<str>,
}

#[component]
pub fn Parameters(ParametersProps { text }: &ParametersProps) -> Html {
    let dispatch = use_dispatch();
    let ranges = use_mut_ref(BTreeMap::<String, Range>::new);
    let slider = |Parameter { name, value, digits }| {
        // The range stays as it is while the slider moves, and follows a number that is typed.
        let known = ranges.borrow().get(&name).copied().filter(|range| range.value == value);
        let range = known.unwrap_or(Range {
            min: value.min(1),
            max: value.saturating_mul(5).max(10),
            value,
        });
        ranges.borrow_mut().insert(name.clone(), range);
        let ranges = ranges.clone();
        let slid = name.clone();
        let text = text.clone();
        let on_slide = dispatch.callback(move |value: usize| {
            ranges.borrow_mut().insert(slid.clone(), Range { value, ..range });
            let changed = format!("{}{value}{}", &text[..digits.start], &text[digits.end..]);
            Action::Change(Change::Text(changed.into()), Gesture::Typing(js_sys::Date::now()))
        });
        html! {
            <div class="dial">
                <span>{ &name }</span>
                <Slider label={name.clone()} min={range.min} max={range.max} {value} text={grouped(value)} {on_slide} />
                <b>{ grouped(value) }</b>
            </div>
        }
    };
    let searched = if text.len() <= LONGEST_SEARCHED { &**text } else { "" };
    let sliders: Vec<Html> = parameters(searched).take(MOST_SLIDERS).map(slider).collect();
    html! {
        if !sliders.is_empty() {
            <div class="parameters">{ for sliders }</div>
        }
    }
}
