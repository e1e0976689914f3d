//! The sentence that greets a first visit.

use yew::prelude::*;

use super::button::Button;
use super::header::PAPER_TITLE;
use super::icons;
use crate::app::browser::use_dispatch;
use crate::app::state::SlideStep;

#[component]
pub fn Welcome() -> Html {
    let dispatch = use_dispatch();
    html! {
        <section class="hint" aria-label="Welcome">
            <p>
                { "See how a formula whose clauses fit along a line is solved exactly, step by step, as in the paper " }
                <cite>{ PAPER_TITLE }</cite>{ "." }
            </p>
            <Button icon={icons::BOOK} label="Take the tour" onclick={dispatch.on(SlideStep::Lesson(0))} />
        </section>
    }
}
