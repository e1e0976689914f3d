//! The project's own proofs, from the same Markdown as its manual.

use yew::prelude::*;

use crate::app::browser::jobs::JobView;
use crate::app::components::button::Segments;
use crate::app::components::course::Markup;
use crate::app::components::stage::{Layout, Stage};
use crate::app::state::{ScreenChange, use_dispatch};
use crate::link::Proof;

#[derive(Properties, PartialEq)]
pub struct ProofsViewProps {
    pub proof: Proof,
    pub job: JobView,
}

#[component]
pub fn ProofsView(ProofsViewProps { proof, job }: &ProofsViewProps) -> Html {
    let dispatch = use_dispatch();
    let options =
        vec![(Proof::OneSide, "One side ordered"), (Proof::Hardness, "The repaired reduction")];
    html! {
        <Stage layout={Layout::Alone}>
            // Keyed, so that another proof is read from its top.
            <article key={*proof as usize} class="prose markup document proof" tabindex="0" data-testid="proof">
                <Segments<Proof> label="Proof" {options} chosen={*proof} on_choose={dispatch.callback(ScreenChange::Proof)} />
                if let Some(nodes) = job.current().and_then(|replies| replies.document.as_ref()) {
                    <Markup nodes={nodes.to_vec()} is_document=true />
                } else {
                    <p class="muted">{ if job.is_running() { "Loading…" } else { "Stopped" } }</p>
                }
            </article>
        </Stage>
    }
}
