//! What stands in a figure's bar: its legend, its zoom, and the key to its names.

use yew::prelude::*;

use super::handling::ZOOM_LEVELS;
use super::picture::Picture;
use crate::app::components::button::IconButton;
use crate::app::components::icons;
use crate::app::components::menu::Menu;
use crate::figure::Camera;
use crate::figure::{Scene, Shared, Swatch};

#[derive(Properties, PartialEq)]
pub struct LegendListProps {
    pub entries: Vec<(Swatch, &'static str)>,
}

#[component]
pub fn LegendList(LegendListProps { entries }: &LegendListProps) -> Html {
    html! {
        if !entries.is_empty() {
            <ul class="legend">
                for (swatch, name) in entries.iter().copied() {
                    <li><Picture class="swatch" scene={Shared::new(swatch.scene())} />{ name }</li>
                }
            </ul>
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct ZoomProps {
    pub camera: Option<Camera>,
    /// The camera that shows everything.
    pub whole: Camera,
    /// Whether the figure may be following a step, and so not show everything by itself.
    pub follows: bool,
    pub on_zoom: Callback<i32>,
    pub set_camera: Callback<Option<Camera>>,
}

#[component]
pub fn Zoom(ZoomProps { camera, whole, follows, on_zoom, set_camera }: &ZoomProps) -> Html {
    let whole = *whole;
    html! {
        <div class="zoom">
            <IconButton icon={icons::MINUS} label="Zoom out" onclick={on_zoom.reform(|_| -ZOOM_LEVELS)} />
            <IconButton icon={icons::PLUS} label="Zoom in" onclick={on_zoom.reform(|_| ZOOM_LEVELS)} />
            if camera.is_some() {
                <IconButton icon={icons::FOLLOW} label="Reset the zoom" onclick={set_camera.reform(|_| None)} />
            } else if *follows {
                <IconButton icon={icons::FIT} label="Show everything" onclick={set_camera.reform(move |_| Some(whole))} />
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct NameKeyProps {
    pub scene: Shared<Scene>,
}

/// Only where some name is not shown whole.
#[component]
pub fn NameKey(NameKeyProps { scene }: &NameKeyProps) -> Html {
    let remark = scene.names.remark();
    html! {
        if remark.is_some() || scene.names.key().len() > 0 {
            <Menu icon={icons::KEY} label="Key to the names">
                <div class="key" tabindex="0" role="group" aria-label="Key to the names">
                    if let Some(remark) = remark {
                        <p class="small">{ remark }</p>
                    }
                    for (vertex, number, name) in scene.names.key() {
                        <p><b>{ number }</b><bdi class={classes!("name", if vertex.as_var().is_some() { "var" } else { "clause" })}>{ name }</bdi></p>
                    }
                </div>
            </Menu>
        }
    }
}
