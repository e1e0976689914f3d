//! A page of notes, on which each still figure gives way to a live one when the reader comes near it.
//!
//! The notes are HTML that the page did not render: the article's comes with its file, and a course's
//! from a worker. So each figure is a small application of its own.

use std::rc::Rc;

use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::Element;
use yew::AppHandle;
use yew::prelude::*;

use super::browser::globals::{document, window};
use super::browser::{Dispatch, platform, use_dispatch};
use super::components::button::Button;
use super::components::dialogs::Overlays;
use super::components::highlight::HighlightProvider;
use super::components::stage::{Display, Layout, Stage};
use super::components::timers::use_timers;
use super::state::{Action, Provenance, SlideStep};
use super::tab::fragment;
use super::views::current_view;
use crate::figure::Shared;
use crate::handout::{is_live, opening_of};
use crate::link;
use crate::work::{Course, Mode, Slide, Snapshot};

/// Starts the figures of the article, and returns whether this is its page.
pub fn bring_article_to_life() -> bool {
    let Ok(Some(article)) = document().query_selector("body > .notes") else { return false };
    let dispatch = Dispatch::for_figures();
    for figure in figures_in(&article) {
        let link =
            figure.query_selector(".way-in").ok().flatten().and_then(|it| it.get_attribute("href"));
        let start = link.and_then(|link| link::decode(link.trim_start_matches("./")).ok());
        if let Some(start) = start.filter(|it| is_live(&Slide::from(it.bookmark.clone()))) {
            mount(&figure, &dispatch, Some(start), None);
        }
    }
    true
}

fn figures_in(notes: &Element) -> Vec<Element> {
    let Ok(found) = notes.query_selector_all("figure[data-slide]") else { return Vec::new() };
    (0..found.length()).filter_map(|index| found.get(index)?.dyn_into().ok()).collect()
}

fn mount(
    figure: &Element,
    page: &Dispatch,
    start: Option<Snapshot>,
    slide: Option<usize>,
) -> Option<AppHandle<Figure>> {
    let root = figure.query_selector(".live").ok()??;
    let props = FigureProps {
        element: figure.clone(),
        page: page.clone(),
        start: start.map(Rc::new),
        slide,
    };
    Some(yew::Renderer::with_root_and_props(root, props).render())
}

/// Fills an element with notes, and sets their mathematics.
fn fill(element: &Element, html: &str) {
    // The writer of the notes escapes every text.
    element.set_inner_html(html);
    platform::render_all_math(element);
}

#[derive(Properties, PartialEq)]
pub struct NotesProps {
    pub course: Rc<Course>,
    /// `None` while the notes are being written.
    pub html: Option<Shared<String>>,
}

/// A course as notes, in the workbench.
#[component]
pub fn Notes(NotesProps { course, html }: &NotesProps) -> Html {
    let dispatch = use_dispatch();
    let node = use_node_ref();
    use_effect_with((node.clone(), course.clone(), html.clone()), move |(node, course, html)| {
        let mut figures = Vec::new();
        if let Some((notes, html)) = node.cast::<Element>().zip(html.as_ref()) {
            fill(&notes, html);
            let start = |figure: &Element| {
                let index: usize = figure.get_attribute("data-slide")?.parse().ok()?;
                let slide = course.slides.get(index)?;
                // With its course around it, a figure withholds what its slide does.
                let start =
                    Snapshot { bookmark: opening_of(slide), ..Snapshot::of_slide(course, index)? };
                mount(figure, &dispatch, is_live(slide).then_some(start), Some(index))
            };
            figures.extend(figures_in(&notes).iter().filter_map(start));
        }
        move || figures.into_iter().for_each(AppHandle::destroy)
    });
    html! {
        <Stage layout={Layout::Alone}>
            <div class="document" tabindex="0" role="group" aria-label="The course as notes">
                <div class="row notes-bar">
                    <Button label="Print" onclick={|_| _ = window().print()} disabled={html.is_none()} />
                </div>
                <article ref={node} class="notes" data-testid="notes" />
            </div>
        </Stage>
    }
}

#[derive(Properties, PartialEq)]
pub struct PrintoutProps {
    pub html: Shared<String>,
}

/// The same notes for the printer, which the screen never shows.
#[component]
pub fn Printout(PrintoutProps { html }: &PrintoutProps) -> Html {
    let node = use_node_ref();
    use_effect_with((node.clone(), html.clone()), |(node, html)| {
        fill(&node.cast().expect("the printout is mounted"), html);
    });
    html! { <article ref={node} class="notes handout" data-theme="light" aria-hidden="true" inert=true /> }
}

#[derive(Clone, Properties, PartialEq)]
struct FigureProps {
    element: Element,
    page: Dispatch,
    /// `None` for a figure that stays still.
    start: Option<Rc<Snapshot>>,
    /// The index of its slide, if the page has the course.
    slide: Option<usize>,
}

#[component]
fn Figure(props: &FigureProps) -> Html {
    let own = use_state(|| None::<Dispatch>);
    let set_own = own.setter();
    use_effect_with(props.clone(), |FigureProps { element, page, start, .. }| {
        let Some(start) = start.clone() else { return };
        let element = element.clone();
        let page = page.clone();
        spawn_local(async move {
            platform::when_near(&element).await;
            set_own.set(Some(page.open_figure(Snapshot::clone(&start))));
        });
    });
    let to_slide = props.slide.map(|index| {
        let label = if props.start.is_some() { "Open its slide" } else { "Try it on its slide" };
        html! { <Button class="link" {label} onclick={props.page.on(SlideStep::Open(index))} /> }
    });
    html! {
        if let Some((dispatch, start)) = Option::clone(&own).zip(props.start.clone()) {
            <LiveView {dispatch} {start} {to_slide} />
        } else if to_slide.is_some() {
            <div class="ways">{ to_slide }</div>
        }
    }
}

#[derive(Properties, PartialEq)]
struct LiveViewProps {
    dispatch: Dispatch,
    start: Rc<Snapshot>,
    /// Without a slide to go to, the figure links to its own state in the workbench.
    to_slide: Option<Html>,
}

#[component]
fn LiveView(LiveViewProps { dispatch, start, to_slide }: &LiveViewProps) -> Html {
    let redraw = use_force_update();
    dispatch.on_change(Callback::from(move |()| redraw.force_update()));
    let state = dispatch.state();
    use_timers(&state, dispatch);
    // The still figure stays until the live one has something to draw, which may take a worker.
    let first = use_mut_ref(|| None);
    if first.borrow().is_none() && state.workspace.drawing().is_ok() {
        first.replace(Some(state.workspace.bookmark().clone()));
    }
    let Some(first) = first.borrow().clone() else {
        return html! { <div class="ways">{ to_slide.clone() }</div> };
    };
    let bookmark = state.workspace.bookmark();
    let link = || fragment(&bookmark.clone().into()).map(|fragment| format!("./{fragment}"));
    let anew = Snapshot { mode: Mode::Embedded, ..Snapshot::clone(start) };
    html! {
        <ContextProvider<Dispatch> context={dispatch.clone()}>
            <ContextProvider<Display> context={Display { is_inline: true, ..Display::of(&state) }}>
                <HighlightProvider scope={(state.identity.document, state.screen().view)}>
                    { current_view(&state) }
                    <div class="ways">
                        if *bookmark != first {
                            <Button class="link" label="Reset" onclick={dispatch.on(Action::Open(Box::new(anew), Provenance::Address))} />
                        }
                        if let Some(to_slide) = to_slide {
                            { to_slide.clone() }
                        } else if let Some(href) = link() {
                            <a {href}>{ "Open in the workbench" }</a>
                        }
                    </div>
                    if state.dialog.is_some() || state.notice.is_some() {
                        <Overlays state={state.clone()} />
                    }
                </HighlightProvider>
            </ContextProvider<Display>>
        </ContextProvider<Dispatch>>
    }
}
