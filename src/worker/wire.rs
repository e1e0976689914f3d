//! Messages between the page and a worker.
//!
//! A request or reply rides inside as bytes: an analysis has millions of small numbers, and one
//! JavaScript value for each would take seconds.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Signal {
    /// The worker has loaded.
    Ready,
    /// A request, or one of its replies.
    Content,
    /// The job has no more replies.
    Done,
    /// The worker is about to crash; the content is the reason.
    Panic,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Envelope {
    pub job: u32,
    pub signal: Signal,
    #[serde(with = "serde_bytes")]
    content: Vec<u8>,
}

impl Envelope {
    pub fn seal(job: u32, signal: Signal, content: &impl Serialize) -> JsValue {
        let content = postcard::to_allocvec(content).expect("messages are plain data");
        serde_wasm_bindgen::to_value(&Self { job, signal, content })
            .expect("an envelope is plain data")
    }

    pub fn receive(message: JsValue) -> Option<Self> {
        serde_wasm_bindgen::from_value(message).ok()
    }

    pub fn content<T: DeserializeOwned>(&self) -> Option<T> {
        postcard::from_bytes(&self.content).ok()
    }
}
