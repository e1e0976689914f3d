//! A formula's structure: why it was easy or hard, the verdict, and the way to any place in it.

use yew::prelude::*;

use super::findings::Findings;
use crate::app::browser::use_dispatch;
use crate::app::components::button::{Button, Segments};
use crate::app::components::fields::Select;
use crate::app::components::figure::Figure;
use crate::app::components::icons;
use crate::app::components::stage::{Layout, Stage, ViewProps};
use crate::app::components::terms::Prose;
use crate::app::components::words::Words;
use crate::app::state::{Action, Answers, Search, State};
use crate::document::OrderChoice;
use crate::figure::{Shared, StructureFigure};
use crate::job::Found;
use crate::narration::{counted, difficulty, grounds, grouped, headline, say};
use crate::order::Vertex;
use crate::solve::Structure;
use crate::view::ViewId;

const BY_CLAUSE: [ViewId; 3] = [ViewId::Merge, ViewId::Intervals, ViewId::Obstructions];
const BY_VERTEX: [ViewId; 2] = [ViewId::Matrix, ViewId::Tables];

#[component]
pub fn StructureView(ViewProps { state, drawing }: &ViewProps) -> Html {
    let hides_answers = state.subject().disclosure.hides_answers;
    let figure = drawing.get::<StructureFigure>();
    let answers = state.answers();
    let lead = (!hides_answers && !answers.is_of_graph()).then(|| lead(&answers));
    let narration = html! {
        if hides_answers {
            <p>{ "The verdict is hidden with the answers." }</p>
        } else {
            <VerdictLine state={state.clone()} />
        }
    };
    let aside = (!hides_answers)
        .then(|| html! { <Findings state={state.clone()} figure={figure.cloned()} /> });
    let controls = html! {
        if let Some(figure) = figure && !state.keeps_view() && !hides_answers {
            <Place structure={figure.structure.clone()} selected={figure.selected} />
        }
    };
    html! {
        <Stage layout={Layout::Alone} {lead} {aside} {narration} {controls}>
            <Figure name="structure" title="Structure" view={ViewId::Structure} drawing={drawing.clone()}>
                <PictureChoice state={state.clone()} />
            </Figure>
        </Stage>
    }
}

/// Why this formula was easy or hard.
fn lead(answers: &Answers) -> Html {
    let (opening, rest) = match answers.main_account() {
        Some(account) => difficulty::lead(account.map(|account| &account.way)),
        None if answers.is_stopped => ("Not solved", "the run was stopped.".into()),
        None => ("Solving", "the paper's DP is racing the other methods.".into()),
    };
    html! { <p class="lead-in" aria-live="polite" data-testid="lead"><b>{ opening }{ ": " }</b>{ rest }</p> }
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
    let has_aside = is_overview && !subject.focus.has_nothing_aside();
    let show_best = dispatch.on(Action::Orders(OrderChoice::Found));
    let job = subject.search().into();
    let is_searching = state.pending().iter().any(|want| want.request == job);
    let remark = match search {
        Search::Unfinished if is_searching => " Still searching…",
        Search::Unfinished => " The overview runs the search.",
        Search::Stopped => " The search was stopped.",
        Search::Finished => "",
    };
    let follows_search = subject.chosen_order_job() == Some(job);
    let best_k = found.as_ref().map(|found| found.verdict.k);
    html! {
        <div class="offer">
            <p data-testid="verdict" aria-busy={(*search == Search::Unfinished).to_string()}>
                if let Some(Found { verdict, .. }) = found.as_deref() {
                    { has_aside.then_some("With nothing set aside: ") }
                    <b><Prose text={format!("{}. ", headline(verdict))} /></b>
                    <Words analysis={written.clone()} sentence={grounds(verdict, &written.formula)} />
                } else {
                    { "No verdict yet." }
                }
                <span class="muted">{ remark }</span>
            </p>
            if let Some(best) = best_k.filter(|best| best < k && is_overview && !follows_search) {
                <Button class="primary" icon={icons::SORT} label={format!("Show the orders with k = {}", grouped(best))} onclick={show_best} />
            } else if *search == Search::Stopped {
                <Button label="Search again" onclick={dispatch.on(if is_overview { Action::Orders(OrderChoice::Found) } else { Action::SearchAgain })} />
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct PlaceProps {
    structure: Shared<Structure>,
    selected: Option<Vertex>,
}

/// The vertex that was picked, or else the clause that forces k, with the way to it in the other views.
#[component]
fn Place(PlaceProps { structure, selected }: &PlaceProps) -> Html {
    let dispatch = use_dispatch();
    let analysis = Shared::from(structure.analysis.clone());
    let Some(vertex) = selected.or(structure.bottleneck.map(Vertex::Clause)) else {
        return html! { <p class="controls small">{ "Pick a place in the figure to open it in another view." }</p> };
    };
    let clause = match vertex {
        Vertex::Clause(clause) => Some(clause),
        Vertex::Var(var) => analysis.graph.first_clause(var),
    };
    let sentence = match (vertex, clause) {
        _ if selected.is_none() => say!("In these orders a smaller k fails at {}.", vertex),
        (Vertex::Clause(clause), _) => {
            say!("{} has {}.", clause, counted(analysis.added[clause.index()], "added edge"))
        }
        (Vertex::Var(var), Some(clause)) => say!("{} first occurs in {}.", var, clause),
        (Vertex::Var(var), None) => say!("{} is in no {}.", var, analysis.formula.vertex_noun()),
    };
    // The views whose steps are about clauses open at a variable's first one.
    let of_clause = BY_CLAUSE.map(|view| Some((view, Vertex::Clause(clause?))));
    let destinations: Vec<(ViewId, Vertex)> = of_clause
        .into_iter()
        .chain(BY_VERTEX.map(|view| Some((view, vertex))))
        .flatten()
        .filter_map(|(view, vertex)| Some((view, analysis.written(vertex)?)))
        .collect();
    let titles = ["See it in…"].into_iter().chain(destinations.iter().map(|it| it.0.title()));
    let names = Vec::from_iter(titles.map(AttrValue::from));
    let on_choose = dispatch.callback(move |index: usize| {
        let (view, vertex) = destinations[index.max(1) - 1];
        Action::GoTo(view, vertex)
    });
    html! {
        <div class="row controls" data-testid="place">
            <p><Words {analysis} {sentence} /></p>
            <Select label="See it in" {names} chosen=0 {on_choose} />
        </div>
    }
}
