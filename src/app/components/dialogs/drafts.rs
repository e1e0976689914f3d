//! The work that this browser has kept.

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::app::browser::globals::window;
use crate::app::browser::use_dispatch;
use crate::app::browser::{platform, storage};
use crate::app::components::button::{Button, IconButton};
use crate::app::components::icons;
use crate::app::tab::Draft;

#[derive(Properties, PartialEq)]
struct DraftRowProps {
    draft: Draft,
    on_delete: Callback<()>,
}

#[component]
fn DraftRow(DraftRowProps { draft, on_delete }: &DraftRowProps) -> Html {
    let dispatch = use_dispatch();
    let to_open = draft.clone();
    let to_delete = draft.clone();
    let on_delete = on_delete.clone();
    let delete = move |_| {
        let draft = to_delete.clone();
        let on_delete = on_delete.clone();
        if window().confirm_with_message("Delete this draft for good?").unwrap_or(false) {
            spawn_local(async move {
                storage::delete(draft).await;
                on_delete.emit(());
            });
        }
    };
    let label = if draft.title.is_empty() { "(empty)".to_owned() } else { draft.title.clone() };
    html! {
        <li>
            <Button class="draft" {label} onclick={move |_| dispatch.open_draft(to_open.clone())} />
            <span class="muted">{ platform::format_time(draft.time as f64) }</span>
            <IconButton icon={icons::TRASH} label="Delete" onclick={delete} />
        </li>
    }
}

#[component]
pub fn Drafts() -> Html {
    let redraw = use_force_update();
    let is_persistent = use_state_eq(|| false);
    let set_persistent = is_persistent.setter();
    use_effect_with((), move |()| {
        spawn_local(async move { set_persistent.set(platform::is_persistent().await.is_truthy()) })
    });
    let all = use_dispatch().drafts();
    let on_delete = Callback::from(move |()| redraw.force_update());
    html! {
        <div class="stack">
            <p class="muted">{ "What you type, change or open from a file is kept in this browser. Links, examples and other tabs never overwrite it." }</p>
            if *is_persistent {
                <p class="remark" data-testid="persistence">{ "This browser has agreed to keep the drafts until you clear its data." }</p>
            } else {
                <p class="remark warning" data-testid="persistence">
                    { "The page asks the browser to keep drafts for good, but this one has not agreed. It may delete them: Safari does after seven days of use without a visit here. Save what matters as a file or a link." }
                </p>
            }
            if all.is_empty() {
                <p>{ "No drafts yet." }</p>
            } else {
                <ul class="drafts">
                    for draft in all {
                        <DraftRow {draft} on_delete={&on_delete} />
                    }
                </ul>
            }
        </div>
    }
}
