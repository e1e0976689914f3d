//! The figure itself: a scene for the room at hand, and what is pointed at in it.

use std::rc::Rc;

use yew::prelude::*;

use super::export::Exports;
use super::handling::{Cursor, Handler};
use super::hooks::{use_handling, use_size};
use super::picture::Picture;
use super::tools::{LegendList, NameKey, Zoom};
use crate::app::browser::use_dispatch;
use crate::app::components::button::Button;
use crate::app::components::highlight::use_highlight;
use crate::app::components::icons;
use crate::app::components::menu::Menu;
use crate::app::components::stage::use_display;
use crate::app::components::transport::TransportOptions;
use crate::app::state::Action;
use crate::figure::Camera;
use crate::figure::export::Tenths;
use crate::figure::{Area, Drawing, Scene, Shared, Target};
use crate::figure::{HandFigure, SketchFigure, TableFigure};
use crate::order::Grip;
use crate::view::Handling;
use crate::view::ViewId;

/// A figure with more items than this changes at once, to stay within a frame.
const MOST_ANIMATED: usize = 600;
const MOST_ANIMATED_IN_A_DRAG: usize = 50;

#[derive(Properties, PartialEq)]
pub struct FigureProps {
    pub drawing: Drawing,
    /// For tests and for the names of exported files.
    pub name: &'static str,
    pub title: AttrValue,
    /// A companion keeps its own camera; the main figure's is part of the screen.
    #[prop_or_default]
    pub companion: bool,
    /// The view that has this companion as its main figure.
    #[prop_or_default]
    pub enlarged: Option<ViewId>,
    /// The view that says what handling the figure means. Without one it can only be pointed at.
    #[prop_or_default]
    pub view: Option<ViewId>,
    /// Controls that belong in the figure's menu.
    #[prop_or_default]
    pub options: Html,
    /// Controls that belong in the figure's bar.
    #[prop_or_default]
    pub children: Html,
}

fn lay_out(
    drawing: &Drawing,
    size: Option<(i32, i32)>,
    camera: Option<Camera>,
    is_presenting: bool,
) -> Scene {
    let Some((width, height)) = size.map(|(width, height)| (width as f32, height as f32)) else {
        return Scene::new(1.0, 1.0);
    };
    let magnification =
        if is_presenting { (width / 540.0).min(height / 250.0).max(1.0) } else { 1.0 };
    drawing.scene(width / magnification, height / magnification, camera)
}

#[component]
pub fn Figure(props: &FigureProps) -> Html {
    let canvas = use_node_ref();
    let dispatch = use_dispatch();
    let highlight = use_highlight();
    let display = use_display();
    let size = use_size(&canvas);
    let cursor = use_state_eq(|| None::<Cursor>);
    let own_camera = use_state_eq(|| None);
    let camera = if props.companion { *own_camera } else { display.camera };
    let inputs = (props.drawing.clone(), size, camera, display.is_presenting);
    let scene: Shared<Scene> = use_memo(inputs, |(drawing, size, camera, is_presenting)| {
        lay_out(drawing, *size, *camera, *is_presenting)
    })
    .into();
    let set_camera = match props.companion {
        true => Callback::from(move |camera| own_camera.set(camera)),
        false => dispatch.callback(Action::Camera),
    };
    // These number their vertices in their own way, so they must not light up anything else.
    let stands_apart = props.drawing.stands_apart();
    let is_exercise = props.view == Some(ViewId::Exercise);
    let lit = match props.drawing.analysis().filter(|_| !stands_apart) {
        Some(analysis) => highlight.and_then(|written| analysis.shown(written)),
        None => cursor.and_then(|cursor| cursor.target.vertex()),
    };
    let handler = Rc::new(Handler {
        canvas: canvas.clone(),
        scene: scene.clone(),
        drawing: props.drawing.clone(),
        view: props.view,
        is_live: display.is_live || is_exercise,
        press: use_mut_ref(|| None),
        cursor: cursor.clone(),
        highlight: (!stands_apart).then_some(highlight),
        set_camera: set_camera.clone(),
        dispatch: dispatch.clone(),
    });
    use_handling(handler.clone());

    let pointed = cursor.and_then(|cursor| Some((cursor, scene.spot_of(cursor.target)?.area)));
    let description = pointed.and_then(|(cursor, _)| props.drawing.describe(cursor.target));
    let ring = pointed
        .filter(|(cursor, area)| cursor.is_ringed || area.width.min(area.height) < 9.0)
        .map(|(_, area)| area);
    let is_clickable = |target| handler.meaning(Handling::Click(target)).is_some();
    let class = classes!(
        "canvas",
        room_on_a_phone(&props.drawing, is_exercise),
        (scene.items.len() > MOST_ANIMATED).then_some("crowded"),
        (scene.items.len() > MOST_ANIMATED_IN_A_DRAG).then_some("full"),
        scene.lens.map(|lens| if lens.is_grid() { "pans-freely" } else { "pans" }),
        pointed.and_then(|(Cursor { target, .. }, _)| match target {
            Target::Bar(_, Grip::Start | Grip::End) => Some("on-end"),
            _ if target.is_draggable() => Some("on-handle"),
            _ => is_clickable(target).then_some("on-button"),
        }),
    );
    let is_announced = pointed.is_some_and(|(cursor, _)| cursor.is_ringed);
    let has_legend = !props.companion || stands_apart;
    html! {
        <div class={classes!("figure", props.companion.then_some("companion"))} data-figure={props.name}>
            <div class="figure-bar">
                <h2>{ &props.title }</h2>
                <div class="tools">
                    if !display.is_inline {
                        { props.children.clone() }
                    }
                    if has_legend {
                        <LegendList entries={props.drawing.legend()} />
                    }
                </div>
                <div class="figure-tools">
                    if let Some(lens) = scene.lens {
                        <Zoom whole={lens.whole()} {camera} follows={!props.companion} on_zoom={move |levels| handler.zoom(levels)} {set_camera} />
                    }
                    <NameKey scene={scene.clone()} />
                    <Menu icon={icons::DOTS} label={format!("Options: {}", props.title)}>
                        if let Some(view) = props.enlarged {
                            <Button icon={icons::FIT} label="Enlarge" onclick={dispatch.on(Action::Show(view))} />
                        }
                        { props.options.clone() }
                        if let Some(speed) = display.speed.filter(|_| !props.companion) {
                            <TransportOptions {speed} />
                        }
                        <Exports drawing={props.drawing.clone()} size={(scene.width, scene.height)} name={props.name} title={&props.title} />
                    </Menu>
                </div>
            </div>
            <div ref={canvas} {class} tabindex="0" role="application" aria-roledescription="figure" aria-label={format!("{}. Arrow keys move between its parts.", props.title)}>
                <Picture scene={scene.clone()} {lit} />
                { ring.map(|area| outline(&scene, area)) }
            </div>
            <p class="tip" aria-live={if is_announced { "polite" } else { "off" }}>{ description }</p>
        </div>
    }
}

/// Bars need rows that a finger can hit. A phone puts two tables above each other, and their rows must stay legible. Only an exercise's
/// figure can follow its rows, since one that is stepped through must not jump.
fn room_on_a_phone(drawing: &Drawing, is_exercise: bool) -> Option<&'static str> {
    if let Some(SketchFigure { analysis, .. }) = drawing.get() {
        return Some(if analysis.vertex_count() > 14 { "many-bars" } else { "bars" });
    }
    if let Some(HandFigure { analysis, .. }) = drawing.get() {
        return (analysis.formula.clause_count() > 10).then_some("many-rails");
    }
    let TableFigure { picture, .. } = drawing.get()?;
    let tables = picture.previous.iter().chain([&picture.table]);
    let rows: usize = tables.map(|table| table.rows.sets.len()).sum();
    Some(if is_exercise && rows > 10 { "long-tables" } else { "tables" })
}

fn outline(scene: &Scene, area: Area) -> Html {
    let [x, y, width, height] =
        [area.left, area.top, area.width, area.height].map(|value| Tenths(value).to_string());
    html! {
        <svg class="ring" viewBox={format!("0 0 {} {}", Tenths(scene.width), Tenths(scene.height))} aria-hidden="true">
            <rect {x} {y} {width} {height} rx="6" />
        </svg>
    }
}
