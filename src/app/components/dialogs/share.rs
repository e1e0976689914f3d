//! Ways to take the screen elsewhere: the link, its QR code, an iframe, and files.

use qrcodegen::{QrCode, QrCodeEcc};
use yew::prelude::*;

use super::copyable::Copyable;
use crate::app::browser::address;
use crate::app::browser::files::save_text;
use crate::app::components::button::Button;
use crate::app::components::icons;
use crate::app::state::{Action, use_dispatch};
use crate::course::{for_others, slide_for_others};
use crate::export::GraphFile;
use crate::figure::Shared;
use crate::figure::export::svg::escaped;
use crate::formula::Lit;
use crate::input::Dialect;
use crate::link;
use crate::link::Snapshot;
use crate::link::Source;
use crate::narration::counted;
use crate::order::{Look, Sketch};
use crate::worker::{Export, Job, Request};

/// A denser code cannot be scanned from a seat.
const LONGEST_SCANNED: usize = 1200;

#[derive(Properties, PartialEq)]
struct QrProps {
    link: AttrValue,
    /// The same slide without the rest of its course, if it has one.
    alone: Option<AttrValue>,
}

#[component]
fn Qr(QrProps { link, alone }: &QrProps) -> Html {
    const MARGIN: i32 = 4;
    let scanned = [link].into_iter().chain(alone).find(|link| link.len() <= LONGEST_SCANNED);
    let Some(code) =
        scanned.and_then(|link| QrCode::encode_binary(link.as_bytes(), QrCodeEcc::Low).ok())
    else {
        return html! { <p class="muted">{ "This link is too long for a QR code that a phone can scan." }</p> };
    };
    let modules = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
    let dark = modules.filter(|&(x, y)| code.get_module(x, y));
    let outline: String =
        dark.map(|(x, y)| format!("M{} {}h1v1h-1z", x + MARGIN, y + MARGIN)).collect();
    html! {
        <>
        <svg class="qr" viewBox={format!("0 0 {0} {0}", code.size() + 2 * MARGIN)} role="img" aria-label="QR code of the link">
            <path d={outline} />
        </svg>
        if scanned != Some(link) {
            <p class="small">{ "The whole course is too long for a code that a phone can scan, so this one opens this screen alone." }</p>
        }
        </>
    }
}

#[derive(Properties, PartialEq)]
pub struct ShareProps {
    pub snapshot: Snapshot,
    /// `None` while the text in the editor is not a formula.
    pub source: Option<Source>,
    pub is_weighted: bool,
    pub fixed: Vec<Lit>,
    pub look: Look,
    /// The bars on screen, if they are moved by hand.
    pub sketch: Option<Shared<Sketch>>,
}

#[component]
pub fn Share(
    ShareProps { snapshot, source, is_weighted, fixed, look, sketch }: &ShareProps,
) -> Html {
    let dispatch = use_dispatch();
    // A link opens on a student's own screen, which is not a projector.
    let (mut saved, for_saving) = (snapshot.clone(), dispatch.clone());
    let (alone, mut snapshot) = (slide_for_others(snapshot.clone()), for_others(snapshot.clone()));
    (snapshot.screen.present, saved.screen.present) = (false, false);
    let (link, alone) = (address::link_to(&snapshot), alone.and_then(|it| address::link_to(&it)));
    let label =
        if snapshot.work.course.is_some() { "Link for students" } else { "Link to this screen" };
    let save = move |_| save_text(&for_saving, ".kinterval.json", &link::to_saved(&saved));
    snapshot.screen.embed = true;
    let frame = address::link_to(&snapshot).map(|link| {
        format!(
            r#"<iframe src="{}" title="kinterval" width="100%" height="560"></iframe>"#,
            escaped(&link)
        )
    });
    let export = |label: &'static str, export| {
        let request = Request::About(source.clone().unwrap_or_default(), Job::Export(export));
        html! { <Button icon={icons::DOWNLOAD} {label} onclick={dispatch.on(Action::TextJob(Shared::new(request)))} disabled={source.is_none()} /> }
    };
    let intervals = sketch.as_deref().cloned().map(Export::Bars);
    html! {
        <div class="stack">
            if let Some((link, frame)) = link.zip(frame) {
                <Qr link={link.clone()} alone={alone.map(AttrValue::from)} />
                <Copyable {label} text={link} />
                <Copyable label="For course notes" text={frame} />
            } else {
                <p class="remark warning">
                    { "This formula is too large for a link. Save the work as a file instead: opening that file here brings back this same screen." }
                </p>
            }
            <div class="row">
                <Button icon={icons::DOWNLOAD} label="Save work" onclick={save} />
                if !is_weighted {
                    { export("DIMACS", Export::Formula(Dialect::Cnf, fixed.clone())) }
                }
                { export("WCNF", Export::Formula(Dialect::Wcnf, fixed.clone())) }
            </div>
            <div class="row">
                { export("Edge list", Export::Graph(GraphFile::Edges, Look::default())) }
                { export("graph6", Export::Graph(GraphFile::Graph6, Look::default())) }
                { export("Intervals (CSV)", intervals.unwrap_or(Export::Graph(GraphFile::Intervals, look.clone()))) }
            </div>
            if !fixed.is_empty() {
                <p class="small">
                    { format!("An exported formula holds the {} of Models as unit clauses, which are hard in a WCNF.", counted(fixed.len(), "fixed variable")) }
                </p>
            }
        </div>
    }
}
