//! A formula's structure: the verdict, who causes the added edges, and the way to any place in it.

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::{Button, Segments};
use crate::app::components::fields::Select;
use crate::app::components::figure::Figure;
use crate::app::components::icons;
use crate::app::components::stage::ViewProps;
use crate::app::components::stage::{Layout, Stage};
use crate::app::components::terms::Prose;
use crate::app::components::words::Words;
use crate::app::state::Action;
use crate::app::state::{Search, State};
use crate::document::OrderChoice;
use crate::figure::Shared;
use crate::figure::StructureFigure;
use crate::formula::ClauseId;
use crate::job::Found;
use crate::narration::{Sentence, certainty, counted, grounds, grouped, headline, say};
use crate::order::{Analysis, Vertex};
use crate::solve::{Culprit, PartSummary, Structure};
use crate::view::ViewId;
use crate::view::views::structure::Message;

/// The parts and the added edges of a smaller formula can be seen in its picture, so their lists start folded.
const UNFOLDED_FROM: usize = 40;
const DESTINATIONS: [ViewId; 5] =
    [ViewId::Merge, ViewId::Intervals, ViewId::Obstructions, ViewId::Matrix, ViewId::Tables];

#[component]
pub fn StructureView(ViewProps { state, drawing }: &ViewProps) -> Html {
    let subject = state.subject();
    let written = subject.written();
    // This k is that of the orders on screen, with nothing set aside.
    let k = subject.shown.merge.k();
    let aside = &subject.focus.aside;
    let found = subject.found();
    let hides_answers = subject.disclosure.hides_answers;
    let drawn = drawing.get::<StructureFigure>().map(|it| (it.structure.clone(), it.selected));
    let narration = html! {
        if hides_answers {
            <p>{ "The verdict is hidden with the answers." }</p>
        } else {
            <VerdictLine state={state.clone()} />
        }
    };
    let notes = (!hides_answers).then(|| html! {
        <div class="stack findings small">
            if let Some((proved, searched)) = found.as_ref().filter(|_| aside.is_empty()).map(|found| certainty(&found.verdict)) {
                <div data-testid="certainty">
                    <p><b>{ "Proved. " }</b><Prose text={proved} /></p>
                    if let Some(text) = searched {
                        <p><b>{ "Only searched for. " }</b><Prose {text} /></p>
                    }
                </div>
            }
            if let Some((structure, _)) = &drawn {
                <Blame structure={structure.clone()} written={written.clone()} aside={aside.clone()} {k} />
                if structure.part_count > 1 {
                    <PartList structure={structure.clone()} can_part={aside.is_empty()} />
                }
            }
        </div>
    });
    let controls = html! {
        if !aside.is_empty() {
            <p class="controls small">{ "The other views and the answers are of the whole formula." }</p>
        } else if let Some((structure, selected)) = drawn && !state.keeps_view() && !hides_answers {
            <Place {structure} {selected} />
        }
    };
    html! {
        <Stage layout={Layout::Alone} aside={notes} {narration} {controls}>
            <Figure name="structure" title="Structure" view={ViewId::Structure} drawing={drawing.clone()}>
                <PictureChoice state={state.clone()} />
            </Figure>
        </Stage>
    }
}

#[derive(Properties, PartialEq)]
pub struct StateProps {
    pub state: Shared<State>,
}

/// Chooses between the matrix, which can be edited, and the overview with its charts.
#[component]
pub fn PictureChoice(StateProps { state }: &StateProps) -> Html {
    let on_choose = use_dispatch().callback(Action::Show);
    let options = vec![(ViewId::Matrix, "Matrix"), (ViewId::Structure, "Overview")];
    html! {
        if !state.keeps_view() {
            <Segments<ViewId> label="Picture" {options} chosen={state.screen().view} {on_choose} />
        }
    }
}

#[component]
pub fn VerdictLine(StateProps { state }: &StateProps) -> Html {
    let dispatch = use_dispatch();
    let subject = state.subject();
    let written = subject.written();
    let found = subject.found();
    let search = &state.answers().search;
    let k = &subject.shown.k_of_orders();
    let is_overview = state.screen().view == ViewId::Structure;
    let has_aside = is_overview && !subject.focus.aside.is_empty();
    let show_best = dispatch.on(Action::Orders(OrderChoice::Found));
    let job = subject.search().into();
    let is_searching = state.pending().iter().any(|want| want.request == job);
    let remark = match search {
        Search::Unfinished if is_searching => " Still searching…",
        Search::Unfinished => " The overview runs the search.",
        Search::Stopped => " The search was stopped.",
        Search::Finished => "",
    };
    let best_k = found.as_ref().map(|found| found.verdict.k);
    html! {
        <div class="offer">
            <p data-testid="verdict" aria-busy={(*search == Search::Unfinished).to_string()}>
                if let Some(Found { verdict, .. }) = found.as_deref() {
                    { has_aside.then_some("With nothing set aside: ") }
                    <b><Prose text={format!("{}. ", headline(verdict))} /></b>
                    <Words analysis={written.clone()} sentence={grounds(verdict)} />
                } else {
                    { "No verdict yet." }
                }
                <span class="muted">{ remark }</span>
            </p>
            if let Some(best) = best_k.filter(|best| best < k && is_overview) {
                <Button class="primary" icon={icons::SORT} label={format!("Show the orders with k = {}", grouped(best))} onclick={show_best} />
            } else if *search == Search::Stopped {
                <Button label="Search again" onclick={dispatch.on(Action::SearchAgain)} />
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct BlameProps {
    structure: Shared<Structure>,
    written: Shared<Analysis>,
    aside: Vec<Vertex>,
    k: usize,
}

#[component]
fn Blame(BlameProps { structure, written, aside, k }: &BlameProps) -> Html {
    let dispatch = use_dispatch();
    let analysis = Shared::from(structure.analysis.clone());
    // The structure on show may still be the one from before the last click.
    let is_current = analysis.vertex_count() + aside.len() == written.vertex_count();
    let row = |&Culprit { vertex, edges, k_without }: &Culprit| {
        let own = analysis.written(vertex)?;
        Some(html! {
            <tr>
                <th scope="row"><Words analysis={analysis.clone()} sentence={Sentence::from(vertex)} /></th>
                <td>{ grouped(edges) }</td>
                <td>{ grouped(k_without) }</td>
                <td><Button class="quiet" icon={icons::EYE_SHUT} icon_only=true label={format!("Set {} aside", vertex.name(&analysis.formula))} onclick={dispatch.on(Action::send(Message::SetAside(own)))} disabled={!is_current} /></td>
            </tr>
        })
    };
    let merge = analysis.merge_name();
    let total = format!(
        "The {merge} merge of these orders adds {}.",
        counted(analysis.added_in_all(), "edge")
    );
    html! {
        <details data-testid="blame" open={written.vertex_count() >= UNFOLDED_FROM || !aside.is_empty()}>
            <summary>{ "Who is to blame" }</summary>
            if !aside.is_empty() {
                <p>
                    if is_current {
                        <Prose text={format!("With {} set aside, the same orders have k = {}; it was {}.", grouped(aside.len()), grouped(analysis.merge.k()), grouped(k))} />
                    }
                </p>
                <div class="row">
                    for &vertex in aside {
                        <Button class="repair trailing shrinks" icon={icons::CLOSE} label={vertex.name(&written.formula).into_owned()} onclick={dispatch.on(Action::send(Message::SetAside(vertex)))} />
                    }
                </div>
            }
            <p>{ total }</p>
            if !structure.culprits.is_empty() {
                <table>
                    <thead><tr><td /><th scope="col">{ "causes" }</th><th scope="col">{ "k without" }</th><td /></tr></thead>
                    <tbody>{ for structure.culprits.iter().filter_map(row) }</tbody>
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
        let first = analysis.written(Vertex::Clause(part.first_clause))?.as_clause()?;
        let label = format!(
            "{}, {}",
            counted(part.var_count, "variable"),
            counted(part.clause_count, "clause")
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

#[derive(Properties, PartialEq)]
struct PlaceProps {
    structure: Shared<Structure>,
    selected: Option<ClauseId>,
}

/// The clause that was clicked, or else the one that forces k, with the way to it in the other views.
#[component]
fn Place(PlaceProps { structure, selected }: &PlaceProps) -> Html {
    let dispatch = use_dispatch();
    let analysis = Shared::from(structure.analysis.clone());
    let clause = selected.or(structure.bottleneck);
    let Some((clause, own)) =
        clause.and_then(|it| Some((it, analysis.written(Vertex::Clause(it))?.as_clause()?)))
    else {
        return html! { <p class="controls small">{ "Pick a place in the figure to open it in another view." }</p> };
    };
    let sentence = match selected {
        Some(_) => {
            say!("{} has {}.", clause, counted(analysis.added[clause.index()], "added edge"))
        }
        None => say!("A smaller k fails at {}.", clause),
    };
    let titles = ["See it in…"].into_iter().chain(DESTINATIONS.map(ViewId::title));
    let names = Vec::from_iter(titles.map(AttrValue::from));
    let on_choose =
        dispatch.callback(move |index: usize| Action::GoTo(DESTINATIONS[index.max(1) - 1], own));
    html! {
        <div class="row controls" data-testid="place">
            <p><Words {analysis} {sentence} /></p>
            <Select label="See it in" {names} chosen=0 {on_choose} />
        </div>
    }
}
