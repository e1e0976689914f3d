//! What stands beside a formula's structure: the orders as written, what is proved, the culprits and the parts.

use yew::prelude::*;

use super::lines::Lines;
use crate::app::browser::files::save_text;
use crate::app::browser::use_dispatch;
use crate::app::components::button::Button;
use crate::app::components::figure::Inset;
use crate::app::components::icons;
use crate::app::components::terms::Prose;
use crate::app::components::words::Words;
use crate::app::state::{Action, State};
use crate::document::OrderChoice;
use crate::figure::{DensityFigure, Drawing, MinorFigure, Shared, StructureFigure};
use crate::job::Found;
use crate::narration::{Sentence, certainty, counted, difficulty, evidence, grouped, worded};
use crate::order::{Analysis, Evidence, Vertex};
use crate::solve::{Culprit, PartSummary, Structure};
use crate::view::ViewId;
use crate::view::views::structure::Message;

/// The parts and the added edges of a smaller formula can be seen in its picture, so their lists start folded.
const UNFOLDED_FROM: usize = 40;

#[derive(Properties, PartialEq)]
pub struct FindingsProps {
    pub state: Shared<State>,
    pub figure: Option<StructureFigure>,
}

#[component]
pub fn Findings(FindingsProps { state, figure }: &FindingsProps) -> Html {
    let subject = state.subject();
    let written = subject.written();
    let aside = &subject.focus.aside;
    let is_whole = subject.focus.has_nothing_aside();
    // This k is that of the orders on screen, with nothing set aside.
    let k = subject.shown.merge.k();
    let has_lines = written.formula.rules.lines.iter().any(|line| line.rank > 0);
    let answers = state.answers();
    let way = answers.main_account().and_then(Result::ok).map(|account| &account.way);
    let small_table = figure.as_ref().filter(|_| is_whole).and_then(|figure| {
        difficulty::small_table(&figure.structure, figure.widths.as_deref(), way)
    });
    html! {
        <div class="stack findings small">
            if let Some(figure) = figure.as_ref().filter(|_| has_lines) {
                <Lines state={state.clone()} structure={figure.structure.clone()} />
            }
            if k < written.merge.k() {
                <figure class="before" data-testid="before">
                    <Inset drawing={Drawing::from(DensityFigure(written.clone()))} width=130.0 height=84.0 />
                    <figcaption><b>{ "Before" }</b>{ format!("As written, k was {}.", grouped(written.merge.k())) }</figcaption>
                </figure>
            }
            if let Some(found) = subject.found().filter(|_| is_whole) {
                <Proved {found} written={written.clone()} />
            }
            if let Some(text) = small_table {
                <p data-testid="small-table"><b>{ "A small table. " }</b><Prose {text} /></p>
            }
            if let Some(StructureFigure { structure, .. }) = figure {
                if (k > 0 && !has_lines) || !aside.is_empty() {
                    <Culprits structure={structure.clone()} written={written.clone()} aside={aside.clone()} {k} />
                }
                if structure.part_count > 1 {
                    <PartList structure={structure.clone()} can_part={is_whole} />
                }
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct ProvedProps {
    found: Shared<Found>,
    written: Shared<Analysis>,
}

/// What is known of the least k, with the certificate of its lower bound.
#[component]
fn Proved(ProvedProps { found, written }: &ProvedProps) -> Html {
    let dispatch = use_dispatch();
    let (proved, searched) = certainty(&found.verdict);
    let bound = found.verdict.lower_bound;
    let save = {
        let found = found.clone();
        let written = written.clone();
        move |_| {
            if let Evidence::Minor(minor) = &found.evidence {
                let text = evidence::minor_file(minor, &written.formula);
                save_text(&dispatch, "-certificate.txt", &text);
            }
        }
    };
    let certificate = match &found.evidence {
        Evidence::Search => None,
        Evidence::Excerpt(vertices) => Some(html! {
            <p><Words analysis={written.clone()} sentence={evidence::excerpt_argument(vertices, bound)} /></p>
        }),
        Evidence::Minor(minor) => Some(html! {
            <>
                if minor.sets().len() <= MinorFigure::MOST_SETS {
                    <Inset drawing={Drawing::from(MinorFigure(minor.clone()))} width=260.0 height=190.0 />
                }
                <p><Prose text={evidence::minor_argument(minor, &written.formula)} /></p>
                <p>{ "A separate checker has verified the sets. " }<Button class="link" label="Save them" onclick={save} /></p>
            </>
        }),
    };
    html! {
        <div>
            <div data-testid="certainty">
                <p><b>{ "Proved. " }</b><Prose text={proved} /></p>
                if let Some(text) = searched {
                    <p><b>{ "Only searched for. " }</b><Prose {text} /></p>
                }
            </div>
            if let Some(certificate) = certificate {
                <details data-testid="certificate">
                    <summary>{ format!("Why no k is below {}", grouped(bound)) }</summary>
                    { certificate }
                </details>
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct CulpritsProps {
    structure: Shared<Structure>,
    written: Shared<Analysis>,
    aside: Vec<Vertex>,
    k: usize,
}

#[component]
fn Culprits(CulpritsProps { structure, written, aside, k }: &CulpritsProps) -> Html {
    let dispatch = use_dispatch();
    let analysis = Shared::from(structure.analysis.clone());
    // The structure on show may still be the one from before the last click.
    let is_current = analysis.vertex_count() + aside.len() == written.vertex_count();
    let row = |&Culprit { vertex, edges, k_without }: &Culprit| {
        let own = analysis.written(vertex)?;
        Some(html! {
            <tr>
                <th scope="row">
                    <button type="button" class="link" title="Show it in the figure" onclick={dispatch.on(Action::Select(Some(own)))}>
                        <Words analysis={analysis.clone()} sentence={Sentence::from(vertex)} />
                    </button>
                </th>
                <td>{ grouped(edges) }</td>
                <td>{ grouped(k_without) }</td>
                <td><Button class="quiet" icon={icons::EYE_SHUT} icon_only=true label={format!("Set {} aside", vertex.name(&analysis.formula))} onclick={dispatch.on(Action::send(Message::SetAside(own)))} disabled={!is_current} /></td>
            </tr>
        })
    };
    let blame = &structure.blame;
    let total = match analysis.merge.k() {
        0 => "These orders need no added edge.".into(),
        _ if blame.matters => format!(
            "The {} merge adds {}. Without all of these, k is {}.",
            analysis.merge_name(),
            counted(analysis.added_in_all(), "edge"),
            grouped(blame.k_without)
        ),
        _ => worded(&analysis.formula, &difficulty::spread(blame)),
    };
    let has_culprits = blame.matters || !aside.is_empty();
    let summary = if has_culprits { "Who is to blame" } else { "Where the added edges are" };
    html! {
        <details data-testid="blame" open={written.vertex_count() >= UNFOLDED_FROM || !aside.is_empty()}>
            <summary>{ summary }</summary>
            if !aside.is_empty() {
                <p>
                    if is_current {
                        <Prose text={format!("With {} set aside, the same orders have k = {}; it was {}. The other views and the answers are of the whole formula.", grouped(aside.len()), grouped(analysis.merge.k()), grouped(k))} />
                    }
                </p>
                <div class="row">
                    for &vertex in aside {
                        <Button class="repair trailing shrinks" icon={icons::CLOSE} label={vertex.name(&written.formula).into_owned()} onclick={dispatch.on(Action::send(Message::SetAside(vertex)))} />
                    }
                </div>
            }
            <p><Prose text={total} /></p>
            if blame.matters {
                <table>
                    <thead><tr><td /><th scope="col">{ "causes" }</th><th scope="col">{ "k without" }</th><td /></tr></thead>
                    <tbody>{ for blame.culprits.iter().filter_map(row) }</tbody>
                </table>
            }
        </details>
    }
}

#[derive(Properties, PartialEq)]
struct PartListProps {
    structure: Shared<Structure>,
    /// The best orders keep the whole formula's parts apart, but not those that setting aside makes.
    can_part: bool,
}

#[component]
fn PartList(PartListProps { structure, can_part }: &PartListProps) -> Html {
    let dispatch = use_dispatch();
    let Structure { analysis, blocks, part_count, largest_parts, .. } = &**structure;
    let row = |part: &PartSummary| {
        let first = analysis.written(Vertex::Clause(part.first_clause))?;
        let label = format!(
            "{}, {}",
            counted(part.var_count, "variable"),
            counted(part.clause_count, analysis.formula.vertex_noun())
        );
        Some(html! {
            <li><Button class="link" {label} onclick={dispatch.on(Action::GoTo(ViewId::Structure, first))} />{ format!(": k = {}", grouped(part.k)) }</li>
        })
    };
    html! {
        <details data-testid="parts" open={analysis.vertex_count() >= UNFOLDED_FROM}>
            <summary>{ format!("{} independent parts", grouped(part_count)) }</summary>
            <ul>
                { for largest_parts.iter().filter_map(row) }
                if *part_count > largest_parts.len() {
                    <li>{ format!("and {} more, none larger", grouped(part_count - largest_parts.len())) }</li>
                }
            </ul>
            if *can_part && blocks.len() < *part_count {
                <p>
                    { "In these orders some run into each other. " }
                    <Button class="link" label="Show them apart" onclick={dispatch.on(Action::Orders(OrderChoice::Found))} />
                </p>
            }
        </details>
    }
}
