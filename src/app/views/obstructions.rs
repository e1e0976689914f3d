//! What stands in the way of k = 0 in the two orders on screen, with its proof.

use yew::prelude::*;

use super::companions::{Claim, SmallIntervals, WithRepairs, repairs_option};
use super::witness::InAnyOrder;
use crate::app::browser::{Dispatch, use_dispatch};
use crate::app::components::button::Button;
use crate::app::components::fields::Select;
use crate::app::components::figure::Figure;
use crate::app::components::icons;
use crate::app::components::stage::{Layout, Stage, ViewProps};
use crate::app::components::transport::Transport;
use crate::app::components::words::Words;
use crate::app::state::{Action, State};
use crate::figure::{Drawing, MissingFigure};
use crate::narration::{counted, grouped, most_removing, proof_case, say};
use crate::order::{Obstruction, Vertex};
use crate::view::views::obstructions::{Listed, Message, Obstructions};
use crate::view::{Step, ViewId};

/// A longer list of obstructions gets a scrubber.
const MOST_STEPPED: usize = 12;

#[component]
pub fn ObstructionsView(props: &ViewProps) -> Html {
    let dispatch = use_dispatch();
    let is_any_order = props.state.screen().views.obstructions.is_any_order;
    let names = Vec::from(["in these orders", "in any order"].map(AttrValue::from));
    let on_choose = dispatch.callback(|index: usize| Action::send(Message::AnyOrder(index == 1)));
    let scope = html! { <Select label="Obstructions of" {names} chosen={usize::from(is_any_order)} {on_choose} /> };
    let ViewProps { state, drawing } = props;
    html! {
        if state.hides_answers() {
            { proposal(state, drawing, &dispatch) }
        } else if is_any_order {
            <InAnyOrder state={state.clone()} drawing={drawing.clone()} {scope} />
        } else {
            { in_these_orders(state, scope, &dispatch) }
        }
    }
}

/// While the answers are hidden, the room proposes vertices and is told whether they form an obstruction.
fn proposal(state: &State, drawing: &Drawing, dispatch: &Dispatch) -> Html {
    let subject = state.subject();
    let count = subject.focus.proposed.len();
    let noun = subject.shown.formula.vertex_noun();
    let (class, text) = match Obstructions::verdict(subject) {
        _ if count == 0 => (
            "",
            format!("Is there an obstruction in these orders? Pick its variables and its {noun}s."),
        ),
        Ok((_, reason)) => ("verdict right", format!("Yes, these form an obstruction: {reason}")),
        Err(reason) if count < 4 => ("", reason),
        Err(reason) => ("verdict wrong", format!("These do not form one. {reason}")),
    };
    let narration = html! { <p {class} data-testid="proposal"><WithRepairs analysis={subject.shown.clone()} />{ text }</p> };
    let controls = html! {
        <div class="row controls">
            <Button class="quiet" icon={icons::RESET} label="Start over" onclick={dispatch.on(Action::send(Message::Withdraw))} disabled={count == 0} />
        </div>
    };
    html! {
        <Stage layout={Layout::Alone} {narration} {controls}>
            <Figure name="obstruction" title="Find an obstruction" view={ViewId::Obstructions} drawing={drawing.clone()} />
        </Stage>
    }
}

fn in_these_orders(state: &State, scope: Html, dispatch: &Dispatch) -> Html {
    let subject = state.subject();
    let view = state.screen().views.obstructions;
    let analysis = subject.shown;
    let chosen = view.chosen(subject);
    let found = chosen.map(|(_, found)| found);
    let case = found.and_then(|found| subject.focus.cases.current(found));
    let narration = html! {
        <div>
            <p>
                <Claim analysis={analysis.clone()} {found} />
                if let Some(found) = found {
                    { " " }{ argument(state, found) }
                }
            </p>
            { repairs(state, found, dispatch) }
        </div>
    };
    let label = chosen.map_or(String::new(), |(index, found)| label(state, index, found));
    let playback = state.playback();
    let has_scrubber = playback.is_some_and(|it| it.position.length > MOST_STEPPED);
    let controls = html! { <Transport {playback} {label} {has_scrubber} /> };
    let mut companions = Vec::from_iter(chosen.map(|(index, _)| overview(state, index)));
    companions.push(SmallIntervals::beside(state));

    // A projector and an iframe have room for one figure, which is the proof once that has begun.
    let is_bare = state.mode.is_bare();
    let proof = view.proof(subject).filter(|_| !is_bare || case.is_some());
    let title = if found.is_some() { "Obstruction" } else { "No obstruction" };
    let options = options(state, dispatch);
    html! {
        <Stage layout={Layout::Stacked} {narration} {controls} {companions}>
            if !is_bare || proof.is_none() {
                <Figure name="obstruction" {title} view={ViewId::Obstructions} drawing={view.graph(subject)} options={options.clone()}>{ scope }</Figure>
            }
            if let Some(drawing) = proof {
                <Figure name="proof" title="Why" view={ViewId::Obstructions} {drawing} companion={!is_bare} options={if is_bare { options } else { Html::default() }} />
            }
        </Stage>
    }
}

/// The case on show, or the way into the proof.
fn argument(state: &State, found: Obstruction) -> Html {
    let cases = state.subject().focus.cases;
    let analysis = state.subject().shown.clone();
    let Some(case) = cases.current(found) else {
        let sentence = match state.mode.is_bare() {
            true => say!("To see why, try every place for {}.", found.z),
            false => {
                say!("To see why, drag {} through its places on the line, or press Next.", found.z)
            }
        };
        return html! { <span class="muted"><Words {analysis} {sentence} /></span> };
    };
    let conclusion = say!(" No place is left for {}.", found.z);
    html! {
        <span data-testid="case">
            <Words analysis={analysis.clone()} sentence={proof_case(found, case)} />
            if cases.next(found).is_none() {
                <b><Words {analysis} sentence={conclusion} /></b>
            }
        </span>
    }
}

fn label(state: &State, index: usize, found: Obstruction) -> String {
    let subject = state.subject();
    let listed = Listed::of(subject);
    let missing = Listed::by_missing_edge(subject);
    let total = if missing.is_complete { grouped(missing.count) } else { "many".into() };
    let start = listed.obstructions.start.map(|it| subject.shown.formula.clause_label(it));
    let start = start.map_or(String::new(), |label| format!(" from {label}"));
    let size = if found.is_two_clause() { "two" } else { "three" };
    let kind = format!("{size} {}s", subject.shown.formula.vertex_noun());
    let novelty = if listed.fresh.contains(&found) { " · new" } else { "" };
    let case = subject.focus.cases.current(found);
    let case = case
        .map_or(String::new(), |case| format!(" · place {} of {}", case + 1, found.case_count()));
    format!("{} of {total}{start} · {kind}{novelty}{case}", grouped(index + 1))
}

fn overview(state: &State, chosen: usize) -> Html {
    let subject = state.subject();
    let analysis = subject.shown.clone();
    let missing = Listed::by_missing_edge(subject);
    let sentence = say!("{}.", most_removing(&missing).unwrap_or_default());
    let figure = MissingFigure { analysis: analysis.clone(), missing, chosen, is_editable: true };
    html! {
        <div class="captioned">
            <Figure name="missing" title="All obstructions, by missing edge" view={ViewId::Obstructions} drawing={Drawing::from(figure)} companion=true />
            <p data-testid="most-removing"><Words {analysis} {sentence} /></p>
        </div>
    }
}

fn options(state: &State, dispatch: &Dispatch) -> Html {
    let subject = state.subject();
    let analysis = subject.shown;
    // A short list needs no other start.
    let is_long = analysis.obstructions.count().is_none();
    let bottleneck = subject.memo.get(analysis.clone(), || is_long.then(|| analysis.bottleneck()));
    let start =
        bottleneck.flatten().and_then(|it| analysis.written(Vertex::Clause(it))?.as_clause());
    html! {
        <>
            { repairs_option(state, dispatch) }
            if let Some(clause) = start {
                <Button icon={icons::FOLLOW} label="Start where k is forced" onclick={dispatch.on(Action::GoTo(ViewId::Obstructions, Vertex::Clause(clause)))} />
            }
            if state.playback().is_some() {
                <Button icon={icons::SKIP} label="Next obstruction" onclick={dispatch.on(Step::NextClause)} />
            }
        </>
    }
}

/// The buttons that add a missing edge, and what the user's edges have done so far.
fn repairs(state: &State, found: Option<Obstruction>, dispatch: &Dispatch) -> Html {
    let subject = state.subject();
    let analysis = subject.shown;
    let missing = found.map_or(Vec::new(), |found| found.non_edges());
    let listed = Listed::of(subject);
    let at_least = if listed.obstructions.count().is_none() { "at least " } else { "" };
    let remark = match (&analysis.repairs, listed.fresh.len()) {
        (None, _) if missing.is_empty() => String::new(),
        (None, _) => "An added edge changes the graph, never the formula or its answers.".into(),
        (Some(repairs), 0) => format!("You added {}.", counted(repairs.edges.len(), "edge")),
        (Some(repairs), count) => format!(
            "You added {}. The last one made {at_least}{}.",
            counted(repairs.edges.len(), "edge"),
            counted(count, "new obstruction")
        ),
    };
    html! {
        <div class="row">
            for (edge, (clause, var)) in missing.iter().filter_map(|&edge| Some((edge, analysis.written_edge(edge)?))) {
                <Button
                    class="repair shrinks"
                    icon={icons::PLUS}
                    label={say!("Add {}", edge).text(&analysis.formula)}
                    onclick={dispatch.on(Action::send(Message::Repair(clause, var)))}
                />
            }
            <span class={classes!("small", analysis.repairs.is_none().then_some("editing-hint"))}>{ remark }</span>
        </div>
    }
}
