//! What is wrong or doubtful in a course file.

use thiserror::Error;

#[derive(Debug, Error, PartialEq)]
#[error("{line}:1: {message}")]
pub(crate) struct Problem {
    pub line: usize,
    message: String,
}

pub type Read<Value = ()> = Result<Value, Problem>;

pub fn refuse<Value>(line: usize, message: impl ToString) -> Read<Value> {
    Err(Problem { line, message: message.to_string() })
}

pub fn warning(line: usize, message: impl std::fmt::Display) -> Problem {
    Problem { line, message: format!("warning: {message}") }
}

/// Finds the line, from 1, of any byte of a text.
pub struct Lines(Vec<usize>);

impl Lines {
    pub fn of(text: &str) -> Self {
        Self(text.match_indices('\n').map(|found| found.0).collect())
    }

    pub fn at(&self, byte: usize) -> usize {
        1 + self.0.partition_point(|&end| end < byte)
    }
}

/// Each line with its line end, and the byte at which it starts.
pub fn lines_with_starts(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split_inclusive('\n').scan(0, |end, line| {
        *end += line.len();
        Some((*end - line.len(), line))
    })
}
