//! Messages between the page and a worker.
//!
//! A job or an output rides inside as bytes: an analysis has millions of small numbers, and one
//! JavaScript value for each would take seconds.

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::JsValue;

/// The value as `postMessage` takes it.
pub(crate) fn to_message(value: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(value).expect("messages are plain data")
}

/// The value that [`to_message`] has made a message of.
pub(crate) fn from_message<T: DeserializeOwned>(message: JsValue) -> Option<T> {
    serde_wasm_bindgen::from_value(message).ok()
}
