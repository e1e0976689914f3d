//! A dialog's frame, and the notice, which an open dialog would otherwise cover.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::IconButton;
use crate::app::components::icons;
use crate::app::state::{Action, Notice};

#[derive(Properties, PartialEq)]
pub struct ToastProps {
    pub notice: Option<Notice>,
    /// Whether the editor shows an error, which is then the page's one error.
    pub has_input_error: bool,
}

#[component]
pub fn Toast(ToastProps { notice, has_input_error }: &ToastProps) -> Html {
    let dispatch = use_dispatch();
    html! {
        <div class="notices" role="status">
            if let Some(Notice { text, is_error }) = notice {
                <div class={classes!("toast", is_error.then_some("error"))}>
                    <p data-testid={(*is_error && !has_input_error).then_some("error")}>{ text }</p>
                    <IconButton icon={icons::CLOSE} label="Dismiss" onclick={dispatch.on(Action::Notify(None))} />
                </div>
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct ModalProps {
    pub title: AttrValue,
    /// Whether the dialog asks something. It may open in the middle of a drag, whose end must not close it.
    pub is_question: bool,
    pub children: Html,
}

#[component]
pub fn Modal(ModalProps { title, is_question, children }: &ModalProps) -> Html {
    let dialog = use_node_ref();
    let dispatch = use_dispatch();
    use_effect_with(dialog.clone(), |dialog| {
        _ = dialog.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal())
    });
    // Closed by the browser, which then gives the focus back to where it was.
    let for_close = dialog.clone();
    let close = move |_| {
        for_close.cast::<HtmlDialogElement>().into_iter().for_each(|dialog| dialog.close())
    };
    html! {
        <dialog ref={dialog} aria-label={title} closedby={if *is_question { "closerequest" } else { "any" }} onclose={dispatch.callback(|_| Action::Dialog(None))}>
            <div class="row spread">
                <h2>{ title }</h2>
                <IconButton icon={icons::CLOSE} label="Close" onclick={close} />
            </div>
            { children.clone() }
        </dialog>
    }
}
