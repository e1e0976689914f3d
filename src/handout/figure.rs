//! A slide's figure on a page of notes: still, for a wide and for a narrow column.

use std::time::Duration;

use super::Place;
use crate::course::title_text;
use crate::figure::Drawing;
use crate::figure::export::{Sheet, svg};
use crate::job::explaining_budget;
use crate::link;
use crate::view::{Bookmark, Landing, NoFigure, ViewId, figure_of};
use crate::work::Slide;

/// The widths of the column of text on a desktop or on paper, and on a phone.
const WIDE: f32 = 680.0;
const NARROW: f32 = 350.0;

/// The class that gives a live figure its height, with its heights in a wide and a narrow column.
fn heights(view: ViewId) -> (&'static str, f32, f32) {
    match view {
        ViewId::Cars | ViewId::Tables | ViewId::Atlas | ViewId::Structure => ("tall", 300.0, 430.0),
        ViewId::Cut | ViewId::Intervals | ViewId::Exercise | ViewId::Partition => {
            ("medium", 330.0, 330.0)
        }
        _ => ("low", 260.0, 250.0),
    }
}

/// Whether the page may bring the slide's figure to life. Tries at an exercise belong in the record,
/// which only its slide keeps.
pub(crate) fn is_live(slide: &Slide) -> bool {
    ![ViewId::Exercise, ViewId::Atlas].contains(&slide.bookmark.screen.view)
}

/// The screen that a slide's figure has in the notes.
///
/// The step at which a slide ends shows the most, unless that is an answer which it hides. But the
/// first and the last table are a single cell, so a sweep that chooses no step stands halfway.
pub(crate) fn opening_of(Slide { bookmark, last_step, .. }: &Slide) -> Bookmark {
    let Bookmark { document, screen, landing } = bookmark;
    let chosen = if screen.hides_answers { landing.step } else { last_step.or(landing.step) };
    let halfway = || {
        let formula = document.source.read_if_quick()?.formula;
        Some(1 + (formula.var_count() + formula.clause_count()) / 2)
    };
    let step = match screen.view {
        ViewId::Merge if !screen.hides_answers => chosen.or(Some(Landing::LAST_STEP)),
        ViewId::Tables if screen.views.tables.step == 0 => chosen.or_else(halfway),
        _ => chosen,
    };
    Bookmark { landing: Landing { step, ..*landing }, ..bookmark.clone() }
}

fn stills(drawing: &Drawing, slide: &Slide) -> String {
    let (_, wide, narrow) = heights(slide.bookmark.screen.view);
    let description = format!("The figure of “{}”", title_text(&slide.title));
    let still = |class, width, height| {
        svg::inline(&Sheet { drawing, width, height }.overview(), class, &description)
    };
    still("wide", WIDE, wide) + &still("narrow", NARROW, narrow)
}

/// The figure with `task`, which is HTML, as its caption. A slide without a figure has its task alone.
pub fn write(slide: &Slide, index: usize, task: &str, place: Place) -> String {
    let opening = opening_of(slide);
    // A reader waits for the notes of a course, while the article's build must have every figure.
    let seconds = if place == Place::OwnPage { 60 } else { 1 };
    let budget = explaining_budget().with_time(Duration::from_secs(seconds));
    let picture = match figure_of(&opening, budget) {
        Ok(drawing) => stills(&drawing, slide),
        Err(NoFigure::InThisView) if task.is_empty() => return String::new(),
        Err(NoFigure::InThisView) => return format!("<blockquote>{task}</blockquote>"),
        Err(reason) => format!(
            "<p class=\"small no-figure\">No figure: {}.</p>",
            svg::escaped(&reason.to_string())
        ),
    };
    let link = match link::encode(&opening.into()) {
        Ok(link) if place == Place::OwnPage => {
            format!("<a class=\"way-in\" href=\"./{link}\">Open in the workbench</a>")
        }
        _ => String::new(),
    };
    let (height, ..) = heights(slide.bookmark.screen.view);
    let caption =
        if task.is_empty() { String::new() } else { format!("<figcaption>{task}</figcaption>") };
    format!(
        "<figure class=\"{height}\" data-slide=\"{index}\"><div class=\"still\">{picture}{link}</div><div class=\"live\"></div>{caption}</figure>\n"
    )
}
