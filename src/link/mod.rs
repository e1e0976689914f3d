//! A snapshot as a link and as a saved file.

mod settings;
#[cfg(test)]
mod tests;
mod v1;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use percent_encoding::percent_decode_str;
use serde::{Deserialize, Serialize};
pub(crate) use settings::Settings;
use thiserror::Error;

use crate::work::{Course, Snapshot};

const VERSION: u32 = 1;
/// Longer links are cut short or refused by some browsers, and by most mail and chat programs.
pub(crate) const PRACTICAL_LENGTH: usize = 60_000;
pub(crate) const INFLATED_BYTES: usize = 16 << 20;

#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
pub(crate) enum LinkError {
    #[error("is damaged or cut short")]
    Damaged,
    #[error("was made by a newer version of kinterval (format {0})")]
    Newer(u32),
    #[error("holds more than the {} MiB that a link may", INFLATED_BYTES >> 20)]
    TooLarge,
}

/// The JSON of both forms.
#[derive(Serialize, Deserialize)]
struct Envelope {
    /// The format's version. A link has it in front instead.
    #[serde(skip_serializing_if = "Option::is_none")]
    kinterval: Option<u32>,
    work: v1::Work,
    #[serde(default)]
    screen: v1::Screen,
    /// DEFLATE has no checksum, and a damaged link must not open as another formula.
    #[serde(skip_serializing_if = "Option::is_none")]
    adler: Option<u32>,
}

impl Envelope {
    fn json(snapshot: &Snapshot, kinterval: Option<u32>, adler: Option<u32>) -> String {
        let (work, screen) = v1::stored_snapshot(snapshot);
        serde_json::to_string(&Self { kinterval, work, screen, adler })
            .expect("the state is plain data")
    }

    fn open(json: &str) -> Result<Snapshot, LinkError> {
        let Self { work, screen, adler, .. } =
            serde_json::from_str(json).map_err(|_| LinkError::Damaged)?;
        let is_intact = |snapshot: &Snapshot| adler.is_none_or(|adler| adler == checksum(snapshot));
        v1::live_snapshot(work, screen).filter(is_intact).ok_or(LinkError::Damaged)
    }
}

fn checksum(Snapshot { bookmark, course, .. }: &Snapshot) -> u32 {
    let mut sum = adler2::Adler32::new();
    sum.write_slice(bookmark.document.source.text.as_bytes());
    for slide in course.iter().flat_map(|course| &course.slides) {
        sum.write_slice(slide.remarks.as_bytes());
        sum.write_slice(slide.source().text.as_bytes());
    }
    sum.checksum()
}

/// The part of a link from its `#` on.
pub(crate) fn encode(snapshot: &Snapshot) -> Result<String, LinkError> {
    let json = Envelope::json(snapshot, None, Some(checksum(snapshot)));
    if json.len() > INFLATED_BYTES {
        return Err(LinkError::TooLarge);
    }
    // The page encodes on its main thread, so long texts get the quicker setting.
    let level = if json.len() < 20_000 { 9 } else { 2 };
    let packed = miniz_oxide::deflate::compress_to_vec(json.as_bytes(), level);
    Ok(format!("#v{VERSION}={}", URL_SAFE_NO_PAD.encode(packed)))
}

/// Reads the part of a link from its `#` on.
pub(crate) fn decode(fragment: &str) -> Result<Snapshot, LinkError> {
    let (form, body) =
        fragment.trim_start_matches('#').split_once('=').ok_or(LinkError::Damaged)?;
    if body.len() > 3 * INFLATED_BYTES {
        return Err(LinkError::TooLarge);
    }
    let body = percent_decode_str(body).decode_utf8().map_err(|_| LinkError::Damaged)?;
    match form.strip_prefix('v').map(str::parse) {
        None if form == "f" && body.len() > INFLATED_BYTES => Err(LinkError::TooLarge),
        None if form == "f" => Ok(Snapshot::of_text(&crate::input::with_unix_line_ends(&body))),
        Some(Ok(VERSION)) => Envelope::open(&inflate(&body)?),
        Some(Ok(version)) if version > VERSION => Err(LinkError::Newer(version)),
        _ => Err(LinkError::Damaged),
    }
}

fn inflate(body: &str) -> Result<String, LinkError> {
    // Mail programs wrap long links, and sentences end right after them.
    let body: String = body.trim_end_matches(['=', '.', ',', ')']).split_whitespace().collect();
    let packed = URL_SAFE_NO_PAD.decode(body).map_err(|_| LinkError::Damaged)?;
    match decompress_to_vec_with_limit(&packed, INFLATED_BYTES) {
        Ok(json) => String::from_utf8(json).map_err(|_| LinkError::Damaged),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(LinkError::TooLarge),
        Err(_) => Err(LinkError::Damaged),
    }
}

/// The state as a saved-work file, which is also what the browser stores.
pub(crate) fn to_saved(snapshot: &Snapshot) -> String {
    Envelope::json(snapshot, Some(VERSION), None)
}

/// `None` if the text is not a saved-work file at all.
pub(crate) fn from_saved(text: &str) -> Option<Result<Snapshot, LinkError>> {
    #[derive(Deserialize)]
    struct Version {
        kinterval: u32,
    }
    let is_saved = text.trim_start().starts_with('{') && text.contains("\"kinterval\"");
    is_saved.then(|| match serde_json::from_str(text) {
        Ok(Version { kinterval: VERSION }) => Envelope::open(text),
        Ok(Version { kinterval }) if kinterval > VERSION => Err(LinkError::Newer(kinterval)),
        _ => Err(LinkError::Damaged),
    })
}

/// A course as the JSON that links have for it.
pub(crate) fn course_to_json(course: &Course) -> String {
    serde_json::to_string(&v1::Course::of(course)).expect("the state is plain data")
}

/// The course that [`course_to_json`] has written.
pub(crate) fn course_from_json(json: &str) -> Result<Course, serde_json::Error> {
    serde_json::from_str(json).map(v1::Course::live)
}
