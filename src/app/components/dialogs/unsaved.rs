//! Asks before a slide is left with changes that it has not kept.

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::Button;
use crate::app::state::{Action, Unsaved};

#[derive(Properties, PartialEq)]
pub struct UnsavedOfferProps {
    pub unsaved: Option<Unsaved>,
}

#[component]
pub fn UnsavedOffer(&UnsavedOfferProps { unsaved }: &UnsavedOfferProps) -> Html {
    let dispatch = use_dispatch();
    html! {
        <div class="stack">
            if unsaved == Some(Unsaved::Exercise) {
                <p>{ "They make this another exercise. Answers to it as it was will be marked “changed”." }</p>
            } else if unsaved == Some(Unsaved::Formula) {
                <p>{ "The formula on screen is not the one that the slide has." }</p>
            } else {
                <p>{ "The screen is not set up as the slide has it." }</p>
            }
            <div class="row">
                <Button class="primary" label="Keep" onclick={dispatch.on(Action::MoveOn { keeps: true })} />
                <Button label="Discard" onclick={dispatch.on(Action::MoveOn { keeps: false })} />
                <Button class="quiet" label="Stay here" onclick={dispatch.on(Action::Dialog(None))} />
            </div>
        </div>
    }
}
