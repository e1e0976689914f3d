//! An exact number in full, to read, copy or save.

use std::rc::Rc;

use yew::prelude::*;

use crate::app::browser::files::copy_to_clipboard;
use crate::app::browser::files::save_text;
use crate::app::browser::use_dispatch;
use crate::app::components::button::Button;
use crate::app::components::icons;
use crate::app::state::Dialog;
use crate::narration::counted;

/// A browser lays out only the blocks that are in view.
const DIGITS_A_BLOCK: usize = 4000;

#[derive(Properties, PartialEq)]
pub struct DigitsProps {
    pub title: &'static str,
    pub digits: Rc<str>,
}

#[component]
pub fn Digits(DigitsProps { title, digits }: &DigitsProps) -> Html {
    let dispatch = use_dispatch();
    let for_copy = dispatch.clone();
    let to_copy = digits.clone();
    let to_save = digits.clone();
    let title = *title;
    let copy = move |_| {
        copy_to_clipboard(
            to_copy.to_string(),
            Dialog::Number { title, digits: to_copy.clone() },
            for_copy.clone(),
        )
    };
    let save = move |_| save_text(&dispatch, "-answer.txt", &format!("{to_save}\n"));
    let lengths: Vec<String> = digits
        .trim_start_matches('-')
        .split('/')
        .map(|part| counted(part.len(), "digit"))
        .collect();
    html! {
        <div class="stack">
            <div class="exact" tabindex="0" role="group" aria-label="All digits" data-testid="digits">
                for start in (0..digits.len()).step_by(DIGITS_A_BLOCK) {
                    <p>{ &digits[start..digits.len().min(start + DIGITS_A_BLOCK)] }</p>
                }
            </div>
            <div class="row">
                <Button label="Copy" onclick={copy} />
                <Button label="Save" icon={icons::DOWNLOAD} onclick={save} />
                <span class="muted">{ lengths.join(" over ") }</span>
            </div>
        </div>
    }
}
