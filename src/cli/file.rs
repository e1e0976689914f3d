//! Reads the command's file and reports what was assumed about it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::time::Instant;

use super::arguments::Input;
use super::{Failure, status};
use crate::input::{self, Diagnostic, Dialect, Hint, Place, Reading, limits};

pub struct InputFile {
    pub name: String,
    pub text: String,
    pub reading: Reading,
    pub opened_at: Instant,
}

/// `preferred` is the guess for lines of numbers with neither a header nor a telling file name.
pub fn read(input: &Input, preferred: Dialect) -> Result<InputFile, Failure> {
    open(input)?.parse(preferred)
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
    let (name, opened_at) = (file.display().to_string(), Instant::now());
    let size =
        file.metadata().map_or(0, |metadata| usize::try_from(metadata.len()).unwrap_or(usize::MAX));
    limits::check(size, limits::TEXT_BYTES, "bytes", Place::START)
        .map_err(|error| refusal(&name, &error))?;
    let mut bytes = Vec::new();
    let most = limits::TEXT_BYTES as u64 + 1;
    let outcome = match name.as_str() {
        "-" => io::stdin().take(most).read_to_end(&mut bytes),
        _ => File::open(file).and_then(|file| file.take(most).read_to_end(&mut bytes)),
    };
    outcome.map_err(|error| Failure::Input(format!("{name}: {error}")))?;
    let (text, encoding) = input::file_text(&bytes).map_err(|error| refusal(&name, &error))?;
    encoding.iter().for_each(|warning| warn(&name, warning));
    Ok(TextFile { name, text, opened_at })
}

impl TextFile {
    pub fn parse(self, preferred: Dialect) -> Result<InputFile, Failure> {
        let Self { name, text, opened_at } = self;
        let hint = Dialect::from_file_name(&name).map_or(Hint::Prefer(preferred), Hint::Known);
        let reading =
            input::parse_with(&text, &hint.into()).map_err(|error| refusal(&name, &error))?;
        reading.warnings.iter().for_each(|warning| warn(&name, warning));
        Ok(InputFile { name, text, reading, opened_at })
    }
}

fn warn(name: &str, warning: &Diagnostic) {
    status::tell(&format_args!(
        "{name}:{}:{}: warning: {}",
        warning.line(),
        warning.column(),
        warning.message()
    ));
}

pub fn refusal(name: &str, error: &Diagnostic) -> Failure {
    Failure::Input(format!("{name}:{error}"))
}
