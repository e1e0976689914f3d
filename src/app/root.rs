//! Holds the state, keeps the workers on it, and lays out the page.

use gloo_timers::callback::{Interval, Timeout};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::browser::globals::window;
use super::browser::{address, platform};
use super::state::{Action, Dialog, Dispatch, SPEEDS, State, Status, Step, use_dispatch};
use super::views::CurrentView;
use crate::app::browser::address::use_address;
use crate::app::browser::input::use_page_input;
use crate::app::browser::workers::{Jobs, use_jobs};
use crate::app::components::course::{Handout, SlideCard};
use crate::app::components::dialogs::{
    Digits, Drafts, HandIn, Modal, RewriteOffer, Share, Shortcuts, SlideEditor, SyntaxCard, Toast,
    UnsavedOffer, WholeAssignment,
};
use crate::app::components::editor::Editor;
use crate::app::components::formula_strip::FormulaStrip;
use crate::app::components::header::{BareHeader, Header, Tabs};
use crate::app::components::highlight::HighlightProvider;
use crate::app::components::orders::OrdersBar;
use crate::app::components::parameters::Parameters;
use crate::app::components::results::Results;
use crate::app::components::stage::Display;
use crate::app::components::status::JobStatus;
use crate::app::components::terms::TermTip;
use crate::app::components::tiles::Tiles;
use crate::app::components::welcome::Welcome;
use crate::figure::Shared;
use crate::gallery::EXAMPLES;
use crate::link::{OrderChoice, Snapshot, View};

/// Laying out the editor takes much of a frame, so a longer text catches up only when a drag ends.
const LIVE_TEXT_BYTES: usize = 400;

/// Starts the page.
pub fn run() {
    spawn_local(async {
        let initial = Shared::new(address::initial_state().await);
        yew::set_custom_panic_hook(Box::new(|panic| {
            platform::show_failure(&format!(
                "kinterval hit a bug and stopped. Your work is kept: reload the page to go on. ({panic})"
            ));
        }));
        yew::Renderer::<Root>::with_props(RootProps { initial }).render();
    });
}

#[derive(Properties, PartialEq)]
struct RootProps {
    initial: Shared<State>,
}

#[component]
fn Root(props: &RootProps) -> Html {
    let state = use_reducer(|| State::clone(&props.initial));
    let latest = use_mut_ref(Snapshot::default);
    let dispatch = Dispatch::new(&state, latest);
    let jobs = use_jobs(&state, &dispatch);
    use_address(&state, &dispatch);
    use_page_input(&state, &dispatch);
    use_timers_and_downloads(&state, &dispatch);
    let screen = &state.screen;
    let display = Display {
        camera: screen.camera,
        is_presenting: screen.present,
        hides_answers: screen.hides_answers,
        is_bare: screen.is_bare(),
        is_live: state.is_small(),
    };
    let scope =
        format!("{} {:?} {:?} {:?}", state.document.id, screen.view, screen.lesson, screen.slide);
    let (printed, course) = (jobs.handout.replies.handout.clone(), state.course_at_hand());
    html! {
        <ContextProvider<Dispatch> context={dispatch}>
            <ContextProvider<Display> context={display}>
                <HighlightProvider {scope}>
                    <Page state={Shared::new(State::clone(&state))} {jobs} />
                    if let Some((course, printed)) = course.zip(printed) {
                        <Handout {course} {printed} />
                    }
                </HighlightProvider>
            </ContextProvider<Display>>
        </ContextProvider<Dispatch>>
    }
}

#[hook]
fn use_timers_and_downloads(state: &State, dispatch: &Dispatch) {
    let for_player = dispatch.clone();
    use_effect_with((state.is_playing, state.speed), move |&(is_playing, speed)| {
        let player =
            is_playing.then(|| Interval::new(SPEEDS[speed].0, move || for_player.send(Step::Tick)));
        move || drop(player)
    });
    let for_notice = dispatch.clone();
    use_effect_with(state.notice.clone(), move |notice| {
        let passing = notice.as_ref().filter(|notice| !notice.is_error);
        let timer = passing.map(|notice| {
            Timeout::new(2000 + 60 * notice.text.len() as u32, move || {
                for_notice.send(Action::Notify(None))
            })
        });
        move || drop(timer)
    });
    use_effect_with(state.download.clone(), |download| {
        download
            .iter()
            .for_each(|file| platform::download(&file.name, "text/plain", file.text.as_bytes()));
    });
}

#[derive(Clone, Properties, PartialEq)]
struct PageProps {
    state: Shared<State>,
    jobs: Jobs,
}

#[component]
fn Page(props: &PageProps) -> Html {
    let PageProps { state, jobs } = props;
    let (screen, dispatch) = (&state.screen, use_dispatch());
    let has_editor = screen.view.shows_formula() && !screen.is_bare();
    let slide = state.showing();
    // A phone would stay scrolled to where the card was that opened this formula.
    use_effect_with(has_editor, |_| window().scroll_to_with_x_and_y(0.0, 0.0));
    let is_first_look = has_editor
        && slide.is_none()
        && screen.view == View::Merge
        && *state.work.text == *EXAMPLES[0].text();
    // A lesson and an embedded figure are about the orders that they come with.
    let has_orders = screen.view.follows_orders()
        && screen.playing().is_none()
        && (screen.order_choice() != OrderChoice::Written
            || !(screen.embed || screen.lesson.is_some() || state.keeps_view()));
    let class = classes!(
        "page",
        screen.present.then_some("presenting"),
        screen.embed.then_some("embedded"),
        (!has_editor && slide.is_none()).then_some("wide"),
        slide.as_ref().map(|_| "touring"),
        (has_editor && state.is_editor_enlarged).then_some("editing"),
        (screen.view.shows_formula() && state.has_formula() && !state.is_up_to_date())
            .then_some("stale"),
    );
    let status = html! { <JobStatus jobs={jobs.all.clone()} is_unread={state.status == Status::Reading && state.text_job.is_none()} /> };
    let guide = match slide {
        Some(showing) => html! {
            <SlideCard
                key={format!("{} {}", showing.is_tour, showing.index)}
                analysis={screen.view.shows_formula().then(|| state.written())}
                has_reached_goal={showing.slide().done.as_ref().is_some_and(|goal| state.has_reached(goal))}
                homework={state.work.homework.clone()}
                unsaved={state.unsaved()}
                showing={showing.clone()}
            />
        },
        None if is_first_look => html! { <Welcome /> },
        None => Html::default(),
    };
    html! {
        <div {class}>
            if has_editor {
                <button type="button" class="skip" onclick={|_| platform::focus_editor()}>{ "Skip to the formula" }</button>
            }
            <PageHeader ..props.clone() />
            <main>
                <div class="side">
                    <div class="guide">{ guide }</div>
                    // Hidden and not removed, since filling it with a long text takes a while.
                    if !screen.is_bare() {
                        <FormulaEditor ..props.clone() />
                    }
                    if has_editor {
                        <Results answers={jobs.answers.clone()} fixed={state.fixed()}>{ status.clone() }</Results>
                    }
                </div>
                <div class="stage">
                    if !state.keeps_view() && !state.is_on_title_page() {
                        <Tabs view={screen.view} is_for_students={state.work.is_for_students()} />
                    }
                    if screen.present && screen.view.shows_formula() {
                        <FormulaStrip text={state.last_read.source.text.clone()} parsed={state.last_read.parsed.clone()} />
                        <Parameters key={state.document.id} text={state.work.text.clone()} />
                    }
                    if has_orders {
                        <OrdersBar state={state.clone()} jobs={jobs.clone()} />
                    }
                    // Keyed, so that nothing that was pointed at outlives its formula.
                    <div class="view"><CurrentView key={state.document.id} state={state.clone()} jobs={jobs.clone()} /></div>
                    if !has_editor {
                        { status }
                    }
                </div>
            </main>
            <Overlays ..props.clone() />
            <TermTip />
            if state.is_blank {
                <button type="button" class="blank" aria-label="Show the page again" onclick={dispatch.on(Action::Blank(false))} />
            }
        </div>
    }
}

#[component]
fn PageHeader(PageProps { state, jobs }: &PageProps) -> Html {
    let screen = &state.screen;
    let full_page = screen.embed.then(|| {
        let mut whole = state.snapshot();
        whole.screen.embed = false;
        AttrValue::from(address::link_to(&whole).unwrap_or_else(address::page))
    });
    let studied = state.work.course.as_ref().filter(|course| course.for_students);
    html! {
        if screen.is_bare() {
            <BareHeader {full_page} hides_answers={screen.hides_answers}>
                if screen.view.shows_formula() {
                    <Tiles answers={jobs.answers.clone()} has_fixed={!state.fixed().is_empty()} />
                }
            </BareHeader>
        } else {
            <Header view={screen.view} can_undo={state.history.can_undo()} can_redo={state.history.can_redo()} is_editor_enlarged={state.is_editor_enlarged} studied={studied.map(|course| AttrValue::from(course.name().to_owned()))} />
        }
    }
}

#[component]
fn FormulaEditor(PageProps { state, jobs }: &PageProps) -> Html {
    let shown = use_mut_ref(|| (state.work.text.clone(), state.last_read.parsed.clone()));
    let is_behind = state.history.is_dragging() && state.work.text.len() >= LIVE_TEXT_BYTES;
    if !is_behind {
        shown.replace((state.work.text.clone(), state.last_read.parsed.clone()));
    }
    let (text, parsed) = shown.borrow().clone();
    html! {
        <Editor
            {text}
            {parsed}
            document={state.document.id}
            status={state.status.clone()}
            file_name={state.work.name.clone().map(AttrValue::from)}
            dialect={state.work.dialect}
            graph={state.work.graph}
            swaps_sides={state.work.swap_sides}
            var_order={state.work.order}
            is_enlarged={state.is_editor_enlarged}
            {is_behind}
            conflict={jobs.answers.conflict.clone().filter(|_| !state.screen.hides_answers)}
            hidden={!state.screen.view.shows_formula()}
        />
    }
}

/// An open dialog covers the page, so it shows the notice itself.
#[component]
fn Overlays(PageProps { state, .. }: &PageProps) -> Html {
    let toast = html! { <Toast notice={state.notice.clone()} has_input_error={matches!(state.status, Status::Failed(_))} /> };
    let (title, content) = match &state.dialog {
        None => return toast,
        Some(Dialog::Share) => {
            let source = (state.status == Status::Current).then(|| state.work.source());
            let is_weighted = state.analysis().formula.is_weighted();
            let sketch = state.subject().board().map(|board| board.sketch.clone());
            (
                "Share",
                html! { <Share snapshot={state.snapshot()} {source} {is_weighted} fixed={state.fixed()} look={state.looks.look.clone()} {sketch} /> },
            )
        }
        Some(Dialog::Syntax) => ("Writing formulas", html! { <SyntaxCard /> }),
        Some(Dialog::Rewrite(edit)) => {
            ("Replace your text by its CNF?", html! { <RewriteOffer edit={edit.clone()} /> })
        }
        &Some(Dialog::Slide(index)) => {
            let (course, is_on_show) =
                (state.work.course.clone().unwrap_or_default(), state.screen.slide == Some(index));
            (
                "Slide",
                html! { <SlideEditor {course} {index} {is_on_show} pace={state.pace().filter(|_| is_on_show)} /> },
            )
        }
        &Some(Dialog::Unsaved(step)) => (
            "Keep the changes to this slide?",
            html! { <UnsavedOffer {step} unsaved={state.unsaved()} /> },
        ),
        Some(Dialog::HandIn) => ("Hand in", html! { <HandIn snapshot={state.snapshot()} /> }),
        Some(Dialog::Drafts) => ("Your drafts", html! { <Drafts /> }),
        Some(Dialog::Keys) => ("Keyboard shortcuts", html! { <Shortcuts /> }),
        Some(Dialog::Assignment { title, parsed, values }) => (
            *title,
            html! { <WholeAssignment parsed={parsed.clone()} values={values.clone()} is_model=false /> },
        ),
        Some(Dialog::Model(parsed, values)) => (
            "The drawn model",
            html! { <WholeAssignment parsed={parsed.clone()} values={values.clone()} is_model=true /> },
        ),
        Some(Dialog::Number { title, digits }) => {
            (*title, html! { <Digits title={*title} digits={digits.clone()} /> })
        }
    };
    html! { <Modal {title}>{ content }{ toast }</Modal> }
}
