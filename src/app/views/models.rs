//! Each variable's share of the models, random models, and fixing variables.

use yew::prelude::*;

use super::variables::VariableList;
use crate::app::browser::files::save_text;
use crate::app::browser::jobs::JobView;
use crate::app::components::button::{Button, Segments};
use crate::app::components::figure::Figure;
use crate::app::components::icons;
use crate::app::components::number::CountInText;
use crate::app::components::stage::{Layout, Stage};
use crate::app::components::words::Words;
use crate::app::state::{Action, Change, Dialog, ScreenChange, use_dispatch};
use crate::budget::OverBudget;
use crate::figure::{Drawing, Shared};
use crate::formula::{Formula, Lit};
use crate::link::{Parsed, Source};
use crate::narration::{Sentence, models_title, say};
use crate::report::Report;
use crate::solve::Weighing;
use crate::view::{Finding, Models};
use crate::worker::{Export, Job, Request};

const EXPORTED_SAMPLES: [usize; 2] = [10, 100];

#[derive(Properties, PartialEq)]
pub struct ModelsViewProps {
    pub drawing: Drawing,
    pub parsed: Shared<Parsed>,
    pub source: Source,
    pub asked: Models,
    pub job: JobView,
}

#[component]
pub fn ModelsView(props: &ModelsViewProps) -> Html {
    let ModelsViewProps { drawing, parsed, source, asked, job } = props;
    let (dispatch, analysis) = (use_dispatch(), Shared::from(parsed.analysis.clone()));
    let (formula, is_weighed) = (&parsed.analysis.formula, asked.weighing == Weighing::ByLiterals);
    let distribution = if let Drawing::Shares { distribution, .. } = drawing {
        distribution.clone()
    } else {
        None
    };
    // The figure keeps the last shares while new ones are found, but only current ones are saved.
    let current = job.replies.finding.as_ref();
    let exportable = distribution.clone().filter(|_| current.is_some());
    let drawn = exportable.as_ref().and_then(|distribution| distribution.samples.first().cloned());
    let has_shares = exportable.is_some();

    let (for_shares, for_report, fixed) = (dispatch.clone(), parsed.clone(), asked.fixed.clone());
    let save_shares = move |_| {
        let report = Report {
            formula: &for_report.analysis.formula,
            notation: for_report.notation,
            fixed: &fixed,
        };
        exportable.iter().for_each(|distribution| {
            save_text(&for_shares, "-shares.csv", &report.shares_csv(distribution))
        });
    };
    let save_samples = |sample_count| {
        let job = Job::Export(Export::Samples(Models { sample_count, ..asked.clone() }));
        dispatch.on(Action::TextJob(Shared::new(Request::About(source.clone(), job))))
    };
    let controls = html! {
        <div class="row controls">
            <Button class="primary" icon={icons::DICE} label="Draw a random model" onclick={dispatch.on(ScreenChange::Sample(asked.seed.wrapping_add(1)))} disabled={distribution.is_none()} />
            if let Some(model) = drawn {
                <Button label="Read it" onclick={dispatch.on(Action::Dialog(Some(Dialog::Model(parsed.clone(), Shared::new(model)))))} />
            }
            <Button class="quiet" label="Free all variables" onclick={dispatch.on(Change::FreeAll)} disabled={asked.fixed.is_empty()} />
            <div class="row csv" role="group" aria-label="Save as CSV">
                <span class="muted">{ "CSV:" }</span>
                <Button icon={icons::DOWNLOAD} label="Shares" onclick={save_shares} disabled={!has_shares} />
                for count in EXPORTED_SAMPLES {
                    <Button label={format!("{count} samples")} onclick={save_samples(count)} disabled={!has_shares} />
                }
            </div>
        </div>
    };
    let replies = &job.replies;
    let narration = html! {
        <p>
            <Words analysis={analysis.clone()} sentence={scope(formula, &asked.fixed)} />
            <CountInText count={replies.count.clone()} test_id="fixed-count" />
            if is_weighed {
                { ", of total weight " }
                <CountInText count={replies.weighted_count.clone()} is_weighted=true test_id="fixed-weight" />
            }
            { ". " }{ advice(formula, is_weighed, current) }
            if has_shares && !formula.is_projected() {
                <span class="editing-hint">{ " Select a variable to fix it to 1, then to 0, or its eye to hide it." }</span>
            }
        </p>
    };
    let aside = html! { <VariableList analysis={analysis.clone()} distribution={distribution.clone()} fixed={asked.fixed.clone()} /> };
    let title = if is_weighed { "Weighted shares" } else { "Shares of the models" };
    html! {
        <Stage layout={Layout::Alone} {aside} {narration} {controls}>
            <Figure name="shares" {title} drawing={drawing.clone()}>
                if formula.literal_weights.is_some() && !formula.has_negative_weight() {
                    <Segments<bool> label="Models count" options={vec![(false, "By weight"), (true, "All alike")]} chosen={!is_weighed} on_choose={dispatch.callback(ScreenChange::Unweighted)} />
                }
            </Figure>
        </Stage>
    }
}

fn scope(formula: &Formula, fixed: &[Lit]) -> Sentence {
    let of = if formula.is_weighted() { " of the hard clauses" } else { "" };
    if fixed.is_empty() {
        say!("{}{}: ", models_title(formula), of)
    } else {
        say!("{}{} with {}: ", models_title(formula), of, Sentence::list(fixed))
    }
}

fn advice(
    formula: &Formula,
    is_weighed: bool,
    distribution: Option<&Result<Finding, OverBudget>>,
) -> String {
    let bars = match distribution {
        Some(Err(over)) => return format!("The run went {over}."),
        Some(Ok(Finding::Shares(None))) if is_weighed => {
            return "With no weight there are no shares.".into();
        }
        Some(Ok(Finding::Shares(None))) => return "With no model there are no shares.".into(),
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
