//! `c MUST MULTIPLY BY F`, by which the preprocessor Arjun accounts for what it has removed.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::formula::Multiplier;
use crate::input::text::{Line, Words, integer};
use crate::input::weights::rational;
use crate::input::{Diagnostic, Problem, limits};

const KEYWORDS: [&str; 3] = ["MUST", "MULTIPLY", "BY"];

/// `None` for any other comment.
pub fn read(line: Line, mut words: Words) -> Result<Option<Multiplier>, Diagnostic> {
    if !KEYWORDS
        .iter()
        .all(|keyword| words.next().is_some_and(|word| word.eq_ignore_ascii_case(keyword)))
    {
        return Ok(None);
    }
    let written = words.next().filter(|_| words.all(|word| integer(word) == Some(0)));
    let multiplier = written
        .and_then(|written| Some(Multiplier { value: factor(written)?, written: written.into() }));
    multiplier.map(Some).ok_or_else(|| Problem::NotAMultiplier.at(line.whole()))
}

fn factor(word: &str) -> Option<BigRational> {
    if let Some(exponent) = word.strip_prefix("2**").or(word.strip_prefix("2^")) {
        let exponent =
            exponent.parse::<usize>().ok().filter(|&exponent| exponent <= limits::VARIABLES)?;
        return Some((BigInt::from(1) << exponent).into());
    }
    let whole = (word.len() <= limits::MULTIPLIER_DIGITS).then(|| word.parse::<BigInt>().ok())?;
    whole.map(BigRational::from).or_else(|| rational(word))
}
