//! The atlas of obstructions: the small graphs that no order straightens out, and the two patterns
//! that stop given orders.

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::figure::Picture;
use crate::app::components::stage::{Layout, Stage};
use crate::app::components::terms::Prose;
use crate::app::state::{self, Start};
use crate::document::Document;
use crate::figure::{Drawing, Shared};
use crate::figure::{GraphFigure, WitnessFigure};
use crate::gallery::Example;
use crate::gallery::atlas::{ATLAS, Exhibit, MOST_VERTICES};
use crate::input::parse;
use crate::input::{GraphForm, as_edge_list};
use crate::order::{Analysis, Subgraph};
use crate::view::ViewId;

const GRAPH_SIZE: (f32, f32) = (250.0, 220.0);
const PATTERN_SIZE: (f32, f32) = (310.0, 180.0);
const PATTERNS: [(&str, &str); 2] =
    [("two-clause", "Two clauses"), ("three-clause", "Three clauses")];

#[derive(Properties, PartialEq)]
struct CardProps {
    drawing: Drawing,
    size: (f32, f32),
    title: AttrValue,
    onclick: Callback<MouseEvent>,
    #[prop_or_default]
    children: Html,
}

#[component]
fn Card(CardProps { drawing, size, title, onclick, children }: &CardProps) -> Html {
    html! {
        <li>
            <button type="button" class="example" {onclick}>
                <span class="thumbnail" aria-hidden="true"><Picture scene={Shared::new(drawing.scene(size.0, size.1, None))} /></span>
                <b>{ title }</b>
                <span class="small">{ children.clone() }</span>
            </button>
        </li>
    }
}

/// The exhibit as an edge list, opened with its bars to be fitted.
fn to_be_fitted(exhibit: &Exhibit) -> state::Example {
    let mut document = Box::new(Document::of_text(&as_edge_list(&exhibit.formula())));
    document.source.graph = Some(GraphForm::Edges);
    document.name = Some(exhibit.name.into());
    state::Example { document, start: Start::Fit }
}

#[component]
pub fn AtlasView() -> Html {
    let dispatch = use_dispatch();
    let exhibit = |exhibit: &'static Exhibit| {
        let analysis = Shared::new(Analysis::of(exhibit.formula()));
        let count = analysis.vertex_count();
        let whole = Shared::new(Subgraph::whole(&analysis.graph));
        html! {
            <Card drawing={Drawing::from(WitnessFigure { analysis, subgraph: whole })} size={GRAPH_SIZE} title={format!("The {}", exhibit.name)} onclick={dispatch.on(to_be_fitted(exhibit))}>{ format!("{count} vertices. {}", exhibit.shape) }</Card>
        }
    };
    let pattern = |(id, title): (&'static str, &'static str)| {
        let text = Example::named(id)?.text();
        let analysis = Shared::new(Analysis::of(parse(text).ok()?.formula));
        let obstruction = analysis.obstructions.listed().first().copied();
        let added = Vec::new();
        let picked = Vec::new();
        let drawing =
            Drawing::from(GraphFigure { analysis, added, obstruction, picked, is_editable: false });
        Some(
            html! { <Card {drawing} size={PATTERN_SIZE} {title} onclick={dispatch.on(state::Example::of_text(text, Start::View(ViewId::Obstructions)))} /> },
        )
    };
    let aside = html! {
        <div class="stack">
            <h2>{ "In two given orders" }</h2>
            <p class="small"><Prose text="The paper's two patterns. The orders merge with k = 0 exactly when neither occurs: solid lines are edges, dotted ones are missing. Other orders may be free of them." /></p>
            <ul class="examples patterns">{ for PATTERNS.into_iter().filter_map(pattern) }</ul>
        </div>
    };
    let text = format!(
        "No intervals fit these graphs, but some do once any one vertex is gone. They are all such bipartite graphs of up to {MOST_VERTICES} vertices, and the list goes on past {MOST_VERTICES}: every longer ring of even length is on it. The names are ours. Open one to try."
    );
    html! {
        <Stage layout={Layout::Alone} {aside}>
            <div class="document gallery atlas">
                <h2>{ "In every order" }</h2>
                <p class="small">{ text }</p>
                <ul class="examples">{ for ATLAS.iter().map(exhibit) }</ul>
            </div>
        </Stage>
    }
}
