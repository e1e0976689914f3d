//! Asks before a slide is left with changes that it has not kept.

use yew::prelude::*;

use crate::app::components::button::Button;
use crate::app::state::{Action, SlideStep, Unsaved, use_dispatch};

#[derive(Properties, PartialEq)]
pub struct UnsavedOfferProps {
    /// The step that leaves the slide.
    pub step: SlideStep,
    pub unsaved: Option<Unsaved>,
}

#[component]
pub fn UnsavedOffer(&UnsavedOfferProps { step, unsaved }: &UnsavedOfferProps) -> Html {
    let dispatch = use_dispatch();
    html! {
        <div class="stack">
            if unsaved == Some(Unsaved::Exercise) {
                <p>{ "They make this another exercise. Answers to it as it was will be marked “changed”." }</p>
            } else {
                <p>{ "The formula on screen is not the one that the slide has." }</p>
            }
            <div class="row">
                <Button class="primary" label="Keep" onclick={dispatch.on(Action::MoveOn { step, keeps: true })} />
                <Button label="Discard" onclick={dispatch.on(Action::MoveOn { step, keeps: false })} />
                <Button class="quiet" label="Stay here" onclick={dispatch.on(Action::Dialog(None))} />
            </div>
        </div>
    }
}
