//! The question before a text that is no CNF is replaced by its clauses.

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::Button;
use crate::app::state::Action;
use crate::document::Edit;

#[derive(Properties, PartialEq)]
pub struct RewriteOfferProps {
    pub edit: Edit,
}

#[component]
pub fn RewriteOffer(RewriteOfferProps { edit }: &RewriteOfferProps) -> Html {
    let dispatch = use_dispatch();
    let (reason, label) = match edit {
        Edit::Rearrange(..) => ("Its clauses in these orders would have", "Replace it"),
        _ => ("This edit changes the clauses, so it would have", "Replace and edit"),
    };
    html! {
        <div class="stack">
            <p>{ format!("The pictures show the CNF that your text converts to. {reason} to take the place of your text.") }</p>
            <p class="small">{ "The CNF has as many models as your text. Its helpers become ordinary variables, and without weights MaxSAT then counts its clauses and not your rules. Undo brings your text back." }</p>
            <div class="row">
                <Button label="Keep my text" onclick={dispatch.on(Action::Dialog(None))} />
                <Button class="primary" {label} onclick={dispatch.on(Action::AllowRewrite)} />
            </div>
        </div>
    }
}
