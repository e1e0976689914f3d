//! The list of a course's slides.

use yew::prelude::*;

use crate::app::browser::address;
use crate::app::browser::files::{copy_link, copy_to_clipboard, open_article};
use crate::app::browser::globals::window;
use crate::app::browser::use_dispatch;
use crate::app::components::button::{Button, IconButton};
use crate::app::components::course::{Markup, RemarksField};
use crate::app::components::fields::{Checkbox, FilePicker, TextField};
use crate::app::components::icons;
use crate::app::components::stage::ViewProps;
use crate::app::components::stage::{Layout, Stage};
use crate::app::state::State;
use crate::app::state::{Action, CourseChange, Dialog, Gesture, SlideStep};
use crate::course::{first_doubt, title_markup};
use crate::view::ViewId;
use crate::work::{Course, Slide};

fn kind_of(slide: &Slide) -> &'static str {
    slide.exercise().map_or(slide.bookmark.screen.view.title(), |exercise| exercise.kind.task())
}

/// Whether the handout of the course has been drawn.
fn is_printable(state: &State) -> bool {
    state.handout_job().is_some_and(|job| state.workspace.results().get(&job).is_some())
}

#[component]
pub fn CourseView(ViewProps { state, .. }: &ViewProps) -> Html {
    let course = &state.course;
    let dispatch = use_dispatch();
    let starts_open =
        use_memo((), |()| course.as_ref().is_some_and(|course| course.has_title_page()));
    let doubt = use_memo(course.clone(), |course| {
        let mut slides = (1..).zip(&course.as_ref()?.slides);
        slides.find_map(|(number, slide)| {
            Some(format!("In slide {number}, {}.", first_doubt(&slide.remarks)?.1))
        })
    });
    let Some(course) = course else { return html! { <NoCourse /> } };
    let count = course.slides.len();
    let for_students = dispatch.clone();
    let for_lecturers = dispatch.clone();
    let copy_own_link =
        move |_| match address::link_to(&for_lecturers.state().snapshot().without_homework()) {
            Some(link) => copy_to_clipboard(link, Dialog::Share, for_lecturers.clone()),
            None => for_lecturers.send(Action::warn(
                "This course is too large for a link. Its Markdown file opens here the same way.",
            )),
        };
    let save = dispatch.on(Action::SaveCourse);
    let typed = |change: fn(String) -> CourseChange| {
        dispatch.callback(move |(text, time)| Action::Course(change(text), Gesture::Typing(time)))
    };
    html! {
        <Stage layout={Layout::Alone}>
            <article class="prose document" tabindex="0">
                <h2 class="unseen">{ "Your course" }</h2>
                <TextField label="Title of the course" value={course.title.clone()} on_input={typed(CourseChange::Retitle)} />
                <div class="row">
                    <Button class="primary" icon={icons::SCREEN} label="Present" onclick={dispatch.on(Action::Present(true))} disabled={count == 0} />
                    <Button icon={icons::LINK} label="Copy the students' link" onclick={move |_| copy_link(&for_students)} disabled={count == 0} />
                    <Button icon={icons::DOWNLOAD} label="Markdown" onclick={save} />
                    <Button label="Print" onclick={|_| _ = window().print()} disabled={!is_printable(state)} />
                    <Button class="quiet" label="Close the course" onclick={dispatch.on(CourseChange::Close)} />
                </div>
                if let Some(doubt) = &*doubt {
                    <p class="remark warning">{ doubt }</p>
                }
                <details class="title-fields" open={*starts_open}>
                    <summary>{ "Title page" }</summary>
                    <div class="stack">
                        <TextField label="Author" value={course.author.clone()} on_input={typed(CourseChange::Author)} />
                        <RemarksField label="Text of the title page" value={course.preface.clone()} on_input={typed(CourseChange::Preface)} />
                    </div>
                </details>
                <ol class="slides" data-testid="slides">
                    for (index, slide) in course.slides.iter().enumerate() {
                        <li>
                            <button type="button" class="slide" onclick={dispatch.on(SlideStep::Open(index))}>
                                <span><Markup nodes={title_markup(if slide.title.is_empty() { "(no title)" } else { &slide.title })} is_document=true /></span>
                            </button>
                            <span class="small">{ kind_of(slide) }</span>
                            <div class="buttons">
                                <IconButton icon={icons::UP} label="Move up" onclick={dispatch.on(CourseChange::Swap(index, index.saturating_sub(1)))} disabled={index == 0} />
                                <IconButton icon={icons::DOWN} label="Move down" onclick={dispatch.on(CourseChange::Swap(index, index + 1))} disabled={index + 1 == count} />
                                <IconButton icon={icons::EDIT} label="Edit" onclick={dispatch.on(Action::Dialog(Some(Dialog::Slide(index))))} />
                                <IconButton icon={icons::COPY} label="Duplicate" onclick={dispatch.on(CourseChange::Duplicate(index))} />
                                <IconButton icon={icons::TRASH} label="Delete" onclick={dispatch.on(CourseChange::Delete(index))} />
                            </div>
                        </li>
                    }
                </ol>
                <Checkbox label="Students may see worked solutions" checked={course.shows_solutions} on_toggle={dispatch.callback(CourseChange::ShowSolutions)} />
                <p class="small">
                    { format!("For another slide, set up any screen and press “Add as slide”. A course has up to {} slides and {} kB of text, and is kept among your drafts.", Course::MOST_SLIDES, Course::MOST_BYTES / 1000) }
                    { " The students' link has neither your notes nor this page; for a colleague or another computer, " }
                    <Button class="link" label="copy your own link" onclick={copy_own_link} />{ "." }
                </p>
            </article>
        </Stage>
    }
}

#[component]
fn NoCourse() -> Html {
    let dispatch = use_dispatch();
    let for_article = dispatch.clone();
    html! {
        <Stage layout={Layout::Alone}>
            <article class="prose document" tabindex="0">
                <h2>{ "Your own lecture, in one link" }</h2>
                <ol class="steps">
                    <li>{ "Set up any screen, with your own formula, and press " }<b>{ "Add as slide" }</b>{ " in the menu at the top right." }</li>
                    <li>{ "Give it a title and remarks, or make it an exercise." }</li>
                    <li>{ "Come back here to order the slides, present them, read or print them as notes, or copy their link." }</li>
                </ol>
                <div class="row">
                    <Button class="primary" label="Go to my formula" onclick={dispatch.on(Action::Show(ViewId::Merge))} />
                    <Button icon={icons::BOOK} label="Start from the article" onclick={move |_| open_article(for_article.clone())} />
                    <FilePicker label="Open a Markdown file" />
                </div>
            </article>
        </Stage>
    }
}
