//! What stands in the way of k = 0: in the two orders on screen, and in any order.

use yew::prelude::*;

use super::companions::ObstructionProps;
use super::companions::{ObstructionState, Reasoning, SmallIntervals, SmallMatrix};
use crate::app::browser::answers::Answers;
use crate::app::browser::jobs::JobView;
use crate::app::components::button::{Button, Segments};
use crate::app::components::figure::Figure;
use crate::app::components::icons;
use crate::app::components::stage::{Layout, Stage, use_display};
use crate::app::components::terms::Prose;
use crate::app::components::transport::Transport;
use crate::app::components::words::Words;
use crate::app::state::{Change, Playback, ScreenChange, use_dispatch};
use crate::figure::{Drawing, Shared};
use crate::link::{OrderChoice, Play, View};
use crate::narration::{certainty, counted, grouped, inescapable, say};
use crate::order::{Analysis, Sketch, Vertex};
use crate::view::Finding;

#[derive(Properties, PartialEq)]
struct ScopeChoiceProps {
    is_any_order: bool,
}

#[component]
fn ScopeChoice(props: &ScopeChoiceProps) -> Html {
    let on_choose = use_dispatch().callback(ScreenChange::AnyOrder);
    html! {
        <Segments<bool> label="Obstructions of" options={vec![(false, "These orders"), (true, "Any order")]} chosen={props.is_any_order} {on_choose} />
    }
}

#[derive(Properties, PartialEq)]
pub struct ObstructionsViewProps {
    pub drawing: Drawing,
    pub obstructions: ObstructionState,
    pub playback: Option<Playback>,
}

#[component]
pub fn ObstructionsView(
    ObstructionsViewProps { drawing, obstructions, playback }: &ObstructionsViewProps,
) -> Html {
    let ObstructionState { analysis, repaired, chosen, .. } = obstructions;
    let dispatch = use_dispatch();
    // A short list needs no other start.
    let bottleneck = use_memo(analysis.clone(), |analysis| {
        let clause = analysis.bottleneck().filter(|_| analysis.obstructions.count().is_none())?;
        Some((clause, analysis.written(Vertex::Clause(clause))?.as_clause()?))
    });
    let restart = bottleneck.filter(|&(shown, _)| repaired.obstructions.start != Some(shown));
    let label = chosen.map_or(String::new(), |(index, found)| {
        let total = repaired.obstructions.count().map_or("many".into(), grouped);
        let kind = if found.is_two_clause() { "two clauses" } else { "three clauses" };
        let novelty = if repaired.fresh.contains(&found) { " · new" } else { "" };
        let start = repaired
            .obstructions
            .start
            .map(|clause| format!(" from {}", analysis.formula.clause_label(clause)));
        format!("{} of {total}{} · {kind}{novelty}", grouped(index + 1), start.unwrap_or_default())
    });
    let narration = html! {
        <div><Reasoning obstructions={obstructions.clone()} /><Repairs obstructions={obstructions.clone()} /></div>
    };
    let companions = vec![
        html! { <SmallIntervals analysis={analysis.clone()} /> },
        html! { <SmallMatrix analysis={analysis.clone()} obstruction={obstructions.found()} /> },
    ];
    html! {
        <Stage layout={Layout::Stacked} {narration} controls={html! { <Transport playback={*playback} {label} /> }} {companions}>
            <Figure name="obstruction" title={obstructions.title()} drawing={drawing.clone()}>
                <ScopeChoice is_any_order=false />
                if let Some((_, clause)) = restart {
                    <Button class="link" label="Start where k is forced" onclick={dispatch.on(ScreenChange::Place(View::Obstructions, clause))} />
                }
            </Figure>
        </Stage>
    }
}

#[component]
fn Repairs(ObstructionProps { obstructions }: &ObstructionProps) -> Html {
    let (dispatch, ObstructionState { analysis, repaired, .. }) = (use_dispatch(), obstructions);
    let missing = obstructions.found().map_or(Vec::new(), |found| found.non_edges());
    let at_clause = |clause| repaired.edges.iter().filter(|edge| edge.0 == clause).count();
    let tally = repaired.edges.iter().map(|edge| at_clause(edge.0)).max().map(|most| {
        let at_least = if repaired.obstructions.count().is_none() { "at least " } else { "" };
        let novelty = match repaired.fresh.len() {
            0 => String::new(),
            count => format!(" The last one made {at_least}{}.", counted(count, "new obstruction")),
        };
        let (added, k) = (counted(repaired.edges.len(), "edge"), analysis.merge.k());
        format!("You added {added}, up to {most} at one clause; the greedy merge needs up to {k}.{novelty}")
    });
    html! {
        <div class="row">
            for (edge, (clause, var)) in missing.iter().filter_map(|&edge| Some((edge, analysis.written_edge(edge)?))) {
                <Button
                    class="repair"
                    icon={icons::PLUS}
                    label={say!("Add {}", edge).text(&analysis.formula)}
                    onclick={dispatch.on(Change::Repair(clause, var))}
                />
            }
            if let Some(tally) = tally {
                <span class="small">{ tally }</span>
                <Button class="link" label="Clear" onclick={dispatch.on(Change::ClearRepairs)} />
            } else if !missing.is_empty() {
                <span class="small">{ "An added edge changes the graph, never the formula or its answers." }</span>
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct WitnessViewProps {
    pub drawing: Drawing,
    pub analysis: Shared<Analysis>,
    pub job: JobView,
    pub answers: Answers,
}

#[component]
pub fn WitnessView(
    WitnessViewProps { drawing, analysis, job, answers }: &WitnessViewProps,
) -> Html {
    let (dispatch, found, hides_answers) =
        (use_dispatch(), job.finding(), use_display().hides_answers);
    let (headline, sentence) = match found {
        Some(Ok(Finding::Witness(Some(witness)))) => {
            ("Not an interval bigraph. ", inescapable(witness))
        }
        Some(Ok(_)) if analysis.merge.k() == 0 => (
            "An interval bigraph. ",
            say!("A clause and a variable overlap exactly when they share an edge."),
        ),
        Some(Ok(_)) => (
            "An interval bigraph. ",
            say!("This is an interval formula: some orders of it merge with no added edge."),
        ),
        Some(Err(_)) => {
            ("", say!("The exact search did not finish in time, so it claims nothing."))
        }
        None => ("", say!("Looking for a part of the graph that no order can straighten out.")),
    };
    let least =
        answers.found.as_ref().filter(|_| !hides_answers).map(|it| certainty(&it.verdict).0);
    let for_fitting = dispatch.clone();
    let fit_by_hand = move |_| {
        for_fitting.send(ScreenChange::View(View::Intervals));
        for_fitting.send(ScreenChange::Play(Some(Play::Fit)));
    };
    let controls = html! {
        <div class="row controls">
            if found == Some(&Ok(Finding::Witness(None))) && analysis.merge.k() > 0 {
                <Button icon={icons::SORT} label="Show such orders" onclick={dispatch.on(ScreenChange::Orders(OrderChoice::Found))} />
            }
            if Sketch::can_hold(&analysis.graph) {
                <Button class="quiet" label="Fit the bars yourself" onclick={fit_by_hand} />
            }
            if matches!(drawing, Drawing::Witness(..)) {
                <Button class="quiet" label="See the atlas" onclick={dispatch.on(ScreenChange::View(View::Atlas))} />
            }
        </div>
    };
    let narration = html! {
        <p data-testid="witness">
            <b>{ headline }</b><Words analysis={analysis.clone()} {sentence} />
            if let Some(text) = least {
                { " " }<Prose {text} />
            }
        </p>
    };
    let has_intervals = matches!(drawing, Drawing::Intervals(..));
    let mut companions = vec![html! { <SmallMatrix analysis={analysis.clone()} /> }];
    if !has_intervals {
        companions.insert(0, html! { <SmallIntervals analysis={analysis.clone()} /> });
    }
    let title = if has_intervals { "No obstruction" } else { "Minimal obstruction" };
    html! {
        <Stage layout={Layout::Tall} {narration} {controls} {companions}>
            <Figure name="witness" {title} drawing={drawing.clone()}><ScopeChoice is_any_order=true /></Figure>
        </Stage>
    }
}
