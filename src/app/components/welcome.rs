//! The sentence that greets a first visit.

use yew::prelude::*;

use super::header::{ARTICLE_URL, PAPER_TITLE};
use super::icons::{self, Icon};

#[component]
pub fn Welcome() -> Html {
    html! {
        <section class="hint" aria-label="Welcome">
            <p>
                { "See how a formula whose clauses fit along a line is solved exactly, step by step, as in the paper " }
                <cite>{ PAPER_TITLE }</cite>{ "." }
            </p>
            <a class="file" href={ARTICLE_URL}><Icon glyph={icons::BOOK} /><span>{ "Read why it works" }</span></a>
        </section>
    }
}
