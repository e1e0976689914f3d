//! The page's address, and links to other screens of it.

use wasm_bindgen::JsValue;

use super::globals::window;
use crate::app::tab::{Address, fragment};
use crate::work::Snapshot;

/// The page's address without its `#` part.
pub fn page() -> String {
    window().location().href().unwrap_or_default().split('#').next().unwrap_or_default().to_owned()
}

/// The link that opens a snapshot, unless it would be too long to use.
pub fn link_to(snapshot: &Snapshot) -> Option<String> {
    Some(page() + &fragment(snapshot)?)
}

/// The browser's current history entry.
pub(super) fn current() -> Address {
    let state = window().history().and_then(|history| history.state());
    Address {
        fragment: window().location().hash().unwrap_or_default(),
        draft: state.ok().and_then(|state| state.as_string()),
    }
}

/// Writes a history entry, and returns whether the browser took it.
pub(super) fn write(Address { fragment, draft }: &Address, is_new_entry: bool) -> bool {
    let state = JsValue::from(draft.as_deref());
    let outcome = window().history().and_then(|history| match is_new_entry {
        true => history.push_state_with_url(&state, "", Some(fragment)),
        false => history.replace_state_with_url(&state, "", Some(fragment)),
    });
    // Some browsers throw when they throttle, and others just ignore the call.
    outcome.is_ok() && window().location().hash().is_ok_and(|hash| hash == *fragment)
}
