//! Back, next, play and the scrubber, the same in every view that has steps.

use yew::prelude::*;

use super::button::{Button, Segments};
use super::fields::Slider;
use super::icons;
use super::terms::Prose;
use crate::app::browser::use_dispatch;
use crate::app::state::{Action, Playback, SPEEDS};
use crate::view::Step;

#[derive(Properties, PartialEq)]
pub struct TransportProps {
    /// `None` where there is nothing to step through.
    pub playback: Option<Playback>,
    /// Says where the steps stand.
    pub label: AttrValue,
    #[prop_or(true)]
    pub has_scrubber: bool,
}

#[component]
pub fn Transport(TransportProps { playback, label, has_scrubber }: &TransportProps) -> Html {
    let dispatch = use_dispatch();
    let Some(Playback { position, is_playing }) = *playback else { return Html::default() };
    let (icon, verb) = if is_playing { (icons::PAUSE, "Pause") } else { (icons::PLAY, "Play") };
    html! {
        <div class="transport" role="group" aria-label="Steps">
            <div class="buttons">
                <Button icon={icons::BACK} icon_only=true label="Back" test_id="step-back" onclick={dispatch.on(Step::Back)} disabled={position.is_first} />
                <Button class="primary trailing" icon={icons::NEXT} label="Next" test_id="step-next" onclick={dispatch.on(Step::Next)} disabled={position.is_last} />
                <Button {icon} icon_only=true label={verb} onclick={dispatch.on(Action::Play(!is_playing))} />
            </div>
            <div class="scrubber">
                if *has_scrubber {
                    <Slider label="Step" min=0 max={position.length - 1} value={position.place} text={label} on_slide={dispatch.callback(Step::Seek)} />
                }
                <span data-testid="step-label"><Prose text={label} /></span>
            </div>
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct TransportOptionsProps {
    /// An index into [`SPEEDS`].
    pub speed: usize,
}

/// The transport's part of the main figure's menu.
#[component]
pub fn TransportOptions(&TransportOptionsProps { speed }: &TransportOptionsProps) -> Html {
    let dispatch = use_dispatch();
    let options = Vec::from_iter(SPEEDS.iter().map(|speed| speed.1).enumerate());
    html! {
        <>
            <Button icon={icons::FIRST} label="First step" onclick={dispatch.on(Step::First)} />
            <Segments<usize> label="Speed" {options} chosen={speed} on_choose={dispatch.callback(Action::Speed)} />
        </>
    }
}
