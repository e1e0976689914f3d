//! The card of the slide on show.

use yew::prelude::*;

use super::progress::Progress;
use super::remarks::Markup;
use crate::app::browser::use_dispatch;
use crate::app::components::button::{Button, IconButton};
use crate::app::components::fields::Select;
use crate::app::components::highlight::use_highlight;
use crate::app::components::icons;
use crate::app::state::{Action, CourseChange, Dialog, Showing, SlideStep, Unsaved};
use crate::course::{Remarks, title_markup, title_text};
use crate::figure::Shared;
use crate::order::Analysis;
use crate::work::{Goal, Homework};

#[derive(Properties, PartialEq)]
pub struct SlideCardProps {
    pub showing: Showing,
    /// `None` where no figure has the formula.
    pub analysis: Option<Shared<Analysis>>,
    /// Whether the remarks stand here. Those of a slide without a figure take its place instead.
    pub has_remarks: bool,
    pub has_reached_goal: bool,
    pub homework: Homework,
    pub unsaved: Option<Unsaved>,
}

#[component]
pub fn SlideCard(
    SlideCardProps { showing, analysis, has_remarks, has_reached_goal, homework, unsaved }: &SlideCardProps,
) -> Html {
    let dispatch = use_dispatch();
    let slide = showing.slide();
    let &Showing { ref course, index } = showing;
    let remarks = use_memo(slide.remarks.clone(), |remarks| Remarks::of(remarks));
    let Remarks { before, task, after } =
        if *has_remarks { Remarks::clone(&remarks) } else { Remarks::default() };
    let nodes = [before, after].concat();
    let is_last = index + 1 == course.slides.len();
    let numbered = course.slides.iter().filter(|slide| !slide.is_unnumbered).count();
    let number = match course.number_of(index) {
        Some(number) => format!("{number}/{numbered}"),
        None => if is_last { "✓" } else { "+" }.into(),
    };
    let titles: Vec<AttrValue> =
        course.slides.iter().map(|slide| title_text(&slide.title).into()).collect();
    html! {
        <section class="card lesson" aria-label="Course">
            <div class="card-bar">
                <h2>{ number }</h2>
                <Select label="Slide" names={titles} chosen={index} on_choose={dispatch.callback(SlideStep::Open)} />
                <IconButton icon={icons::CLOSE} label="To the list of slides" onclick={dispatch.on(SlideStep::Leave)} />
            </div>
            <h3 class="slide-title"><Markup nodes={title_markup(&slide.title)} is_document=true /></h3>
            if !nodes.is_empty() {
                <div class="prose markup" tabindex="0" role="group" aria-label="Remarks"><Markup {nodes} analysis={analysis.clone()} /></div>
            }
            if !task.is_empty() || slide.goal.is_some() {
                <div class="try">
                    <div class="markup"><Markup nodes={task} analysis={analysis.clone()} /></div>
                    <Confirmation goal={slide.goal.clone()} is_reached={*has_reached_goal} analysis={analysis.clone()} />
                </div>
            }
            if let Some(unsaved) = unsaved {
                <div class="unsaved" role="status" data-testid="unsaved">
                    <span>{ if *unsaved == Unsaved::Exercise { "Unsaved: another exercise" } else { "Unsaved changes" } }</span>
                    <Button class="primary" label="Keep" onclick={dispatch.on(CourseChange::KeepScreen)} />
                    <Button label="Discard" onclick={dispatch.on(SlideStep::Reset)} />
                </div>
            }
            <Progress course={course.clone()} homework={homework.clone()} />
            <div class="row spread">
                <IconButton icon={icons::BACK} label="Previous" onclick={dispatch.on(SlideStep::Open(index.wrapping_sub(1)))} disabled={index == 0} />
                <IconButton icon={icons::RESET} label="Reset this slide" onclick={dispatch.on(SlideStep::Reset)} />
                if !course.for_students {
                    <IconButton icon={icons::EDIT} label="Edit this slide" onclick={dispatch.on(Action::Dialog(Some(Dialog::Slide(index))))} />
                }
                <Button class="trailing compact" icon={icons::NEXT} label="Next slide" onclick={dispatch.on(SlideStep::Open(index + 1))} disabled={is_last} />
            </div>
        </section>
    }
}

#[derive(Properties, PartialEq)]
struct ConfirmationProps {
    goal: Option<Goal>,
    is_reached: bool,
    analysis: Option<Shared<Analysis>>,
}

/// Once done, a task stays done.
#[component]
fn Confirmation(ConfirmationProps { goal, is_reached, analysis }: &ConfirmationProps) -> Html {
    let highlight = use_highlight();
    let is_done = use_mut_ref(|| false);
    let pointed = analysis
        .as_ref()
        .zip(*highlight)
        .map(|(analysis, vertex)| Goal::Point(vertex.name(&analysis.formula).into_owned()));
    *is_done.borrow_mut() |= *is_reached || pointed.is_some() && pointed == *goal;
    html! { <p class="done" role="status" data-testid="task-done">{ is_done.borrow().then_some("✓ Done") }</p> }
}
