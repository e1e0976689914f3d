//! Each variable's share of the models, random models, and fixing variables.

use yew::prelude::*;

use super::solution::Solution;
use super::variables::VariableList;
use crate::app::browser::use_dispatch;
use crate::app::components::button::{Button, Segments};
use crate::app::components::figure::Figure;
use crate::app::components::icons;
use crate::app::components::number::CountInText;
use crate::app::components::stage::ViewProps;
use crate::app::components::stage::{Layout, Stage};
use crate::app::components::words::Words;
use crate::app::state::{Action, Dialog};
use crate::document::Change;
use crate::figure::Shared;
use crate::figure::SharesFigure;
use crate::formula::{Formula, Lit};
use crate::job::Export;
use crate::job::Models;
use crate::narration::{Sentence, models_title, say};
use crate::solve::Weighing;
use crate::view::ViewId;
use crate::view::views::models::{FoundShares, Message, Shares};

/// The figure names so many variables well, so their list stays closed until it is asked for.
const MOST_UNLISTED: usize = 20;
const EXPORTED_SAMPLES: [usize; 2] = [10, 100];

#[component]
pub fn ModelsView(ViewProps { state, drawing }: &ViewProps) -> Html {
    let dispatch = use_dispatch();
    let subject = state.subject();
    let view = state.screen().views.models;
    let asked = view.models(subject);
    let analysis = subject.projected(subject.written());
    let formula = &analysis.formula;
    let is_weighed = asked.weighing == Weighing::ByLiterals;
    let distribution = drawing.get::<SharesFigure>().and_then(|it| it.distribution.clone());
    // The figure keeps the last shares while new ones are found, but the caption is about current ones.
    let current = view.found(subject);
    let shares = current.clone().and_then(Result::ok).flatten();
    let has_shares = shares.is_some();
    let read_drawn =
        shares.as_ref().and_then(|it| it.samples.first()).map(|model| Dialog::Assignment {
            title: "The drawn model",
            parsed: subject.reading.parsed.clone(),
            projected: Some(analysis.clone()),
            values: Shared::new(model.clone()),
        });

    let save_shares = dispatch.on(Action::Export(Export::Shares(asked.clone())));
    let save_samples = |sample_count| {
        dispatch.on(Action::Export(Export::Samples(Models { sample_count, ..asked.clone() })))
    };
    let wants_list = use_state_eq(|| None);
    let has_list = wants_list
        .unwrap_or(formula.var_count() > MOST_UNLISTED && Shares::grids(subject).0.is_empty());
    let controls = html! {
        <div class="row controls">
            <Button class="primary" icon={icons::DICE} label="Draw a random model" onclick={dispatch.on(Action::send(Message::DrawModel))} disabled={distribution.is_none()} />
            if read_drawn.is_some() {
                <Button label="Read it" onclick={dispatch.on(Action::Dialog(read_drawn))} />
            }
            if !asked.fixed.is_empty() {
                <Button class="quiet" label="Free all variables" onclick={dispatch.on(Change::FreeAll)} />
            }
            <Button class="toggle listing" icon={icons::EYE} label="List the variables" pressed={has_list} onclick={move |_| wants_list.set(Some(!has_list))} />
        </div>
    };
    let options = html! {
        <>
            <Button icon={icons::DOWNLOAD} label="Shares as CSV" onclick={save_shares} disabled={distribution.is_none()} />
            for count in EXPORTED_SAMPLES {
                <Button icon={icons::DOWNLOAD} label={format!("{count} samples as CSV")} onclick={save_samples(count)} disabled={distribution.is_none()} />
            }
        </>
    };
    let narration = html! {
        <p>
            <Words analysis={analysis.clone()} sentence={scope(formula, &asked.fixed)} />
            <CountInText count={subject.count(Weighing::Uniform, &asked.fixed)} test_id="fixed-count" />
            if is_weighed {
                { ", of total weight " }
                <CountInText count={subject.count(Weighing::ByLiterals, &asked.fixed)} is_weighted=true test_id="fixed-weight" />
            }
            { ". " }
            if formula.is_weighted() && !formula.has_hard_clause() {
                { "None is hard, so no assignment is ruled out. " }
            }
            { advice(formula, is_weighed, current.as_ref().filter(|it| it.is_err() || !subject.disclosure.hides_answers)) }
            if has_shares && !formula.is_projected() {
                <span class="editing-hint">{ " Select a variable to fix it to 1, then to 0. Its eye in the list hides it." }</span>
            }
        </p>
    };
    let aside = has_list.then(|| html! { <VariableList analysis={analysis.clone()} distribution={distribution.clone()} fixed={asked.fixed.clone()} /> });
    let title = if is_weighed { "Weighted shares" } else { "Shares of the models" };
    html! {
        <Stage layout={Layout::Alone} lead={html! { <Solution state={state.clone()} /> }} {aside} {narration} {controls}>
            <Figure name="shares" {title} view={ViewId::Models} drawing={drawing.clone()} {options}>
                if formula.literal_weights.is_some() && !formula.has_negative_weight() {
                    <Segments<bool> label="Models count" options={vec![(false, "By weight"), (true, "All alike")]} chosen={!is_weighed} on_choose={dispatch.callback(|is_unweighted| Action::send(Message::Unweighted(is_unweighted)))} />
                }
            </Figure>
        </Stage>
    }
}

fn scope(formula: &Formula, fixed: &[Lit]) -> Sentence {
    let of = if formula.is_weighted() {
        format!(" of the hard {}s", formula.vertex_noun())
    } else {
        String::new()
    };
    if fixed.is_empty() {
        say!("{}{}: ", models_title(formula), of)
    } else {
        say!("{}{} with {}: ", models_title(formula), of, Sentence::list(fixed))
    }
}

fn advice(formula: &Formula, is_weighed: bool, distribution: Option<&FoundShares>) -> String {
    let bars = match distribution {
        Some(Err(over)) => return format!("The run went {over}."),
        Some(Ok(None)) if is_weighed => {
            return "With no weight there are no shares.".into();
        }
        Some(Ok(None)) => return "With no model there are no shares.".into(),
        _ if is_weighed => {
            "Each bar is the share of that weight where the variable is true, and a model is drawn by its weight."
        }
        _ if formula.has_negative_weight() => {
            "Negative weights make no shares, so all models count alike: each bar is the share of them in which the variable is true."
        }
        _ if formula.literal_weights.is_some() => {
            "The weights are ignored: each bar is the share of the models in which the variable is true."
        }
        _ => "Each bar is the share of them in which the variable is true.",
    };
    match formula.is_projected() {
        true => format!("{bars} Models that differ only in hidden variables count as one."),
        false => bars.into(),
    }
}
