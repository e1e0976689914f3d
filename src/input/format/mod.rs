//! The format that a text announces. Such a text is never read as another, whatever the user has chosen.

mod foreign;

use super::graph::Announced;
use super::{Diagnostic, Options};

/// The graph format that the text announces, or an error if it is one that kinterval does not read.
pub fn announced(text: &str, options: &Options) -> Result<Option<Announced>, Diagnostic> {
    if let Some(format) = Announced::by(text, options) {
        return Ok(Some(format));
    }
    foreign::refuse(text).map(|()| None)
}
