//! A slide's title, remarks and exercise.

use std::rc::Rc;

use yew::prelude::*;

use crate::app::components::button::Button;
use crate::app::components::fields::{Checkbox, Select, TextField};
use crate::app::state::{Action, CourseChange, Gesture, ScreenChange, use_dispatch};
use crate::gallery::Exercise;
use crate::gallery::exercise::Kind;
use crate::link::{Course, Slide, View};

#[derive(Properties, PartialEq)]
pub struct SlideEditorProps {
    pub course: Rc<Course>,
    pub index: usize,
    /// Whether the page behind the dialog shows this slide.
    pub is_on_show: bool,
}

#[component]
pub fn SlideEditor(&SlideEditorProps { ref course, index, is_on_show }: &SlideEditorProps) -> Html {
    let dispatch = use_dispatch();
    let Some(slide) = course.slides.get(index) else { return Html::default() };
    let typed = |change: fn(&mut Slide, String)| {
        let slide = slide.clone();
        dispatch.callback(move |(text, time)| {
            let mut slide = slide.clone();
            change(&mut slide, text);
            Action::Course(CourseChange::Replace(index, Box::new(slide)), Gesture::Typing(time))
        })
    };
    let (for_hiding, for_exercise, for_list) = (slide.clone(), slide.clone(), dispatch.clone());
    let hide = dispatch.callback(move |hides| {
        let mut slide = for_hiding.clone();
        slide.screen.hides_answers = hides;
        CourseChange::Replace(index, Box::new(slide))
    });
    let set = dispatch.callback(move |choice: usize| {
        CourseChange::Replace(
            index,
            Box::new(with_exercise(for_exercise.clone(), choice.checked_sub(1))),
        )
    });
    let to_list = move |_| {
        for_list.send(Action::Dialog(None));
        for_list.send(ScreenChange::View(View::Course));
    };
    let names: Vec<AttrValue> =
        ["None"].into_iter().chain(Kind::ALL.map(Kind::task)).map(AttrValue::from).collect();
    let chosen = slide
        .exercise()
        .and_then(|set| Kind::ALL.iter().position(|&kind| kind == set.kind))
        .map_or(0, |place| place + 1);
    html! {
        <div class="stack">
            <TextField label="Title" value={slide.title.clone()} autofocus=true on_input={typed(|slide, title| slide.title = title)} />
            <TextField label="Remarks" rows=6 value={AttrValue::from(slide.remarks.clone())} on_input={typed(|slide, remarks| slide.remarks = remarks.into())} />
            <p class="small">{ "Remarks are Markdown. The formula's names light up in the figure, and a last paragraph that starts with > is set off as a task." }</p>
            <Checkbox label="Hide k and the answers until they are revealed" checked={slide.screen.hides_answers} on_toggle={hide} />
            <div class="inline"><span>{ "Exercise" }</span><Select label="Exercise" {names} {chosen} on_choose={set} /></div>
            if let Some(Err(reason)) = slide.puzzle() {
                <p class="remark error" role="alert">{ reason }</p>
            }
            <div class="row">
                <Button class="primary" label="Done" onclick={dispatch.on(Action::Dialog(None))} />
                if is_on_show {
                    <Button label="Keep the screen as it is now" onclick={dispatch.on(CourseChange::TakeScreen(index))} />
                    <Button label="All slides" onclick={to_list} />
                }
            </div>
        </div>
    }
}

/// A slide that had no exercise gets one on its own formula.
fn with_exercise(mut slide: Slide, kind: Option<usize>) -> Slide {
    let Exercise { seed, own, .. } =
        slide.exercise().unwrap_or(Exercise { own: true, ..Exercise::new(Kind::Least, 1) });
    slide.screen.exercise =
        kind.map(|kind| Exercise { own, ..Exercise::new(Kind::ALL[kind], seed) });
    (slide.screen.view, slide.screen.camera) =
        (if kind.is_some() { View::Exercise } else { View::Merge }, None);
    slide
}
