//! How far a student has come with a course's exercises.

use std::rc::Rc;

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::Button;
use crate::app::state::{Action, Dialog};
use crate::course::Mark;
use crate::work::{Course, Homework};

/// One for each exercise.
#[hook]
pub fn use_marks(course: &Rc<Course>, homework: &Homework) -> Rc<Vec<Mark>> {
    use_memo((course.clone(), homework.tries.clone(), homework.unchecked.clone()), |_| {
        course.exercises().map(|slide| Mark::at(slide, homework)).collect()
    })
}

#[derive(Properties, PartialEq)]
pub struct ProgressProps {
    pub course: Rc<Course>,
    pub homework: Homework,
}

#[component]
pub fn Progress(ProgressProps { course, homework }: &ProgressProps) -> Html {
    let dispatch = use_dispatch();
    let marks = use_marks(course, homework);
    let right = marks.iter().filter(|mark| mark.is_right).count();
    html! {
        if !marks.is_empty() {
            <div class="progress" data-testid="progress">
                <progress aria-label="Exercises solved" max={marks.len().to_string()} value={right.to_string()} />
                <span>{ format!("{right} of {} solved", marks.len()) }<small>{ " Practice, not an exam" }</small></span>
                <Button label="Hand in" onclick={dispatch.on(Action::Dialog(Some(Dialog::HandIn)))} />
            </div>
        }
    }
}
