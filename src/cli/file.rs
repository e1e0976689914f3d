//! Reads the command's file and reports what was assumed about it.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::time::Instant;

use super::arguments::Input;
use super::import::{AsGraph, advice};
use super::{Failure, status};
use crate::input::{self, Diagnostic, Dialect, Hint, KeptRules, Options, Place, Reading, limits};

pub struct InputFile {
    pub name: String,
    pub text: String,
    pub reading: Reading,
    pub opened_at: Instant,
}

/// `preferred` is the guess for lines of numbers with neither a header nor a telling file name.
pub fn read(
    input: &Input,
    preferred: Dialect,
    kept_rules: KeptRules,
) -> Result<InputFile, Failure> {
    open(input)?.parse(preferred, input.graph, kept_rules)
}

pub struct TextFile {
    pub name: String,
    pub text: String,
    opened_at: Instant,
}

pub fn open(input: &Input) -> Result<TextFile, Failure> {
    open_path(&input.file)
}

pub fn open_path(file: &Path) -> Result<TextFile, Failure> {
    let name = file.display().to_string();
    let size =
        file.metadata().map_or(0, |metadata| usize::try_from(metadata.len()).unwrap_or(usize::MAX));
    limits::check(size, limits::TEXT_BYTES, "bytes", Place::START)
        .map_err(|error| refusal(&name, &error))?;
    TextFile::read(name, stream(file)?)
}

/// Standard input for `-`.
pub fn stream(file: &Path) -> Result<Box<dyn Read + Send>, Failure> {
    if file == "-" {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(file).map_err(|error| unreadable(file.display(), &error))?))
}

pub fn unreadable(name: impl Display, error: &io::Error) -> Failure {
    Failure::Input(format!("{name}: {error}"))
}

impl TextFile {
    pub fn read(name: String, stream: impl Read) -> Result<Self, Failure> {
        let (mut bytes, opened_at) = (Vec::new(), Instant::now());
        let outcome = stream.take(limits::TEXT_BYTES as u64 + 1).read_to_end(&mut bytes);
        outcome.map_err(|error| unreadable(&name, &error))?;
        let (text, encoding) = input::file_text(&bytes).map_err(|error| refusal(&name, &error))?;
        encoding.iter().for_each(|warning| warn(&name, warning));
        Ok(Self { name, text, opened_at })
    }

    pub fn parse(
        self,
        preferred: Dialect,
        graph: AsGraph,
        kept_rules: KeptRules,
    ) -> Result<InputFile, Failure> {
        let Self { name, text, opened_at } = self;
        let options = Options {
            hint: Dialect::from_file_name(&name).map_or(Hint::Prefer(preferred), Hint::Known),
            kept_rules,
            ..graph.options(&name)
        };
        let reading = input::parse_with(&text, &options).map_err(|error| refusal(&name, &error))?;
        reading.warnings.iter().for_each(|warning| warn(&name, warning));
        if let Some(flag) = graph.graph_flag().filter(|_| reading.graph.is_none()) {
            return Err(Failure::Usage(format!(
                "{flag} is for graphs, and {name} was read as a formula; see --as"
            )));
        }
        if let Some(flag) = reading.preview.as_ref().and_then(|it| graph.idle_flag(&it.readings)) {
            status::tell(&format_args!("{name}: warning: {flag} has no effect on this table"));
        }
        Ok(InputFile { name, text, reading, opened_at })
    }
}

fn warn(name: &str, warning: &Diagnostic) {
    let (line, column, message) = (warning.line(), warning.column(), warning.message());
    status::tell(&format_args!("{name}:{line}:{column}: warning: {message}{}", advice(warning)));
}

pub fn refusal(name: &str, error: &Diagnostic) -> Failure {
    Failure::Input(format!("{name}:{error}{}", advice(error)))
}
