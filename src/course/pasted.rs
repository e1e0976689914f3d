//! Finds links in text that mail programs have wrapped, quoted and encoded.
//!
//! Nothing shows where a wrapped link ends. But DEFLATE marks its own end, so the words after a link
//! can be taken along with it.

use crate::link::{self, LinkError};
use crate::work::Snapshot;

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Unreadable {
    #[error("This link {0}.")]
    Link(#[from] LinkError),
    #[error(
        "This address points to a draft in its sender's browser. Ask for the link from “Hand in”."
    )]
    Draft,
}

/// One entry for each link, in their order.
pub fn links_in(pasted: &str) -> Vec<Result<Snapshot, Unreadable>> {
    let is_wrapping = |c: char| c.is_whitespace() || ">|\u{ad}\u{200b}".contains(c);
    let joined = pasted.replace(is_wrapping, "");
    // Services that check links put them, percent-encoded, into one of their own.
    let decoded = joined.replace("%23", "#").replace("%3D", "=").replace("%3d", "=");
    decoded.split('#').skip(1).filter_map(link_at).collect()
}

/// `rest` follows a `#`.
fn link_at(rest: &str) -> Option<Result<Snapshot, Unreadable>> {
    let is_data = |c: char| c.is_ascii_alphanumeric() || "-_=".contains(c);
    let written = rest.split(|c| !is_data(c)).next().filter(|written| written.contains('='))?;
    if written.starts_with("draft=") {
        return Some(Err(Unreadable::Draft));
    }
    // Quoted-printable ends each line with `=`, wherever that falls, and writes the sign itself as `=3D`.
    let signless = written.replace('=', "");
    let (version, data) = signless.strip_prefix('v')?.split_at_checked(1)?;
    version.parse::<u8>().ok()?;
    let open = |data: &str| {
        // Base64 is decoded in groups of four.
        let padding = "A".repeat(data.len().next_multiple_of(4) - data.len());
        link::decode(&format!("v{version}={data}{padding}"))
    };
    let as_quoted = |error| data.strip_prefix("3D").map_or(Err(error), open);
    Some(open(data).or_else(as_quoted).map_err(Unreadable::from))
}
