//! Starts the page, and lays it out.

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::browser::globals::window;
use super::browser::input::use_page_input;
use super::browser::{Dispatch, address, platform, use_dispatch};
use super::components::course::SlideCard;
use super::components::dialogs::Overlays;
use super::components::editor::Editor;
use super::components::formula_strip::FormulaStrip;
use super::components::header::{BareHeader, Header, Tabs};
use super::components::highlight::HighlightProvider;
use super::components::orders::OrdersBar;
use super::components::parameters::Parameters;
use super::components::results::Results;
use super::components::stage::Display;
use super::components::status::JobStatus;
use super::components::terms::TermTip;
use super::components::tiles::Tiles;
use super::components::timers::use_timers;
use super::components::welcome::Welcome;
use super::notes::{Notes, Printout, bring_article_to_life};
use super::state::{Action, Answers, State};
use super::views::current_view;
use crate::course::title_text;
use crate::document::Arrangement;
use crate::figure::Shared;
use crate::gallery::EXAMPLES;
use crate::input::Doubt;
use crate::view::{Status, ViewId};
use crate::work::{Mode, Snapshot};

/// Laying out the editor takes much of a frame, so a longer text catches up only when a drag ends.
const LIVE_TEXT_BYTES: usize = 400;

/// Starts the workbench, or the figures of the article if this is its page.
pub fn run() {
    if bring_article_to_life() {
        return;
    }
    spawn_local(async {
        yew::set_custom_panic_hook(Box::new(|panic| {
            platform::show_failure(&format!(
                "kinterval hit a bug and stopped. Your work is kept: reload the page to go on. ({panic})"
            ));
        }));
        let dispatch = Dispatch::start().await;
        yew::Renderer::<Root>::with_props(RootProps { dispatch }).render();
    });
}

#[derive(Properties, PartialEq)]
struct RootProps {
    dispatch: Dispatch,
}

#[component]
fn Root(RootProps { dispatch }: &RootProps) -> Html {
    let redraw = use_force_update();
    dispatch.on_change(Callback::from(move |()| redraw.force_update()));
    let state = dispatch.state();
    use_page_input(&state, dispatch);
    use_timers(&state, dispatch);
    let display = Display::of(&state);
    let scope = (state.identity.document, state.screen().view);
    let printed = state.handout_job().and_then(|job| state.workspace.results().get(&job));
    html! {
        <ContextProvider<Dispatch> context={dispatch.clone()}>
            <ContextProvider<Display> context={display}>
                <HighlightProvider {scope}>
                    <Page state={state.clone()} />
                    if let Some(html) = printed {
                        <Printout {html} />
                    }
                </HighlightProvider>
            </ContextProvider<Display>>
        </ContextProvider<Dispatch>>
    }
}

#[derive(Properties, PartialEq)]
struct PageProps {
    state: Shared<State>,
}

#[component]
fn Page(PageProps { state }: &PageProps) -> Html {
    let dispatch = use_dispatch();
    let workspace = &state.workspace;
    let reading = workspace.reading();
    let screen = state.screen();
    let shows_formula = screen.basis().shows_formula();
    let is_typing_for_the_room = state.mode == Mode::Presenting && state.is_editor_enlarged;
    let has_editor = shows_formula && (!state.mode.is_bare() || is_typing_for_the_room);
    let has_results = shows_formula && !state.mode.is_bare();
    let is_reordering = use_reordering(state);
    let has_card = state.showing().is_some();
    // A phone would stay scrolled to where the link was that opened this view.
    use_effect_with(screen.view.tab(), |_| window().scroll_to_with_x_and_y(0.0, 0.0));
    // An embedded figure is about the orders that it comes with.
    let has_own_orders = state.mode == Mode::Embedded || state.keeps_view();
    // The k of the orders knows nothing of the holes that are punched into a figure.
    let has_holes = screen.view == ViewId::Cut && !state.subject().focus.holes.is_empty();
    let has_orders = screen.basis().follows_orders()
        && !has_holes
        && !state.is_importing()
        && (!has_own_orders || *state.subject().arrangement != Arrangement::default());
    let class = classes!(
        "page",
        (state.mode == Mode::Presenting).then_some("presenting"),
        (state.mode == Mode::Embedded).then_some("embedded"),
        (!has_editor && !has_card).then_some("wide"),
        has_card.then_some("on-slide"),
        is_reordering.then_some("reordering"),
        (has_editor && state.is_editor_enlarged).then_some("editing"),
        (shows_formula && reading.has_formula() && !workspace.is_up_to_date()).then_some("stale"),
    );
    let is_outdated = workspace.view_jobs().iter().any(|job| workspace.results().is_outdated(job));
    let answers = state.answers();
    let status = html! { <JobStatus state={state.clone()} /> };
    let document = state.identity.document;
    let view = match &state.course {
        Some(course) if screen.view == ViewId::Handout && !state.is_on_title_page() => {
            let html = state.handout_job().and_then(|job| workspace.results().get(&job));
            html! { <Notes course={course.clone()} {html} /> }
        }
        _ if state.is_importing() => Html::default(),
        _ => current_view(state),
    };
    html! {
        <div {class}>
            if has_editor {
                <button type="button" class="skip" onclick={|_| platform::focus_editor()}>{ "Skip to the formula" }</button>
            }
            <PageHeader state={state.clone()} answers={answers.clone()} />
            <main>
                <div class="side">
                    <div class="guide">{ guide(state, has_results) }</div>
                    // The editor is hidden and not removed, since filling it with a long text takes a while.
                    if state.mode != Mode::Embedded {
                        <FormulaEditor state={state.clone()} answers={answers.clone()} hidden={!has_editor} />
                    }
                    if has_results {
                        <Results {answers} fixed={state.subject().annotations.fixed.clone()}>{ status.clone() }</Results>
                    }
                </div>
                <div class="stage">
                    if state.mode == Mode::Presenting && shows_formula {
                        <FormulaStrip text={reading.source.text.clone()} parsed={reading.parsed.clone()} />
                        if !has_editor {
                            if let Status::Failed(error) = &reading.status {
                                <p class="verdict wrong">{ format!("Line {}: {}. Press E to mend it.", error.line(), error.message()) }</p>
                            }
                            <Parameters key={document} text={state.document().source.text.clone()} />
                        }
                    }
                    <div class="views-bar">
                        if !state.keeps_view() && !state.is_on_title_page() {
                            <Tabs view={screen.view} is_for_students={state.is_student()} />
                        }
                        if has_orders {
                            <OrdersBar state={state.clone()} />
                        }
                    </div>
                    // The view is keyed, so that nothing that was pointed at outlives its formula.
                    <div class={classes!("view", is_outdated.then_some("outdated"))}><key={document}>{ view }</></div>
                    if !has_results {
                        { status }
                    }
                </div>
            </main>
            <Overlays state={state.clone()} />
            <TermTip />
            if state.is_blank {
                <button type="button" class="blank" aria-label="Show the page again" onclick={dispatch.on(Action::Blank(false))} />
            }
        </div>
    }
}

/// Whether the last change of the pictures was one of their orders, which is to be slow enough to follow.
#[hook]
fn use_reordering(state: &State) -> bool {
    let subject = state.subject();
    let orders = subject.shown.origin.is_some().then(|| subject.shown.clone());
    let scene = (state.screen().view, state.screen().views.clone(), state.document().clone());
    let last = use_mut_ref(|| (orders.clone(), subject.written().clone(), None));
    let (last_orders, last_written, reordered_in) = &mut *last.borrow_mut();
    let is_moved = *last_orders != orders
        && last_orders.as_ref().map(|it| &it.origin) != orders.as_ref().map(|it| &it.origin);
    if is_moved && last_written == subject.written() {
        *reordered_in = Some(scene.clone());
    }
    *last_orders = orders;
    *last_written = subject.written().clone();
    reordered_in.take_if(|then| *then != scene);
    reordered_in.is_some()
}

/// The card of the slide on show, or on a first look the welcome.
fn guide(state: &State, is_workbench: bool) -> Html {
    let screen = state.screen();
    let Some(showing) = state.showing() else {
        let is_first_look = is_workbench
            && screen.view == ViewId::Merge
            && *state.document().source.text == *EXAMPLES[0].text();
        return html! { if is_first_look { <Welcome /> } };
    };
    html! {
        <SlideCard
            key={showing.index}
            has_remarks={screen.view != ViewId::Text}
            analysis={screen.basis().shows_formula().then(|| state.subject().written().clone())}
            has_reached_goal={showing.slide().goal.as_ref().is_some_and(|goal| state.has_reached(goal))}
            homework={state.homework.clone()}
            unsaved={state.unsaved()}
            showing={showing.clone()}
        />
    }
}

#[derive(Properties, PartialEq)]
struct AnsweredProps {
    state: Shared<State>,
    answers: Answers,
}

#[component]
fn PageHeader(AnsweredProps { state, answers }: &AnsweredProps) -> Html {
    let screen = state.screen();
    let shows_formula = screen.basis().shows_formula();
    let on_full_page = || Snapshot { mode: Mode::Workbench, ..state.snapshot() };
    let full_page = use_memo((state.mode == Mode::Embedded).then(on_full_page), |snapshot| {
        Some(AttrValue::from(address::link_to(snapshot.as_ref()?).unwrap_or_else(address::page)))
    });
    let studied = state.course.as_ref().filter(|course| course.for_students);
    html! {
        if state.mode.is_bare() {
            <BareHeader full_page={Option::clone(&full_page)} hides_answers={state.hides_answers()} is_typing={shows_formula.then_some(state.is_editor_enlarged)}>
                if shows_formula {
                    <Tiles answers={answers.clone()} has_fixed={!state.subject().annotations.fixed.is_empty()} />
                }
            </BareHeader>
        } else {
            <Header view={screen.view} {shows_formula} can_undo={state.history.can_undo()} can_redo={state.history.can_redo()} is_editor_enlarged={state.is_editor_enlarged} has_course={state.course.is_some()} studied={studied.map(|course| AttrValue::from(title_text(course.name())))} />
        }
    }
}

#[derive(Properties, PartialEq)]
struct FormulaEditorProps {
    state: Shared<State>,
    answers: Answers,
    hidden: bool,
}

#[component]
fn FormulaEditor(FormulaEditorProps { state, answers, hidden }: &FormulaEditorProps) -> Html {
    let source = &state.document().source;
    let reading = state.workspace.reading();
    let shown = use_mut_ref(|| (source.text.clone(), reading.parsed.clone()));
    let is_behind = state.history.is_dragging() && source.text.len() >= LIVE_TEXT_BYTES;
    if !is_behind {
        shown.replace((source.text.clone(), reading.parsed.clone()));
    }
    let (text, parsed) = shown.borrow().clone();
    html! {
        <Editor
            {text}
            {parsed}
            document={state.identity.document}
            status={reading.status.clone()}
            file_name={state.document().name.clone().map(AttrValue::from)}
            dialect={source.dialect}
            graph={source.graph}
            swaps_sides={source.swaps_sides}
            is_declared_formula={source.choices.contains_key(&Doubt::Graph)}
            var_order={source.var_order}
            is_enlarged={state.is_editor_enlarged}
            {is_behind}
            conflict={if state.hides_answers() { None } else { answers.conflict.clone() }}
            hidden={*hidden}
        />
    }
}
