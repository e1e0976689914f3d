//! The dialog that is open, and the notice.

use yew::prelude::*;

use super::assignment::WholeAssignment;
use super::digits::Digits;
use super::drafts::Drafts;
use super::hand_in::HandIn;
use super::import::Import;
use super::modal::{Modal, Toast};
use super::rewrite::RewriteOffer;
use super::share::{Code, Share};
use super::shortcuts::Shortcuts;
use super::slide::SlideEditor;
use super::syntax::SyntaxCard;
use super::unsaved::UnsavedOffer;
use crate::app::state::{Dialog, State};
use crate::figure::Shared;
use crate::view::Status;
use crate::work::Guide;

#[derive(Properties, PartialEq)]
pub struct OverlaysProps {
    pub state: Shared<State>,
}

/// An open dialog covers the page, so it shows the notice itself.
#[component]
pub fn Overlays(OverlaysProps { state }: &OverlaysProps) -> Html {
    let has_input_error = matches!(state.workspace.reading().status, Status::Failed(_));
    let toast = html! { <Toast notice={state.notice.clone()} {has_input_error} /> };
    let Some(dialog) = &state.dialog else { return toast };
    let (title, content) = match dialog.clone() {
        Dialog::Share => ("Share", html! { <Share state={state.clone()} /> }),
        Dialog::Code => ("Scan to open this screen", html! { <Code state={state.clone()} /> }),
        Dialog::Syntax => ("Writing formulas", html! { <SyntaxCard /> }),
        Dialog::Import => ("How should this be read?", html! { <Import state={state.clone()} /> }),
        Dialog::Rewrite(edit) => {
            ("Replace your text by its CNF?", html! { <RewriteOffer {edit} /> })
        }
        Dialog::Slide(index) => {
            let course = state.course.clone().unwrap_or_default();
            let is_on_show = state.guide == Guide::Slide(index);
            let pace = if is_on_show { state.pace() } else { None };
            ("Slide", html! { <SlideEditor {course} {index} {is_on_show} {pace} /> })
        }
        Dialog::Unsaved(_) => (
            "Keep the changes to this slide?",
            html! { <UnsavedOffer unsaved={state.unsaved()} /> },
        ),
        Dialog::HandIn => {
            let course = state.course.clone().unwrap_or_default();
            ("Hand in", html! { <HandIn {course} homework={state.homework.clone()} /> })
        }
        Dialog::Drafts => ("Your drafts", html! { <Drafts /> }),
        Dialog::Keys => ("Keyboard shortcuts", html! { <Shortcuts /> }),
        Dialog::Assignment { title, parsed, projected, values } => {
            (title, html! { <WholeAssignment {parsed} {projected} {values} /> })
        }
        Dialog::Number { title, digits } => (title, html! { <Digits {title} {digits} /> }),
    };
    let is_question = matches!(dialog, Dialog::Rewrite(_) | Dialog::Unsaved(_) | Dialog::Import);
    html! { <Modal {title} {is_question}>{ content }{ toast }</Modal> }
}
