//! A student's name and tries, as one link.

use std::rc::Rc;

use yew::prelude::*;

use super::copyable::Copyable;
use crate::app::browser::address;
use crate::app::browser::use_dispatch;
use crate::app::components::button::Button;
use crate::app::components::course::{Markup, use_marks};
use crate::app::components::fields::TextField;
use crate::app::state::{Action, Dialog};
use crate::course::{for_others, title_markup};
use crate::view::{Screen, ViewId};
use crate::work::{Course, Guide};
use crate::work::{Homework, Snapshot};

#[derive(Properties, PartialEq)]
pub struct HandInProps {
    pub course: Rc<Course>,
    pub homework: Homework,
}

#[component]
pub fn HandIn(HandInProps { course, homework }: &HandInProps) -> Html {
    let dispatch = use_dispatch();
    let marks = use_marks(course, homework);
    // The lecturer has the course already, so one that is too long for a link can stay out.
    let link_with = |mut snapshot: Snapshot| {
        snapshot.homework = homework.clone();
        snapshot.guide = Guide::None;
        snapshot.bookmark.screen = Screen { view: ViewId::Course, ..Screen::default() };
        snapshot.bookmark.landing = Default::default();
        address::link_to(&snapshot)
    };
    let link = link_with(for_others(Snapshot::of_course(course)))
        .or_else(|| link_with(Snapshot::default()));
    let exercises =
        course.slides.iter().enumerate().filter(|(_, slide)| slide.exercise().is_some());
    html! {
        <div class="stack">
            <ul class="hand-in">
                for ((index, slide), mark) in exercises.zip(marks.iter()) {
                    <li>
                        <span><Markup nodes={title_markup(&slide.title)} is_document=true /></span>
                        <span class={classes!("mark", mark.is_right.then_some("right"))}>{ mark.in_words() }</span>
                        if mark.has_unchecked {
                            <Button label="Check it" onclick={dispatch.on(Action::CheckSlide(index))} />
                        }
                    </li>
                }
            </ul>
            if marks.iter().any(|mark| mark.has_unchecked) {
                <p class="remark warning" role="alert">{ "An answer counts only once you have checked it." }</p>
            }
            <TextField label="Your name" value={homework.name.clone()} on_input={dispatch.callback(|(name, _)| Action::StudentName(name))} />
            if let Some(link) = link.filter(|_| !homework.name.trim().is_empty()) {
                <Copyable label="Send this link to your lecturer" text={link} dialog={Dialog::HandIn} />
            }
            <p class="small">{ "The link holds your name and your tries. Marking happens in the browser, which suits practice and not exams." }</p>
            if course.for_students && *homework != Homework::default() {
                <p class="small">{ "Someone else's tries? " }<Button class="link" label="Start a new record" onclick={dispatch.on(Action::NewRecord)} /></p>
            }
        </div>
    }
}
