//! A small figure of a fixed size, with no tools and nothing to handle.

use yew::prelude::*;

use super::picture::Picture;
use crate::figure::{Drawing, Scene, Shared};

#[derive(Properties, PartialEq)]
pub struct InsetProps {
    pub drawing: Drawing,
    pub width: f32,
    pub height: f32,
}

#[component]
pub fn Inset(InsetProps { drawing, width, height }: &InsetProps) -> Html {
    let scene: Shared<Scene> = Shared::new(drawing.scene(*width, *height, None));
    html! { <span class="thumbnail"><Picture {scene} /></span> }
}
