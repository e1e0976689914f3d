//! Jobs that bring a text to the page: from a file, or from the generator.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use crate::figure::Shared;
use crate::gallery::Recipe;
use crate::input::{Notation, file_text, write};
use crate::job::{Context, Job};
use crate::work::{Course, Snapshot};
use crate::{course, link};

const MOST_WARNINGS: usize = 4;

/// Unpacks and decodes a file. The error is a sentence that names the file and the place.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct OpenFile {
    pub name: String,
    pub bytes: Shared<ByteBuf>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Opened {
    pub text: Rc<str>,
    /// For a course or saved work: all but the text, as a saved-work file.
    pub saved: Option<String>,
    pub warning: Option<String>,
}

impl OpenFile {
    fn open(&self) -> Result<Opened, String> {
        let name = &self.name;
        let (text, warning) = file_text(&self.bytes).map_err(|error| format!("{name}:{error}"))?;
        let mut warnings = Vec::from_iter(warning.map(|warning| warning.to_string()));
        let saved = if course::is_course(name, &text) {
            let (course, doubts) =
                course::read(&text).map_err(|error| format!("{name}:{error}"))?;
            warnings.extend(doubts.iter().map(ToString::to_string));
            Some(Ok(Snapshot::of_course(&Rc::new(Course { file: Some(name.clone()), ..course }))))
        } else {
            link::from_saved(&text)
        };
        let warning = summary(name, &warnings);
        let Some(saved) = saved else {
            return Ok(Opened { text: text.into(), saved: None, warning });
        };
        let mut snapshot = saved.map_err(|error| format!("{name} {error}."))?;
        let text = std::mem::take(&mut snapshot.bookmark.document.source.text);
        Ok(Opened { text, saved: Some(link::to_saved(&snapshot)), warning })
    }
}

impl Job for OpenFile {
    type Output = Result<Opened, String>;

    fn run(&self, _: &Context, _: &dyn Fn(Self::Output)) -> Option<Self::Output> {
        Some(self.open())
    }
}

/// The first few warnings, one a line.
fn summary(name: &str, warnings: &[String]) -> Option<String> {
    let (shown, rest) = warnings.split_at(warnings.len().min(MOST_WARNINGS));
    let more = (!rest.is_empty()).then(|| format!("`kinterval link` lists {} more.", rest.len()));
    let lines: Vec<_> = shown.iter().map(|it| format!("{name}:{it}")).chain(more).collect();
    (!lines.is_empty()).then(|| lines.join("\n"))
}

/// Writes the text of a generated formula.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Generate(pub Recipe);

impl Job for Generate {
    type Output = Rc<str>;

    fn run(&self, _: &Context, _: &dyn Fn(Self::Output)) -> Option<Self::Output> {
        Some(write(&self.0.build(), Notation::Dimacs).into())
    }
}
