//! The question before a text that is no CNF is replaced by its clauses.

use yew::prelude::*;

use crate::app::components::button::Button;
use crate::app::state::{Action, Rewrite, use_dispatch};

#[derive(Properties, PartialEq)]
pub struct RewriteOfferProps {
    pub rewrite: Rewrite,
}

#[component]
pub fn RewriteOffer(RewriteOfferProps { rewrite }: &RewriteOfferProps) -> Html {
    let dispatch = use_dispatch();
    let (reason, label) = match rewrite {
        Rewrite::Edit(_) => ("This edit changes the clauses, so it would have", "Replace and edit"),
        Rewrite::Search(_) => ("A better order of the clauses would have", "Search and replace"),
    };
    html! {
        <div class="stack">
            <p>{ format!("The pictures show the CNF that your text converts to. {reason} to take the place of your text.") }</p>
            <p class="small">{ "The CNF has as many models as your text. Its helpers become ordinary variables, and without weights MaxSAT then counts its clauses and not your rules. Undo brings your text back." }</p>
            <div class="row">
                <Button label="Keep my text" onclick={dispatch.on(Action::Dialog(None))} />
                <Button class="primary" {label} onclick={dispatch.on(Action::Rewrite(rewrite.clone()))} />
            </div>
        </div>
    }
}
