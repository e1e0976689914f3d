//! A message about the input, with its place and the fixes that it offers.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use thiserror::Error;

use crate::input::doubt::Doubt;
use crate::input::options::GraphForm;
use crate::input::text::{Place, offset_in, with_unix_line_ends};

/// An error or a warning about the input. It displays as `LINE:COLUMN: message`.
#[derive(Clone, Debug, Error, PartialEq, Eq, Serialize, Deserialize)]
#[error("{}:{}: {message}", place.line, place.column)]
pub struct Diagnostic {
    pub(crate) place: Place,
    pub(in crate::input) message: String,
    /// Another way to read the text.
    #[serde(default)]
    pub(crate) other_reading: Option<(Doubt, bool)>,
    /// The kind of graph that the text could be read as instead.
    #[serde(default)]
    pub(crate) as_graph: Option<GraphForm>,
    /// Changes to the text that would settle the matter, each on its own.
    #[serde(default)]
    pub(crate) fixes: Vec<Fix>,
    #[serde(default)]
    pub(crate) is_over_limit: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Fix {
    pub label: String,
    /// Ascending and apart, in bytes of the text with Unix line ends.
    pub(in crate::input) edits: Vec<(Range<usize>, String)>,
}

impl Fix {
    /// Replaces each of these parts of `text`.
    pub(in crate::input) fn replacing<'text>(
        text: &'text str,
        parts: impl IntoIterator<Item = &'text str>,
        with: &str,
    ) -> Self {
        let edit = |part: &str| {
            let start = offset_in(text, part) as usize;
            (start..start + part.len(), with.to_owned())
        };
        let mut edits: Vec<_> = parts.into_iter().map(edit).collect();
        edits.dedup();
        Self { label: format!("Write {}", with.trim()), edits }
    }

    /// `None` if the edits do not fit, since `text` is no longer the one that was read.
    pub fn apply(&self, text: &str) -> Option<String> {
        let (text, mut fixed, mut kept) = (with_unix_line_ends(text), String::new(), 0);
        for (range, with) in &self.edits {
            fixed.extend([text.get(kept..range.start)?, with]);
            kept = range.end;
        }
        Some(fixed + text.get(kept..)?)
    }
}

impl Diagnostic {
    pub(in crate::input) fn new(place: Place, message: String) -> Self {
        Self {
            place,
            message,
            other_reading: None,
            as_graph: None,
            fixes: Vec::new(),
            is_over_limit: false,
        }
    }

    pub(in crate::input) fn offering(self, doubt: Doubt, is_so: bool) -> Self {
        Self { other_reading: Some((doubt, is_so)), ..self }
    }

    pub(in crate::input) fn offering_graph(self, form: GraphForm) -> Self {
        Self { as_graph: Some(form), ..self }
    }

    pub(in crate::input) fn with_fixes(self, fixes: impl IntoIterator<Item = Fix>) -> Self {
        Self { fixes: fixes.into_iter().collect(), ..self }
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.place.line
    }

    /// The column, in characters from 1.
    pub fn column(&self) -> usize {
        self.place.column
    }

    /// What is wrong, or what was assumed.
    pub fn message(&self) -> &str {
        &self.message
    }
}

/// A piece of the user's text, cut short and made safe for a terminal.
pub(in crate::input) fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let printable = text.chars().take(LONGEST).map(|c| match c {
        '\t' | '\n' => ' ',
        _ if c.is_control() => '\u{fffd}',
        _ => c,
    });
    let ellipsis = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("`{}{ellipsis}`", printable.collect::<String>())
}

/// The end of a message that may have a name to suggest.
pub(super) fn suggesting(nearest: &Option<&str>, otherwise: &str) -> String {
    nearest.map_or(otherwise.into(), |name| format!("; did you mean {}?", quoted(name)))
}
