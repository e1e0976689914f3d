//! A text with a button that copies it.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::app::browser::files::copy_to_clipboard;
use crate::app::browser::use_dispatch;
use crate::app::components::button::Button;
use crate::app::state::Dialog;

#[derive(Properties, PartialEq)]
pub struct CopyableProps {
    pub label: AttrValue,
    pub text: AttrValue,
    /// The one that it stands in.
    #[prop_or(Dialog::Share)]
    pub dialog: Dialog,
}

#[component]
pub fn Copyable(CopyableProps { label, text, dialog }: &CopyableProps) -> Html {
    let dispatch = use_dispatch();
    let to_copy = text.clone();
    let dialog = dialog.clone();
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    html! {
        <div class="row">
            <label class="field"><span>{ label }</span><input type="text" readonly=true value={text} {onfocus} /></label>
            <Button label="Copy" onclick={move |_| copy_to_clipboard(to_copy.to_string(), dialog.clone(), dispatch.clone())} />
        </div>
    }
}
