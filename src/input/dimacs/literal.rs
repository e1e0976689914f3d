//! A literal as a signed number.

use crate::input::text::{Line, integer};
use crate::input::{Diagnostic, Problem, limits};

/// The literal that `word` spells, or 0.
#[inline]
pub fn literal_number(line: Line, word: &str) -> Result<i32, Diagnostic> {
    match integer(word) {
        Some(number) if number.unsigned_abs() <= limits::VARIABLES as u128 => Ok(number as i32),
        Some(_) => {
            Err(Problem::OverLimit { limit: limits::VARIABLES, what: "variables" }
                .at(line.place(word)))
        }
        None => Err(Problem::NotALiteral(word).at(line.place(word))),
    }
}
