//! The browser's two stores: localStorage for the drafts, and IndexedDB for their long texts.

use web_sys::Storage;

use super::globals::window;
use super::platform;
use crate::app::tab::{Draft, Visit};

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

/// Deletes a draft for good.
pub async fn delete(draft: Draft) {
    _ = local().map(|storage| storage.remove_item(&Draft::key(&draft.id)));
    if draft.has_long_text() {
        _ = platform::store_long_text(&draft.id, None).await;
    }
}
