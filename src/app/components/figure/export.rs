//! Saves a whole figure, with the link that brings it back.

use js_sys::Uint8Array;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::app::browser::{Dispatch, use_dispatch};
use crate::app::browser::{address, platform};
use crate::app::components::button::{Button, Segments};
use crate::app::state::Action;
use crate::course::slide_for_others;
use crate::figure::export::{Sheet, png_with_link, svg, tikz};
use crate::figure::{Drawing, Theme};

/// A companion is exported at no less than this, which a page of notes has room for.
const LEAST_SIZE: (f32, f32) = (640.0, 240.0);

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Svg,
    Png,
    Tikz,
}

#[derive(Clone, Properties, PartialEq)]
pub struct ExportsProps {
    pub drawing: Drawing,
    /// On screen.
    pub size: (f32, f32),
    pub name: &'static str,
    pub title: AttrValue,
}

#[component]
pub fn Exports(props: &ExportsProps) -> Html {
    // Paper is white, whatever the screen is.
    let dispatch = use_dispatch();
    let theme = use_state_eq(|| Theme::Light);
    let save_as = |format| {
        let props = props.clone();
        let dispatch = dispatch.clone();
        let theme = *theme;
        move |_| spawn_local(save(props.clone(), format, theme, dispatch.clone()))
    };
    let set_theme = theme.setter();
    html! {
        <div class="exports" role="group" aria-label="Save the figure">
            <span class="muted">{ "Save as" }</span>
            <Segments<Theme> label="Colours" options={vec![(Theme::Light, "Light"), (Theme::Dark, "Dark")]} chosen={*theme} on_choose={move |theme| set_theme.set(theme)} />
            <Button label="SVG" onclick={save_as(Format::Svg)} />
            <Button label="PNG" onclick={save_as(Format::Png)} />
            <Button label="TikZ" onclick={save_as(Format::Tikz)} />
        </div>
    }
}

async fn save(figure: ExportsProps, format: Format, theme: Theme, dispatch: Dispatch) {
    let state = dispatch.state();
    // A student's link keeps its slide, and with it whatever the lecturer withholds there.
    let slide = state.is_student().then(|| slide_for_others(state.snapshot())).flatten();
    let snapshot = slide.unwrap_or_else(|| state.snapshot().without_course());
    let link = address::link_to(&snapshot).unwrap_or_else(|| {
        dispatch.send(Action::tell(
            "This formula is too large for a link, so the figure links to the page alone.",
        ));
        address::page()
    });
    let sheet = Sheet {
        drawing: &figure.drawing,
        width: figure.size.0.max(LEAST_SIZE.0),
        height: figure.size.1.max(LEAST_SIZE.1),
    };
    let as_svg = || svg::standalone(&sheet.scene(), theme, &figure.title, &link);
    let file = match format {
        Format::Svg => Ok(("svg", "image/svg+xml", as_svg().into_bytes())),
        Format::Png => match platform::svg_to_png(&as_svg()).await {
            Ok(png) => Ok(("png", "image/png", png_with_link(&png.unchecked_into::<Uint8Array>().to_vec(), &link))),
            Err(_) => Err("This browser would not make a PNG. The SVG export has the same picture.".to_owned()),
        },
        Format::Tikz => tikz::document(sheet, theme, &link).map_err(|error| error.to_string()).map(|document| {
            if document.is_overview {
                dispatch.send(Action::tell("In full this figure would exhaust TeX's memory, so the file has an overview. The SVG export has all of it."));
            } else if !document.unprintable.is_empty() {
                let characters = &document.unprintable;
                dispatch.send(Action::tell(format!("pdflatex cannot print {characters}, so the file has ? instead. The SVG export has every name.")));
            }
            ("tex", "application/x-tex", document.tex.into_bytes())
        }),
    };
    match file {
        Ok((ending, media_type, content)) => platform::download(
            &format!("{}-{}.{ending}", state.document().file_stem(), figure.name),
            media_type,
            &content,
        ),
        Err(reason) => dispatch.send(Action::warn(reason)),
    }
}
