//! Back, play, next and the scrubber, the same in every view that has steps.

use yew::prelude::*;

use super::button::{Button, IconButton};
use super::fields::{Select, Slider};
use super::icons;
use super::terms::Prose;
use crate::app::browser::use_dispatch;
use crate::app::state::{Action, Playback, SPEEDS};
use crate::view::Step;

#[derive(Properties, PartialEq)]
pub struct TransportProps {
    /// `None` where there is nothing to step through.
    pub playback: Option<Playback>,
    /// Says where the scrubber stands.
    pub label: AttrValue,
    /// The view's own jumps.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Transport(TransportProps { playback, label, children }: &TransportProps) -> Html {
    let dispatch = use_dispatch();
    let Some(Playback { position, is_playing, speed }) = *playback else { return Html::default() };
    let (icon, verb) = if is_playing { (icons::PAUSE, "Pause") } else { (icons::PLAY, "Play") };
    let speeds = SPEEDS.map(|speed| AttrValue::from(speed.1)).to_vec();
    html! {
        <div class="transport" role="group" aria-label="Steps">
            <div class="buttons">
                <IconButton icon={icons::FIRST} label="First step" onclick={dispatch.on(Step::First)} disabled={position.is_first} />
                <Button icon={icons::BACK} icon_only=true label="Back" test_id="step-back" onclick={dispatch.on(Step::Back)} disabled={position.is_first} />
                <Button class="primary trailing" icon={icons::NEXT} label="Next" test_id="step-next" onclick={dispatch.on(Step::Next)} disabled={position.is_last} />
                <Button {icon} icon_only=true label={verb} onclick={dispatch.on(Action::Play(!is_playing))} />
                <Select label="Speed" names={speeds} chosen={speed} on_choose={dispatch.callback(Action::Speed)} />
            </div>
            <div class="scrubber">
                <Slider label="Step" min=0 max={position.length - 1} value={position.place} text={label} on_slide={dispatch.callback(Step::Seek)} />
                <span data-testid="step-label"><Prose text={label} /></span>
            </div>
            { children.clone() }
        </div>
    }
}
