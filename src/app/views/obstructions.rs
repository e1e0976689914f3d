//! What stands in the way of k = 0: in the two orders on screen, and in any order.

use yew::prelude::*;

use super::companions::ObstructionProps;
use super::companions::{ObstructionState, Reasoning, SmallIntervals, SmallMatrix};
use crate::app::browser::use_dispatch;
use crate::app::components::button::{Button, Segments};
use crate::app::components::figure::Figure;
use crate::app::components::icons;
use crate::app::components::stage::ViewProps;
use crate::app::components::stage::{Layout, Stage, use_display};
use crate::app::components::terms::Prose;
use crate::app::components::transport::Transport;
use crate::app::components::words::Words;
use crate::app::state::Action;
use crate::document::OrderChoice;
use crate::figure::{IntervalFigure, WitnessFigure};
use crate::narration::{certainty, counted, grouped, inescapable, say};
use crate::order::{Sketch, Vertex};
use crate::view::NoFigure;
use crate::view::ViewId;
use crate::view::views::intervals;
use crate::view::views::intervals::BarMode;
use crate::view::views::obstructions::{Message, Obstructions};

#[derive(Properties, PartialEq)]
struct ScopeChoiceProps {
    is_any_order: bool,
}

#[component]
fn ScopeChoice(props: &ScopeChoiceProps) -> Html {
    let on_choose = use_dispatch().callback(|is_any| Action::send(Message::AnyOrder(is_any)));
    html! {
        <Segments<bool> label="Obstructions of" options={vec![(false, "These orders"), (true, "Any order")]} chosen={props.is_any_order} {on_choose} />
    }
}

#[component]
pub fn ObstructionsView(props: &ViewProps) -> Html {
    html! {
        if props.state.screen().views.obstructions.is_any_order {
            <InAnyOrder ..props.clone() />
        } else {
            <InTheseOrders ..props.clone() />
        }
    }
}

#[component]
fn InTheseOrders(ViewProps { state, drawing }: &ViewProps) -> Html {
    let view = state.screen().views.obstructions;
    let obstructions = &ObstructionState::of(view, state.subject());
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
        <Stage layout={Layout::Stacked} {narration} controls={html! { <Transport playback={state.playback()} {label} /> }} {companions}>
            <Figure name="obstruction" title={obstructions.title()} view={ViewId::Obstructions} drawing={drawing.clone()}>
                <ScopeChoice is_any_order=false />
                if let Some((_, clause)) = restart {
                    <Button class="link" label="Start where k is forced" onclick={dispatch.on(Action::GoTo(ViewId::Obstructions, clause))} />
                }
            </Figure>
        </Stage>
    }
}

#[component]
fn Repairs(ObstructionProps { obstructions }: &ObstructionProps) -> Html {
    let dispatch = use_dispatch();
    let ObstructionState { analysis, repaired, .. } = obstructions;
    let missing = obstructions.found().map_or(Vec::new(), |found| found.non_edges());
    let hides_answers = use_display().hides_answers;
    let mut added_at = vec![0; if repaired.edges.is_empty() { 0 } else { analysis.added.len() }];
    repaired.edges.iter().for_each(|(clause, _)| added_at[clause.index()] += 1);
    let tally = added_at.into_iter().max().map(|most: usize| {
        let at_least = if repaired.obstructions.count().is_none() { "at least " } else { "" };
        let novelty = match repaired.fresh.len() {
            0 => String::new(),
            count => format!(" The last one made {at_least}{}.", counted(count, "new obstruction")),
        };
        let added = counted(repaired.edges.len(), "edge");
        let comparison = match hides_answers {
            true => String::new(),
            false => format!("; the greedy merge needs up to {}", analysis.merge.k()),
        };
        format!("You added {added}, up to {most} at one clause{comparison}.{novelty}")
    });
    html! {
        <div class="row">
            for (edge, (clause, var)) in missing.iter().filter_map(|&edge| Some((edge, analysis.written_edge(edge)?))) {
                <Button
                    class="repair"
                    icon={icons::PLUS}
                    label={say!("Add {}", edge).text(&analysis.formula)}
                    onclick={dispatch.on(Action::send(Message::Repair(clause, var)))}
                />
            }
            if let Some(tally) = tally {
                <span class="small">{ tally }</span>
                <Button class="link" label="Clear" onclick={dispatch.on(Action::send(Message::ClearRepairs))} />
            } else if !missing.is_empty() {
                <span class="small">{ "An added edge changes the graph, never the formula or its answers." }</span>
            }
        </div>
    }
}

#[component]
fn InAnyOrder(ViewProps { state, drawing }: &ViewProps) -> Html {
    let subject = state.subject();
    let analysis = subject.shown;
    let dispatch = use_dispatch();
    let found = Obstructions::witness(subject);
    let hides_answers = use_display().hides_answers;
    let (headline, sentence) = match &found {
        Ok(Ok(Some(witness))) => ("Not an interval bigraph. ", inescapable(witness)),
        Ok(Ok(None)) if analysis.merge.k() == 0 => (
            "An interval bigraph. ",
            say!("A clause and a variable overlap exactly when they share an edge."),
        ),
        Ok(Ok(None)) => (
            "An interval bigraph. ",
            say!("This is an interval formula: some orders of it merge with no added edge."),
        ),
        Err(NoFigure::Stopped) => ("", say!("The exact search was stopped, so it claims nothing.")),
        Ok(Err(_)) => ("", say!("The exact search did not finish in time, so it claims nothing.")),
        Err(_) => ("", say!("Looking for a part of the graph that no order can straighten out.")),
    };
    let least =
        if hides_answers { None } else { subject.found().map(|it| certainty(&it.verdict).0) };
    let fit = Action::send(intervals::Message::Mode(Some(BarMode::Fit)));
    let fit_by_hand = dispatch.on_all(vec![ViewId::Intervals.into(), fit]);
    let controls = html! {
        <div class="row controls">
            if found == Ok(Ok(None)) && analysis.merge.k() > 0 {
                <Button icon={icons::SORT} label="Show such orders" onclick={dispatch.on(Action::Orders(OrderChoice::Found))} />
            }
            if Sketch::can_hold(&analysis.graph) {
                <Button class="quiet" label="Fit the bars yourself" onclick={fit_by_hand} />
            }
            if drawing.get::<WitnessFigure>().is_some() {
                <Button class="quiet" label="See the atlas" onclick={dispatch.on(Action::Show(ViewId::Atlas))} />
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
    let has_intervals = drawing.get::<IntervalFigure>().is_some();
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
