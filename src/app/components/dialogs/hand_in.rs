//! A student's name and tries, as one link.

use yew::prelude::*;

use super::copyable::Copyable;
use crate::app::browser::address;
use crate::app::components::course::use_marks;
use crate::app::components::fields::TextField;
use crate::app::state::{Action, Dialog, use_dispatch};
use crate::link::{Snapshot, View};

#[derive(Properties, PartialEq)]
pub struct HandInProps {
    pub snapshot: Snapshot,
}

#[component]
pub fn HandIn(HandInProps { snapshot }: &HandInProps) -> Html {
    let (course, homework) =
        (snapshot.work.course.clone().unwrap_or_default(), &snapshot.work.homework);
    let (dispatch, marks) = (use_dispatch(), use_marks(&course, homework));
    // The lecturer has the course already, so one that is too long for a link can stay out.
    let link = address::link_to(snapshot).or_else(|| {
        let mut alone = Snapshot::of_text("");
        (alone.work.homework, alone.screen.view) = (homework.clone(), View::Course);
        address::link_to(&alone)
    });
    html! {
        <div class="stack">
            <ul class="hand-in">
                for (slide, mark) in course.exercises().zip(marks.iter()) {
                    <li><span>{ &slide.title }</span><span class={classes!("mark", mark.is_right.then_some("right"))}>{ mark.in_words() }</span></li>
                }
            </ul>
            <TextField label="Your name" value={homework.name.clone()} on_input={dispatch.callback(|(name, _)| Action::StudentName(name))} />
            if let Some(link) = link.filter(|_| !homework.name.trim().is_empty()) {
                <Copyable label="Send this link to your lecturer" text={link} dialog={Dialog::HandIn} />
            }
            <p class="small">{ "The link holds your name and your tries. Marking happens in the browser, which suits practice and not exams." }</p>
        </div>
    }
}
