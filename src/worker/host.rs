//! The worker's end of the wire.

use wasm_bindgen::prelude::*;
use web_sys::DedicatedWorkerGlobalScope;

use super::server::{Assignment, Server, WorkerEvent};
use super::wire::{from_message, to_message};
use crate::course;
use crate::handout::{self, Place};

thread_local! {
    static SERVER: Server = Server::default();
}

fn post(event: WorkerEvent) {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    // If the page is gone, nobody is waiting.
    _ = scope.post_message(&to_message(&event));
}

/// Starts the worker.
pub fn run() {
    std::panic::set_hook(Box::new(|panic| {
        let message = panic.payload_as_str().unwrap_or("no message");
        post(WorkerEvent::Failed(format!("The solver hit a bug and stopped: {message}")));
    }));
    post(WorkerEvent::Ready);
}

/// Runs one job.
#[wasm_bindgen(js_name = handleMessage)]
pub fn handle_message(message: JsValue) {
    let assignment: Assignment = from_message(message).expect("the page sends assignments");
    #[cfg(target_arch = "wasm32")]
    super::memory::limit_to(assignment.most_memory);
    SERVER.with(|server| server.serve(assignment, &post));
}

/// Writes a course file as the body of a page of its own. The site's build calls this for the article.
#[wasm_bindgen(js_name = renderArticle)]
pub fn render_article(text: &str) -> Result<String, JsError> {
    let (course, warnings) = course::read(text)?;
    match warnings.into_iter().next() {
        Some(warning) => Err(warning.into()),
        None => Ok(handout::page(&course, Place::OwnPage)),
    }
}
