//! The frame that every view fills in: a main figure with its words and controls, and companions.

use yew::prelude::*;

use crate::app::state::State;
use crate::figure::Camera;
use crate::figure::{Drawing, Shared};
use crate::work::Mode;

/// What every view's component is given.
#[derive(Clone, Properties, PartialEq)]
pub struct ViewProps {
    pub state: Shared<State>,
    /// The view's main figure, or the words that stand in for it.
    pub drawing: Drawing,
}

/// How the screen is shown, which every figure needs to know.
#[derive(Clone, Copy, PartialEq)]
pub struct Display {
    /// Of the main figure.
    pub camera: Option<Camera>,
    pub is_presenting: bool,
    /// Whether k and the answers wait to be revealed.
    pub hides_answers: bool,
    /// Whether the page is presented or embedded, and so leaves the companions out.
    pub is_bare: bool,
    /// Whether the view stands in a page of notes, where it is its main figure and that figure's words.
    pub is_inline: bool,
    /// Whether reordering follows the pointer; otherwise it happens on release.
    pub is_live: bool,
    /// The player's speed, if the view has steps.
    pub speed: Option<usize>,
}

impl Display {
    pub fn of(state: &State) -> Self {
        Self {
            camera: state.screen().camera,
            is_presenting: state.mode == Mode::Presenting,
            hides_answers: state.hides_answers(),
            is_bare: state.mode.is_bare(),
            is_inline: false,
            is_live: state.is_small(),
            speed: state.playback().map(|_| state.speed),
        }
    }
}

#[hook]
pub fn use_display() -> Display {
    use_context().expect("the root provides it")
}

/// How the room is shared out.
#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    Alone,
    /// Companions below.
    Stacked,
    /// The same, with more of the height for the main figure.
    Tall,
    /// One companion that matters as much as the main figure, and always stays.
    Paired,
    Beside,
    /// The same, with more of the width for the main figure.
    Wide,
}

#[derive(Properties, PartialEq)]
pub struct StageProps {
    pub layout: Layout,
    /// The main figure.
    pub children: Html,
    /// A sentence above the main figure.
    #[prop_or_default]
    pub lead: Option<Html>,
    #[prop_or_default]
    pub aside: Option<Html>,
    /// Read out by screen readers as it changes.
    #[prop_or_default]
    pub narration: Option<Html>,
    #[prop_or_default]
    pub controls: Html,
    #[prop_or_default]
    pub companions: Vec<Html>,
}

#[component]
pub fn Stage(props: &StageProps) -> Html {
    let display = use_display();
    let layout = match props.layout {
        Layout::Alone => "alone",
        Layout::Stacked => "stacked",
        Layout::Tall => "tall",
        Layout::Paired => "paired",
        Layout::Beside => "beside",
        Layout::Wide => "beside wide",
    };
    let has_companions = !display.is_bare || (props.layout == Layout::Paired && !display.is_inline);
    html! {
        <div class="panels" data-layout={layout}>
            <div class="card focus">
                if !display.is_inline && let Some(lead) = &props.lead {
                    { lead.clone() }
                }
                <div class="scene">
                    { props.children.clone() }
                    if !display.is_inline && let Some(aside) = &props.aside {
                        <div class="aside">{ aside.clone() }</div>
                    }
                </div>
                if let Some(narration) = &props.narration {
                    <div class="narration" aria-live="polite" data-testid="narration">{ narration.clone() }</div>
                }
                { props.controls.clone() }
            </div>
            <div class="companions">
                for companion in props.companions.iter().filter(|_| has_companions) {
                    <div class="card">{ companion.clone() }</div>
                }
            </div>
        </div>
    }
}
