//! A course's first page, as students and the room see it.

use std::rc::Rc;

use yew::prelude::*;

use super::progress::{Progress, use_marks};
use super::remarks::Markup;
use crate::app::browser::use_dispatch;
use crate::app::components::button::Button;
use crate::app::components::icons;
use crate::app::components::stage::{Layout, Stage, use_display};
use crate::app::state::SlideStep;
use crate::course::{markup, title_markup, title_text};
use crate::view::ViewId;
use crate::work::{Course, Homework};

#[derive(Properties, PartialEq)]
pub struct TitlePageProps {
    pub course: Rc<Course>,
    pub homework: Homework,
}

#[component]
pub fn TitlePage(TitlePageProps { course, homework }: &TitlePageProps) -> Html {
    let dispatch = use_dispatch();
    let display = use_display();
    let marks = use_marks(course, homework);
    let mut marks = marks.iter();
    html! {
        <Stage layout={Layout::Alone}>
            <article class="prose document title-page" tabindex="0">
                <h2><Markup nodes={title_markup(course.name())} is_document=true /></h2>
                if !course.author.is_empty() {
                    <p class="author">{ title_text(&course.author) }</p>
                }
                if !course.preface.is_empty() {
                    <div class="prose markup"><Markup nodes={markup(&course.preface)} is_document=true /></div>
                }
                <div class="row">
                    <Button class="primary trailing" icon={icons::NEXT} label="Start" onclick={dispatch.on(SlideStep::Open(0))} disabled={course.slides.is_empty()} />
                    if !display.is_bare {
                        <Button icon={icons::BOOK} label="Read as notes" onclick={dispatch.on(ViewId::Handout)} />
                    }
                </div>
                if !display.is_presenting {
                    if !homework.name.trim().is_empty() {
                        <p class="muted">{ "The tries of " }<bdi>{ &homework.name }</bdi></p>
                    }
                    <ol class="slides" data-testid="slides">
                        for (index, slide) in course.slides.iter().enumerate() {
                            <li>
                                <button type="button" class="slide" onclick={dispatch.on(SlideStep::Open(index))}>
                                    <span><Markup nodes={title_markup(&slide.title)} is_document=true /></span>
                                </button>
                                if let Some(mark) = slide.exercise().and_then(|_| marks.next()) {
                                    <span class={classes!("mark", mark.is_right.then_some("right"))}>{ mark.in_words() }</span>
                                }
                            </li>
                        }
                    </ol>
                    <Progress course={course.clone()} homework={homework.clone()} />
                }
            </article>
        </Stage>
    }
}
