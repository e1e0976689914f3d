//! A slide's title, remarks and exercise.

use std::rc::Rc;

use yew::prelude::*;

use crate::app::components::button::Button;
use crate::app::components::course::RemarksField;
use crate::app::components::fields::{Checkbox, Select, Slider, TextField};
use crate::app::state::{
    Action, CourseChange, Gesture, Pace, ScreenChange, SlideStep, use_dispatch,
};
use crate::gallery::Exercise;
use crate::gallery::exercise::Kind;
use crate::link::{Course, Slide, View};
use crate::narration::grouped;

#[derive(Properties, PartialEq)]
pub struct SlideEditorProps {
    pub course: Rc<Course>,
    pub index: usize,
    /// Whether the page behind the dialog shows this slide.
    pub is_on_show: bool,
    /// If it does, and its view has steps.
    pub pace: Option<Pace>,
}

#[component]
pub fn SlideEditor(
    &SlideEditorProps { ref course, index, is_on_show, pace }: &SlideEditorProps,
) -> Html {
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
            <RemarksField label="Remarks" value={slide.remarks.clone()} on_input={typed(|slide, remarks| slide.remarks = remarks.into())} />
            <p class="small">{ "Markdown, with $mathematics$ and tables. A last paragraph that starts with > is the task, and <!-- a comment --> is a note that students do not get." }</p>
            if let Some(pace) = pace.filter(|pace| pace.length > 1) {
                <PaceFields slide={slide.clone()} {index} {pace} />
            }
            <Checkbox label="Hide k and the answers until they are revealed" checked={slide.screen.hides_answers} on_toggle={hide} />
            <div class="inline"><span>{ "Exercise" }</span><Select label="Exercise" {names} {chosen} on_choose={set} /></div>
            if let Some(Err(reason)) = slide.puzzle() {
                <p class="remark error" role="alert">{ reason }</p>
            }
            <div class="row">
                <Button class="primary" label="Done" onclick={dispatch.on(Action::Dialog(None))} />
                if is_on_show {
                    <Button label="All slides" onclick={to_list} />
                } else {
                    <Button label="Open it, for its formula and steps" onclick={dispatch.on(SlideStep::Open(index))} />
                }
            </div>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct PaceFieldsProps {
    slide: Slide,
    index: usize,
    pace: Pace,
}

#[component]
fn PaceFields(&PaceFieldsProps { ref slide, index, pace }: &PaceFieldsProps) -> Html {
    let dispatch = use_dispatch();
    let dial = |label: &'static str,
                max: usize,
                value: usize,
                set: fn(&mut Slide, usize, usize)| {
        let slide = slide.clone();
        let on_slide = dispatch.callback(move |value| {
            let mut slide = slide.clone();
            set(&mut slide, value, pace.length);
            Action::Course(
                CourseChange::Replace(index, Box::new(slide)),
                Gesture::Typing(js_sys::Date::now()),
            )
        });
        html! {
            <div class="dial"><span>{ label }</span><Slider {label} min=1 {max} {value} text={grouped(value)} {on_slide} /><b>{ grouped(value) }</b></div>
        }
    };
    let presses = match pace.presses() {
        0 => "The slide shows one step.".into(),
        1 => "One press of Page Down leads through the slide.".into(),
        presses => format!("{} presses of Page Down lead through the slide.", grouped(presses)),
    };
    html! {
        <div class="pace">
            { dial("First step", pace.length, pace.first + 1, |slide, step, _| slide.screen.step = Some(step)) }
            { dial("Last step", pace.length, pace.last + 1, |slide, step, length| slide.last_step = Some(step).filter(|_| step < length)) }
            { dial("Steps a press", pace.length - 1, pace.stride, |slide, stride, _| slide.stride = Some(stride).filter(|_| stride > 1)) }
            <p class="small">{ presses }</p>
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
