//! The browser's stores: localStorage for the drafts, and IndexedDB for long texts.

use web_sys::Storage;

use super::globals::window;
use super::platform;
use crate::app::tab::{Draft, Unstored, Visit};

/// The localStorage, unless it is blocked.
pub(super) fn local() -> Option<Storage> {
    window().local_storage().ok().flatten()
}

/// The visit with its draft's long text, if it has one and that can be read.
pub(super) async fn with_long_text(mut visit: Visit) -> Visit {
    if let Some(draft) = visit.draft.as_ref().filter(|draft| draft.has_long_text()) {
        let text = platform::load_long_text(&draft.id).await.ok();
        visit.long_text = text.and_then(|text| text.as_string()).map(Into::into);
    }
    visit
}

/// The key of the students' pasted links, in sessionStorage and among the long texts.
const PASTED_LINKS: &str = "marks";

/// Stores the pasted links. IndexedDB takes a moment, so the tab has a copy for a reload right now.
pub async fn store_pasted_links(text: String) -> Result<(), Unstored> {
    let session = window().session_storage().ok().flatten();
    if let Some(session) = session.filter(|it| it.set_item(PASTED_LINKS, &text).is_err()) {
        _ = session.remove_item(PASTED_LINKS);
    }
    platform::store_long_text(PASTED_LINKS, Some(text)).await.map_err(|_| Unstored)
}

/// The links that were last pasted in this tab, or else in any.
pub async fn pasted_links() -> Option<String> {
    let session = window().session_storage().ok().flatten();
    match session.and_then(|it| it.get_item(PASTED_LINKS).ok().flatten()) {
        Some(text) => Some(text),
        None => platform::load_long_text(PASTED_LINKS).await.ok()?.as_string(),
    }
}

/// Deletes a draft for good.
pub async fn delete(draft: Draft) {
    _ = local().map(|storage| storage.remove_item(&Draft::key(&draft.id)));
    if draft.has_long_text() {
        _ = platform::store_long_text(&draft.id, None).await;
    }
}
