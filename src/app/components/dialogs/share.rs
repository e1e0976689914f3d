//! Ways to take the screen elsewhere: the link, its QR code, an iframe, and files.

use qrcodegen::{QrCode, QrCodeEcc};
use yew::prelude::*;

use super::copyable::Copyable;
use crate::app::browser::address;
use crate::app::browser::files::save_text;
use crate::app::browser::use_dispatch;
use crate::app::components::button::Button;
use crate::app::components::icons;
use crate::app::state::Action;
use crate::app::state::State;
use crate::course::{for_others, slide_for_others};
use crate::export::GraphFile;
use crate::figure::Shared;
use crate::figure::export::svg::escaped;
use crate::input::Dialect;
use crate::job::Export;
use crate::link;
use crate::narration::counted;
use crate::order::{Look, Sketch};
use crate::work::Mode;
use crate::work::Snapshot;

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
    pub state: Shared<State>,
}

/// The screen as the room's own devices are to open it. Those are not projectors.
fn for_own_screens(state: &State) -> Snapshot {
    Snapshot { mode: Mode::Workbench, ..state.snapshot() }
}

/// The QR code alone, as large as the screen.
#[component]
pub fn Code(ShareProps { state }: &ShareProps) -> Html {
    let own = for_own_screens(state);
    let alone = slide_for_others(own.clone()).and_then(|alone| address::link_to(&alone));
    html! {
        <div class="whole-screen">
            if let Some(link) = address::link_to(&for_others(own)) {
                <Qr {link} alone={alone.map(AttrValue::from)} />
            } else {
                <p class="muted">{ "This formula is too large for a link." }</p>
            }
        </div>
    }
}

#[component]
pub fn Share(ShareProps { state }: &ShareProps) -> Html {
    let dispatch = use_dispatch();
    let subject = state.subject();
    let own = for_own_screens(state);
    let shared = for_others(own.clone());
    let link = address::link_to(&shared);
    let alone = slide_for_others(own.clone()).and_then(|alone| address::link_to(&alone));
    let label = if shared.course.is_some() { "Link for students" } else { "Link to this screen" };
    let for_saving = dispatch.clone();
    let save = move |_| save_text(&for_saving, ".kinterval.json", &link::to_saved(&own));
    let frame = address::link_to(&Snapshot { mode: Mode::Embedded, ..shared }).map(|link| {
        format!(
            r#"<iframe src="{}" title="kinterval" width="100%" height="560"></iframe>"#,
            escaped(&link)
        )
    });
    let is_read = subject.reading.current().is_some();
    let export = |label: &'static str, export| {
        html! { <Button icon={icons::DOWNLOAD} {label} onclick={dispatch.on(Action::Export(export))} disabled={!is_read} /> }
    };
    let fixed = &subject.annotations.fixed;
    let formula = |dialect| Export::Formula(subject.counted(), dialect, fixed.clone());
    let graph = |file, look| Export::Graph(subject.source(), file, look);
    let intervals = match state.answers().board {
        Some(board) => Export::Bars(subject.source(), Sketch::clone(&board.sketch)),
        None => graph(GraphFile::Intervals, subject.look.cloned().unwrap_or_default()),
    };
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
                if !subject.written().formula.is_weighted() {
                    { export("DIMACS", formula(Dialect::Cnf)) }
                }
                { export("WCNF", formula(Dialect::Wcnf)) }
            </div>
            <div class="row">
                { export("Edge list", graph(GraphFile::Edges, Look::default())) }
                { export("graph6", graph(GraphFile::Graph6, Look::default())) }
                { export("Intervals (CSV)", intervals) }
            </div>
            if !fixed.is_empty() {
                <p class="small">
                    { format!("An exported formula holds the {} of Models as unit clauses, which are hard in a WCNF.", counted(fixed.len(), "fixed variable")) }
                </p>
            }
        </div>
    }
}
