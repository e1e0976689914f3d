//! The card of the guided tour, and the sentence that greets a first visit.

use yew::prelude::*;

use super::button::{Button, IconButton};
use super::fields::Select;
use super::header::{PAPER_TITLE, PAPER_URL};
use super::icons;
use super::terms::Prose;
use crate::app::state::{Action, LESSONS, Lesson, use_dispatch};

#[component]
pub fn Welcome() -> Html {
    let dispatch = use_dispatch();
    html! {
        <section class="hint" aria-label="Welcome">
            <p>
                { "See how a formula whose clauses fit along a line is solved exactly, step by step, as in the paper " }
                <a href={PAPER_URL} target="_blank" rel="noopener"><cite>{ PAPER_TITLE }</cite></a>{ "." }
            </p>
            <Button icon={icons::BOOK} label="Take the tour" onclick={dispatch.on(Action::Lesson(Some(LESSONS[0].id)))} />
        </section>
    }
}

#[derive(Properties, PartialEq)]
pub struct LessonCardProps {
    pub lesson: &'static Lesson,
}

fn paragraph(text: &'static str) -> Html {
    html! {
        for (index, text) in text.split('*').enumerate() {
            if index % 2 == 1 {
                <em><Prose {text} /></em>
            } else {
                <Prose {text} />
            }
        }
    }
}

#[component]
pub fn LessonCard(&LessonCardProps { lesson }: &LessonCardProps) -> Html {
    let dispatch = use_dispatch();
    let index = LESSONS.iter().position(|other| other.id == lesson.id).unwrap_or(0);
    let (prose, task) = lesson.text.trim().rsplit_once("\n\n").unwrap_or(("", lesson.text));
    let open = |index: usize| Action::Lesson(LESSONS.get(index).map(|lesson| lesson.id));
    let titles: Vec<AttrValue> = LESSONS.iter().map(|lesson| lesson.title.into()).collect();
    let onward = if index + 1 == LESSONS.len() { "Finish" } else { "Next lesson" };
    html! {
        <section class="card lesson" aria-label="Tour">
            <div class="card-bar">
                <h2>{ format!("{}/{}", index + 1, LESSONS.len()) }</h2>
                <Select label="Lesson" names={titles} chosen={index} on_choose={dispatch.callback(open)} />
                <IconButton icon={icons::CLOSE} label="Leave the tour" onclick={dispatch.on(Action::Lesson(None))} />
            </div>
            <div class="prose" tabindex="0" role="group" aria-label="The lesson">
                for text in prose.split("\n\n") {
                    <p>{ paragraph(text) }</p>
                }
            </div>
            <p class="try">{ paragraph(task) }</p>
            <div class="row spread">
                <Button class="quiet compact" icon={icons::BACK} label="Previous" onclick={dispatch.on(open(index.saturating_sub(1)))} disabled={index == 0} />
                <Button class="trailing compact" icon={icons::NEXT} label={onward} onclick={dispatch.on(open(index + 1))} />
            </div>
        </section>
    }
}
