//! A slide's title, remarks and exercise.

use std::rc::Rc;

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::Button;
use crate::app::components::course::RemarksField;
use crate::app::components::fields::{Checkbox, Select, Slider, TextField};
use crate::app::state::{Action, CourseChange, Gesture, Pace, SlideStep};
use crate::document::Change;
use crate::gallery::Exercise;
use crate::gallery::exercise::Kind;
use crate::narration::grouped;
use crate::view::ViewId;
use crate::work::{Course, Slide};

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
    let for_hiding = slide.clone();
    let for_exercise = slide.clone();
    let hide = dispatch.callback(move |hides| {
        let mut slide = for_hiding.clone();
        slide.bookmark.screen.hides_answers = hides;
        CourseChange::Replace(index, Box::new(slide))
    });
    let set = dispatch.callback(move |choice: usize| {
        CourseChange::Replace(
            index,
            Box::new(with_exercise(for_exercise.clone(), choice.checked_sub(1))),
        )
    });
    let to_list = dispatch.on_all(vec![Action::Dialog(None), ViewId::Course.into()]);
    let names: Vec<AttrValue> =
        ["None"].into_iter().chain(Kind::ALL.map(Kind::task)).map(AttrValue::from).collect();
    let chosen = slide
        .exercise()
        .and_then(|set| Kind::ALL.iter().position(|&kind| kind == set.kind))
        .map_or(0, |place| place + 1);
    let is_twin = |&other: &usize| other != index && course.slides[other].sets_same_exercise(slide);
    let twin = (0..course.slides.len()).find(is_twin);
    html! {
        <div class="stack">
            <TextField label="Title" value={slide.title.clone()} autofocus=true on_input={typed(|slide, title| slide.title = title)} />
            <RemarksField label="Remarks" value={slide.remarks.clone()} on_input={typed(|slide, remarks| slide.remarks = remarks.into())} />
            <p class="small">{ "Markdown, with $mathematics$ and tables. A last paragraph that starts with > is the task, and <!-- a comment --> is a note that students do not get." }</p>
            if let Some(pace) = pace.filter(|pace| pace.length > 1) {
                <PaceFields slide={slide.clone()} {index} {pace} />
            }
            <Checkbox label="Hide k and the answers until they are revealed" checked={slide.bookmark.screen.hides_answers} on_toggle={hide} />
            if slide.bookmark.screen.hides_answers && slide.bookmark.screen.view == ViewId::Merge {
                <p class="small">{ "The steps of the merge still show which budget works." }</p>
            }
            <div class="inline"><span>{ "Exercise" }</span><Select label="Exercise" {names} {chosen} on_choose={set} /></div>
            if let Some(Err(reason)) = slide.puzzle() {
                <p class="remark error" role="alert">{ reason }</p>
            } else if let Some(twin) = twin {
                <p class="remark warning" role="alert">{ format!("Slide {} sets the same exercise, so the two count as one.", twin + 1) }</p>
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
            { dial("First step", pace.length, pace.first + 1, |slide, step, _| slide.bookmark.landing.step = Some(step)) }
            { dial("Last step", pace.length, pace.last + 1, |slide, step, length| slide.last_step = Some(step).filter(|_| step < length)) }
            { dial("Steps a press", pace.length - 1, pace.stride, |slide, stride, _| slide.stride = Some(stride).filter(|_| stride > 1)) }
            <p class="small">{ presses }</p>
        </div>
    }
}

/// The slide with another kind of exercise or with none. One that had none gets it on its own formula.
fn with_exercise(mut slide: Slide, kind: Option<usize>) -> Slide {
    let on_own_formula = Exercise { own: true, ..Exercise::new(Kind::Least, 1) };
    let &Exercise { seed, own, .. } = slide.exercise().unwrap_or(&on_own_formula);
    // Exercises are about clauses.
    let document = &mut slide.bookmark.document;
    if let Some(cnf) =
        document.changed(Change::KeepRules(false), None).filter(|_| own && kind.is_some())
    {
        *document = cnf;
    }
    let screen = &mut slide.bookmark.screen;
    screen.camera = None;
    if let Some(kind) = kind {
        screen.views.exercise.0 = Exercise { own, ..Exercise::new(Kind::ALL[kind], seed) };
        if screen.view != ViewId::Exercise {
            slide.view_without_exercise = Some(screen.view);
        }
        screen.view = ViewId::Exercise;
    } else if screen.view == ViewId::Exercise {
        screen.views.exercise = Default::default();
        screen.view = slide.view_without_exercise.take().unwrap_or_default();
    }
    slide
}
