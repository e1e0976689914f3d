//! The worker's end of the wire.

use std::cell::RefCell;

use wasm_bindgen::prelude::*;
use web_sys::DedicatedWorkerGlobalScope;

use super::protocol::Request;
use super::server::Server;
use super::wire::{Envelope, Signal};

thread_local! {
    static SERVER: RefCell<Server> = RefCell::default();
}

fn post(message: &JsValue) {
    // If the page is gone, nobody is waiting.
    _ = js_sys::global().unchecked_into::<DedicatedWorkerGlobalScope>().post_message(message);
}

/// Starts the worker.
pub fn run() {
    std::panic::set_hook(Box::new(|panic| {
        post(&Envelope::seal(0, Signal::Panic, &panic.to_string()))
    }));
    post(&Envelope::seal(0, Signal::Ready, &()));
}

/// Carries out one request.
#[wasm_bindgen(js_name = handleMessage)]
pub fn handle_message(message: JsValue) {
    let envelope = Envelope::receive(message).expect("the page sends envelopes");
    let (job, request): (_, Request) =
        (envelope.job, envelope.content().expect("the page sends requests"));
    drop(envelope);
    SERVER.with_borrow_mut(|server| {
        server.serve(request, &mut |reply| post(&Envelope::seal(job, Signal::Content, &reply)));
    });
    post(&Envelope::seal(job, Signal::Done, &()));
}
