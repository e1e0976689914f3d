//! The project's own proofs, from the same Markdown as its manual.

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::Segments;
use crate::app::components::course::Markup;
use crate::app::components::stage::{Layout, Stage};
use crate::app::state::Action;
use crate::course::markup;
use crate::view::ViewId;
use crate::view::views::pages::Proof;

/// The actions that open one of the proofs.
pub fn open_proof(proof: Proof) -> Vec<Action> {
    vec![Action::send(proof), ViewId::Proofs.into()]
}

#[derive(Properties, PartialEq)]
pub struct ProofsViewProps {
    pub proof: Proof,
}

#[component]
pub fn ProofsView(ProofsViewProps { proof }: &ProofsViewProps) -> Html {
    let dispatch = use_dispatch();
    let source = match proof {
        Proof::OneSide => include_str!("../../../docs/one-side.md"),
        Proof::Hardness => include_str!("../../../docs/hardness.md"),
    };
    let options =
        vec![(Proof::OneSide, "One side ordered"), (Proof::Hardness, "The repaired reduction")];
    html! {
        <Stage layout={Layout::Alone}>
            // Keyed, so that another proof is read from its top.
            <article key={*proof as usize} class="prose markup document proof" tabindex="0" data-testid="proof">
                <Segments<Proof> label="Proof" {options} chosen={*proof} on_choose={dispatch.callback(|proof: Proof| Action::send(proof))} />
                <Markup nodes={markup(source)} is_document=true />
            </article>
        </Stage>
    }
}
