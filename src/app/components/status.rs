//! What the workers are doing, with Cancel, and the way back after a stop.

use yew::prelude::*;

use super::button::Button;
use crate::app::browser::{Dispatch, use_dispatch};
use crate::app::state::{Action, Activity, State, Urgency, Want};
use crate::figure::Shared;
use crate::job::Ending;

#[derive(Properties, PartialEq)]
pub struct JobStatusProps {
    pub state: Shared<State>,
}

/// The one component that is redrawn for a job's progress.
#[component]
pub fn JobStatus(JobStatusProps { state }: &JobStatusProps) -> Html {
    let dispatch = use_dispatch();
    let redraw = use_force_update();
    dispatch.on_progress(Callback::from(move |()| redraw.force_update()));
    let pending = state.pending();
    if let Some(want) = pending.iter().find(|want| want.urgency < Urgency::Idle) {
        return busy(want, &dispatch);
    }
    let Some((want, ending)) = state.stopped().into_iter().next() else { return Html::default() };
    let text = match (want.activity, ending) {
        (Activity::Reading, Ending::Failed(reason)) => format!("The text was not read. {reason}"),
        (Activity::Reading, _) => "The text was not read.".into(),
        (Activity::Solving, Ending::Failed(reason)) => format!("An answer was not found. {reason}"),
        (_, Ending::Failed(reason)) => format!("Not all could be worked out. {reason}"),
        _ => "Cancelled.".into(),
    };
    html! {
        <div class="status stopped" role="status"><span>{ text }</span><Button label="Run again" onclick={dispatch.on(Action::RunAgain)} /></div>
    }
}

fn busy(want: &Want, dispatch: &Dispatch) -> Html {
    let progress = dispatch.progress(&want.request);
    let doing = match want.activity {
        Activity::Searching => "Searching for an order",
        Activity::Reading => "Reading",
        Activity::Working => "Working",
        Activity::Solving => "Solving",
    };
    let fraction = progress.and_then(|progress| progress.fraction);
    let done = fraction.map(|fraction| ((100.0 * fraction) as u32).to_string());
    html! {
        <div class="status busy">
            <span>{ progress.map_or(doing.to_owned(), |progress| progress.to_string()) }{ "…" }</span>
            <Button label="Cancel" test_id="cancel" onclick={dispatch.on(Action::Cancel)} />
            <progress max="100" aria-label="Progress" value={done} />
        </div>
    }
}
