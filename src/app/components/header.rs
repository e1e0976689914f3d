//! The bar across the top, and the tabs of a section.

use web_sys::Element;
use yew::prelude::*;

use super::button::{Button, IconButton};
use super::fields::Select;
use super::icons;
use super::menu::Menu;
use crate::app::browser::files::copy_link;
use crate::app::browser::platform;
use crate::app::browser::use_dispatch;
use crate::app::state::{Action, CourseChange, Dialog};
use crate::view::Section;
use crate::view::ViewId;

pub const ARTICLE_URL: &str = "paper.html";
const PAPER_URL: &str = "https://arxiv.org/abs/1602.07876";
pub const PAPER_TITLE: &str = "On Satisfiability Problems with a Linear Structure";

#[component]
fn Brand() -> Html {
    html! {
        <h1>
            <svg class="logo" viewBox="0 0 24 24" aria-hidden="true">
                <path class="var" d="M4 6h9" />
                <path class="clause" d="M9 12h11" />
                <path class="added" d="M5 18h3m5 0h3" />
            </svg>
            <span><i>{ "k" }</i>{ "interval" }</span>
        </h1>
    }
}

#[derive(Properties, PartialEq)]
pub struct HeaderProps {
    pub view: ViewId,
    pub shows_formula: bool,
    pub can_undo: bool,
    pub can_redo: bool,
    pub is_editor_enlarged: bool,
    pub has_course: bool,
    /// On a student's page: the course's title, which takes the place of the sections.
    pub studied: Option<AttrValue>,
}

#[component]
pub fn Header(
    &HeaderProps {
        view,
        shows_formula,
        can_undo,
        can_redo,
        is_editor_enlarged,
        has_course,
        ref studied,
    }: &HeaderProps,
) -> Html {
    let dispatch = use_dispatch();
    let for_drafts = dispatch.clone();
    let show_drafts = move |_| {
        // The list is to have the work that is open, as it is now.
        for_drafts.flush();
        for_drafts.send(Action::Dialog(Some(Dialog::Drafts)));
    };
    let open = |dialog| dispatch.on(Action::Dialog(Some(dialog)));
    let for_link = dispatch.clone();
    let add_slide = |class: &'static str| {
        html! {
            <Button {class} icon={icons::SLIDE} label="Add as slide" onclick={dispatch.on(CourseChange::AddScreen)} disabled={view.is_about_courses()} />
        }
    };
    let current = if view.section() == Section::Figures { Section::Learn } else { view.section() };
    let entrance = |section: Section, label: &'static str| {
        let first = section.views().next().filter(|_| section != current);
        html! { <Button {label} pressed={section == current} onclick={dispatch.on(first.unwrap_or(view))} /> }
    };
    // The article is another page, so the work is stored before it is left.
    let for_leaving = dispatch.clone();
    html! {
        <header>
            <Brand />
            <nav class="sections" aria-label="Sections">
                if let Some(title) = studied {
                    <Button class="shrinks" icon={icons::BOOK} label={title} pressed={view.is_about_courses()} onclick={dispatch.on(Action::Show(ViewId::Course))} />
                } else {
                    { entrance(Section::Explore, "Explore") }
                    <a href={ARTICLE_URL} onclick={move |_| for_leaving.flush()}>{ "The paper" }</a>
                    { entrance(Section::Learn, "Learn") }
                    { entrance(Section::Teach, "Teach") }
                }
                if shows_formula {
                    <Button class="to-formula" label="Formula" icon={icons::EDIT} pressed={is_editor_enlarged} onclick={dispatch.on(Action::EnlargeEditor(!is_editor_enlarged))} />
                }
            </nav>
            <div class="actions">
                // Redo comes and goes on the left, so that Undo stays under the pointer.
                if can_redo {
                    <IconButton icon={icons::REDO} label="Redo" onclick={dispatch.on(Action::Redo)} />
                }
                <IconButton icon={icons::UNDO} label="Undo" onclick={dispatch.on(Action::Undo)} disabled={!can_undo} />
                if has_course && studied.is_none() {
                    { add_slide("quiet compact") }
                }
                <Button class="quiet compact" icon={icons::SCREEN} label="Present" onclick={dispatch.on(Action::Present(true))} />
                <Button class="compact" icon={icons::LINK} label="Copy link" onclick={move |_| copy_link(&for_link)} />
                <Menu icon={icons::MORE} label="More">
                    <Button icon={icons::QR} label="Share, embed, save" onclick={open(Dialog::Share)} />
                    if !has_course {
                        { add_slide("") }
                    }
                    <Button icon={icons::OPEN} label="Your drafts" onclick={show_drafts} />
                    <Button icon={icons::KEYS} label="Keyboard shortcuts" onclick={open(Dialog::Keys)} />
                    <Button icon={icons::THEME} label="Switch theme" onclick={|_| platform::toggle_theme()} />
                    if studied.is_some() {
                        <Button icon={icons::CLOSE} label="Leave the course" onclick={dispatch.on(CourseChange::Close)} />
                    }
                    <a class="credit" href={PAPER_URL} target="_blank" rel="noopener">
                        { format!("After “{PAPER_TITLE}” by Gaspers, Papadimitriou, Sæther and Telle") }
                    </a>
                    <a class="credit" href={platform::licences_url()} target="_blank" rel="noopener">{ "Licences" }</a>
                </Menu>
            </div>
        </header>
    }
}

#[derive(Properties, PartialEq)]
pub struct BareHeaderProps {
    /// For an embedded page: the same screen on the full one.
    pub full_page: Option<AttrValue>,
    pub hides_answers: bool,
    /// Whether the editor is open, if the view has a formula to type.
    pub is_typing: Option<bool>,
    /// The results, if the view has any.
    pub children: Html,
}

/// For presenting and for an iframe.
#[component]
pub fn BareHeader(
    BareHeaderProps { full_page, hides_answers, is_typing, children }: &BareHeaderProps,
) -> Html {
    let dispatch = use_dispatch();
    html! {
        <header>
            <Brand />
            { children.clone() }
            if let Some(href) = full_page {
                <a class="link" {href} target="_blank" rel="noopener">{ "Open the full page" }</a>
            } else {
                <div class="actions">
                    if let Some(is_typing) = *is_typing {
                        <Button class="quiet" icon={icons::EDIT} icon_only=true label="Type a formula" pressed={is_typing} onclick={dispatch.on(Action::EnlargeEditor(!is_typing))} />
                    }
                    <IconButton icon={icons::EYE} label={if *hides_answers { "Reveal the answers" } else { "Hide the answers" }} onclick={dispatch.on(Action::HideAnswers(!hides_answers))} />
                    <IconButton icon={icons::FIT} label="Full screen" onclick={|_| platform::toggle_full_screen()} />
                    <IconButton icon={icons::QR} label="QR code" onclick={dispatch.on(Action::Dialog(Some(Dialog::Code)))} />
                    <IconButton icon={icons::CLOSE} label="Stop presenting" onclick={dispatch.on(Action::Present(false))} />
                </div>
            }
        </header>
    }
}

#[derive(Properties, PartialEq)]
pub struct TabsProps {
    pub view: ViewId,
    pub is_for_students: bool,
}

#[component]
pub fn Tabs(&TabsProps { view, is_for_students }: &TabsProps) -> Html {
    let dispatch = use_dispatch();
    let open = |tab| {
        let dispatch = dispatch.clone();
        move |_| dispatch.send(dispatch.state().view_of_tab(tab))
    };
    let node = use_node_ref();
    // On a phone the row scrolls, and the tab that is open must not lie beyond its edge.
    use_effect_with((view, node.clone()), |(_, node)| {
        let row = node.cast::<Element>().expect("the tabs are mounted");
        if let Ok(Some(tab)) = row.query_selector("[aria-pressed=true]") {
            let offset =
                tab.get_bounding_client_rect().left() - row.get_bounding_client_rect().left();
            let centred = offset as i32 - (row.client_width() - tab.client_width()) / 2;
            row.set_scroll_left(row.scroll_left() + centred);
        }
    });
    let section = match view.section() {
        Section::Figures => Section::Learn,
        Section::Unlisted => Section::Explore,
        own => own,
    };
    let figures = Vec::from_iter(Section::Figures.views());
    let names = ["The paper's figures…"].into_iter().chain(figures.iter().map(|it| it.title()));
    let names = Vec::from_iter(names.map(AttrValue::from));
    let chosen = figures.iter().position(|&figure| figure == view).map_or(0, |place| place + 1);
    let on_choose =
        dispatch.callback(move |index: usize| index.checked_sub(1).map_or(view, |it| figures[it]));
    html! {
        <nav ref={node} class="tabs" aria-label="Views">
            for tab in section.views().filter(|tab| !(is_for_students && tab.is_about_courses())) {
                <Button label={tab.title()} pressed={tab == view.tab()} onclick={open(tab)} />
            }
            if section == Section::Learn {
                <Select label="The paper's figures" {names} {chosen} {on_choose} />
            }
        </nav>
    }
}
