//! The preview of a table: its first rows, what they are taken as, and the graph that comes of it.

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::{Button, Segments};
use crate::app::components::editor::Message;
use crate::app::components::figure::Inset;
use crate::app::state::{Action, State};
use crate::document::{Change, Parsed};
use crate::figure::{DensityFigure, Drawing, GraphFigure, Shared};
use crate::input::{CellUse, ColumnSet, Doubt, GraphForm, Preview};
use crate::narration::counted;
use crate::view::Status;

/// A graph with more vertices on a side is shown as its matrix.
const MOST_DRAWN: usize = 10;

#[derive(Properties, PartialEq)]
pub struct ImportProps {
    pub state: Shared<State>,
}

#[component]
pub fn Import(ImportProps { state }: &ImportProps) -> Html {
    let dispatch = use_dispatch();
    let source = &state.document().source;
    let reading = state.workspace.reading();
    let parsed = reading.current();
    let form = parsed.map_or(source.graph, |parsed| parsed.graph_form);
    let read = parsed.and_then(|parsed| parsed.preview.clone());
    let is_read = read.is_some();
    let preview = read.unwrap_or_else(|| Preview::unread(&source.text));
    let options = vec![
        (None, "Formula"),
        (Some(GraphForm::Edges), "Edges"),
        (Some(GraphForm::Matrix), "Matrix"),
        (Some(GraphForm::Lists), "Adjacency lists"),
        (Some(GraphForm::Graph6), "graph6"),
    ];
    let has_columns = matches!(form, Some(GraphForm::Edges | GraphForm::Matrix));
    let skipped = has_columns.then_some(source.skipped_columns);
    // A reading that fails has no doubts of its own to offer, and one of them may be its cause.
    let toggle = |doubt, label, forms: &[GraphForm]| {
        let is_so = match preview.readings.get(&doubt) {
            None if is_read || !forms.contains(&form?) => return None,
            known => known.or(source.choices.get(&doubt)) == Some(&true),
        };
        Some(
            html! { <Button class="toggle" {label} pressed={is_so} onclick={dispatch.on(Change::Reading(doubt, !is_so))} /> },
        )
    };
    html! {
        <div class="stack import" data-testid="import">
            <Segments<Option<GraphForm>> label="Read as" {options} chosen={form} on_choose={dispatch.callback(Change::Graph)} />
            <Cells preview={preview.clone()} {is_read} {skipped} />
            if form.is_some() {
                <div class="row">
                    { toggle(Doubt::ColumnHeadings, "First row is headings", &[GraphForm::Edges, GraphForm::Matrix, GraphForm::Lists]) }
                    { toggle(Doubt::ZeroIsNoEdge, "0 is no edge", &[]) }
                    { toggle(Doubt::SeparateColumns, "Separate sides", &[GraphForm::Edges, GraphForm::Lists]) }
                    { toggle(Doubt::Adjacency, "One whole graph", &[]) }
                    <Button class="toggle" label="Swap sides" pressed={source.swaps_sides} onclick={dispatch.on(Change::SwapSides)} />
                </div>
            }
            <div class="outcome" aria-live="polite">
                if let Some(parsed) = parsed {
                    <Outcome parsed={parsed.clone()} />
                } else if let Status::Failed(error) = &reading.status {
                    <p class="remark error">
                        { format!("Line {}: ", error.line()) }<Message diagnostic={error.clone()} />
                        if let Some((doubt, is_so)) = error.other_reading.filter(|it| it.0 != Doubt::SeparateColumns) {
                            <Button class="other-reading" label={format!("Read as {}", doubt.reading(is_so))} onclick={dispatch.on(Change::Reading(doubt, is_so))} />
                        }
                    </p>
                } else {
                    <p class="muted">{ "Reading…" }</p>
                }
            </div>
            <div class="row">
                <Button class="primary" label="Read it so" test_id="import-done" onclick={dispatch.on(Action::ConfirmImport)} />
                <span class="small muted">{ "The text stays as it is." }</span>
            </div>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct CellsProps {
    preview: Preview,
    /// Whether the cells have been taken as anything.
    is_read: bool,
    /// The columns that are left out, if the form has columns.
    skipped: Option<ColumnSet>,
}

#[component]
fn Cells(CellsProps { preview, is_read, skipped }: &CellsProps) -> Html {
    let dispatch = use_dispatch();
    let width = preview.rows.iter().map(Vec::len).max().unwrap_or(0);
    let skipped = skipped.filter(|&skipped| width > 2 || skipped != ColumnSet::default());
    let style = |taken_as| match taken_as {
        _ if !is_read => None,
        CellUse::Ignored => Some(("ignored", "ignored")),
        CellUse::Heading => Some(("heading", "heading")),
        CellUse::Clause => Some(("clause", "clause")),
        CellUse::Variable => Some(("var", "variable")),
        CellUse::Edge => Some(("edge", "edge")),
        CellUse::NoEdge => Some(("no-edge", "no edge")),
    };
    let cell = |(text, taken_as): &(String, CellUse)| {
        let (class, title) = style(*taken_as).unzip();
        html! { <td {class} title={format!("{text} {}", title.map_or(String::new(), |it| format!("({it})")))}><bdi>{ text }</bdi></td> }
    };
    let is_used = |taken_as: &CellUse| {
        preview.rows.iter().flatten().any(|cell| cell.1 == *taken_as && !cell.0.is_empty())
    };
    let kinds = [
        CellUse::Heading,
        CellUse::Clause,
        CellUse::Variable,
        CellUse::Edge,
        CellUse::NoEdge,
        CellUse::Ignored,
    ];
    html! {
        <div>
            <div class="cells" tabindex="0" role="group" aria-label="The first rows">
                for title in &preview.titles {
                    <p class={is_read.then_some("ignored")}>{ title }</p>
                }
                <table><tbody>
                    if let Some(skipped) = skipped {
                        <tr>
                            for column in 0..width {
                                <td><input type="checkbox" aria-label={format!("Use column {}", column + 1)} checked={!skipped.contains(column)} onchange={dispatch.callback(move |_| Change::SkipColumn(column))} /></td>
                            }
                        </tr>
                    }
                    for row in &preview.rows {
                        <tr>{ for row.iter().map(cell) }</tr>
                    }
                </tbody></table>
            </div>
            <p class="key small">
                for (class, name) in kinds.into_iter().filter(is_used).filter_map(style) {
                    <span {class}>{ name }</span>
                }
                if skipped.is_some() {
                    <span class="muted">{ "Untick a column to leave it out." }</span>
                }
                if preview.is_cut {
                    <span class="muted">{ "(the first rows and columns)" }</span>
                }
            </p>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct OutcomeProps {
    parsed: Shared<Parsed>,
}

#[component]
fn Outcome(OutcomeProps { parsed }: &OutcomeProps) -> Html {
    let analysis = Shared::from(parsed.analysis.clone());
    let graph = &analysis.graph;
    let sizes = format!(
        "{}, {} and {}",
        counted(graph.clause_count(), "clause"),
        counted(graph.var_count(), "variable"),
        counted(graph.size() - analysis.vertex_count(), "edge")
    );
    let is_drawn = graph.var_count().max(graph.clause_count()) <= MOST_DRAWN;
    // A matrix keeps its cells about square.
    let aspect = graph.var_count() as f32 / graph.clause_count().max(1) as f32;
    let width = if is_drawn { 480.0 } else { (140.0 * aspect).clamp(120.0, 480.0) };
    let drawing: Drawing = match is_drawn {
        true => GraphFigure {
            analysis,
            added: Vec::new(),
            obstruction: None,
            picked: Vec::new(),
            is_editable: false,
        }
        .into(),
        false => DensityFigure(analysis).into(),
    };
    html! {
        <>
            <Inset {drawing} {width} height=140.0 />
            <p data-testid="import-sizes">{ sizes }</p>
        </>
    }
}
