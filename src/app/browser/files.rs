//! Files in and out, and the clipboard.

use js_sys::Uint8Array;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;

use super::dispatch::Dispatch;
use super::{address, platform};
use crate::app::state::{Action, Dialog};
use crate::course::for_others;
use crate::figure::Shared;
use crate::input::limits;
use crate::link;
use crate::worker::OpenFile;

/// Opens a formula, a course or saved work.
pub fn open_file(file: File, dispatch: Dispatch) {
    spawn_local(async move {
        let name = file.name();
        if file.size() > limits::TEXT_BYTES as f64 {
            return dispatch.send(Action::warn(format!(
                "{name} is over the limit of {} MiB.",
                limits::TEXT_BYTES >> 20
            )));
        }
        dispatch.send(match platform::read_file(&file).await {
            Ok(bytes) => {
                let bytes = Shared::new(bytes.unchecked_into::<Uint8Array>().to_vec().into());
                Action::OpenFile(OpenFile { name, bytes })
            }
            Err(_) => Action::warn(format!("{name} could not be read.")),
        });
    });
}

/// Saves a text as a file that is named after the opened one.
pub fn save_text(dispatch: &Dispatch, ending: &str, text: &str) {
    platform::download(
        &format!("{}{ending}", dispatch.state().document().file_stem()),
        "text/plain",
        text.as_bytes(),
    );
}

/// Copies the link that shows this screen to others. A course that is too large for one is saved as
/// the students' file instead.
pub fn copy_link(dispatch: &Dispatch) {
    let shared = for_others(dispatch.state().snapshot());
    match (address::link_to(&shared), &shared.course) {
        (Some(link), _) => copy_to_clipboard(link, Dialog::Share, dispatch.clone()),
        (None, Some(course)) => {
            let name = format!("{}.kinterval.json", course.name());
            platform::download(&name, "text/plain", link::to_saved(&shared).as_bytes());
            dispatch.send(Action::warn("This course is too large for a link, so it was saved as a file for students. They open it here."));
        }
        (None, None) => dispatch.send(Action::Dialog(Some(Dialog::Share))),
    }
}

/// Copies a text. If the browser refuses, the `fallback` dialog shows it.
pub fn copy_to_clipboard(text: String, fallback: Dialog, dispatch: Dispatch) {
    spawn_local(async move {
        if platform::copy_text(&text).await.is_ok() {
            return dispatch.send(Action::tell("Copied."));
        }
        dispatch.send(Action::Dialog(Some(fallback)));
        dispatch.send(Action::tell(
            "The browser refused the clipboard. Select the text here and copy it yourself.",
        ));
    });
}

/// Opens the article's course file, as the lecturer's own.
pub fn open_article(dispatch: Dispatch) {
    spawn_local(async move {
        match platform::fetch_article().await {
            Ok(file) => open_file(file.unchecked_into(), dispatch),
            Err(_) => dispatch
                .send(Action::warn("The article could not be loaded. Check the connection.")),
        }
    });
}
