//! What the workers are doing, with Cancel, and the way back after a stop.

use yew::prelude::*;

use super::button::Button;
use crate::app::browser::jobs::{JobControl, JobView, Outcome};
use crate::app::browser::workers::JobKind;
use crate::app::state::{Action, use_dispatch};

#[derive(Properties, PartialEq)]
pub struct JobStatusProps {
    pub jobs: Vec<(JobKind, JobView, JobControl)>,
    /// Whether the reading of the text was stopped.
    pub is_unread: bool,
}

fn for_each_job(controls: Vec<JobControl>, act: fn(&JobControl)) -> Callback<MouseEvent> {
    Callback::from(move |_| controls.iter().for_each(act))
}

#[component]
pub fn JobStatus(JobStatusProps { jobs, is_unread }: &JobStatusProps) -> Html {
    let dispatch = use_dispatch();
    let running: Vec<_> = jobs.iter().filter(|job| job.1.is_running()).collect();
    if let Some((kind, job, _)) = running.iter().find(|job| job.0 != JobKind::Unasked) {
        let cancel =
            for_each_job(running.iter().map(|job| job.2.clone()).collect(), JobControl::cancel);
        return busy(*kind, job, cancel);
    }
    let reason = |(kind, job, _): &(JobKind, JobView, JobControl)| match &job.outcome {
        _ if matches!(kind, JobKind::Search | JobKind::Unasked | JobKind::Text) => None,
        Some(Outcome::Cancelled) => Some("Cancelled.".to_owned()),
        Some(Outcome::Failed(reason)) => Some(reason.clone()),
        _ => None,
    };
    let stopped =
        jobs.iter().filter(|job| reason(job).is_some()).map(|job| job.2.clone()).collect();
    let (retry, reread) = (for_each_job(stopped, JobControl::retry), is_unread.then_some(dispatch));
    let onclick = move |event| {
        reread.iter().for_each(|dispatch| dispatch.send(Action::Reread));
        retry.emit(event);
    };
    let text = is_unread
        .then(|| "The text was not read.".to_owned())
        .or_else(|| jobs.iter().find_map(reason));
    html! {
        if let Some(text) = text {
            <div class="status stopped" role="status"><span>{ text }</span><Button label="Run again" {onclick} /></div>
        }
    }
}

fn busy(kind: JobKind, job: &JobView, onclick: Callback<MouseEvent>) -> Html {
    let progress = if let Some(Outcome::Running(progress)) = job.outcome { progress } else { None };
    let doing = match kind {
        JobKind::Search | JobKind::Unasked => "Searching for an order",
        JobKind::Text => "Reading",
        JobKind::Detail => "Working",
        JobKind::Answer => "Solving",
    };
    let done = progress
        .and_then(|progress| progress.fraction)
        .map(|fraction| ((100.0 * fraction) as u32).to_string());
    html! {
        <div class="status busy">
            <span>{ progress.map_or(doing.to_owned(), |progress| progress.to_string()) }{ "…" }</span>
            <Button label="Cancel" test_id="cancel" {onclick} />
            <progress max="100" aria-label="Progress" value={done} />
        </div>
    }
}
