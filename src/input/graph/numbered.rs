//! What the formats share whose vertices are numbers within declared sizes.

use std::ops::RangeInclusive;

use crate::input::text::{Line, integer};
use crate::input::{Diagnostic, Problem, limits};

/// A declared number of vertices.
pub fn size(line: Line, word: &str) -> Result<usize, Diagnostic> {
    let size = number(line, word, 0..=usize::MAX)?;
    limits::check(size, limits::DECLARED_VERTICES, "vertices on a side", line.place(word))?;
    Ok(size)
}

pub fn number(line: Line, word: &str, range: RangeInclusive<usize>) -> Result<usize, Diagnostic> {
    let number = integer(word).and_then(|number| usize::try_from(number).ok());
    number.filter(|number| range.contains(number)).ok_or_else(|| {
        let last = limits::LITERALS.min(*range.end());
        Problem::OutsideSizes(word, *range.start(), last).at(line.place(word))
    })
}
