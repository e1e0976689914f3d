//! The short pieces at the start of a text: signs of several characters, brackets and weights.

use super::spellings::LONG_SIGNS;
use super::token::{Kind, WrittenWeight};
use crate::input::Problem;
use crate::input::plain::arithmetic::Reader;
use crate::input::text::{is_invisible, narrowed};
use crate::input::weights::{rational, whole_number};

/// How far an index, a weight or an argument of a LaTeX command is looked for.
pub const LONGEST_PART: usize = 64;

/// Up to two tokens with their length in bytes, or a problem with its text.
pub type Lexed<'text> = Result<([Option<Kind>; 2], usize), (Problem<'text>, &'text str)>;

pub fn one(kind: Kind, length: usize) -> Lexed<'static> {
    Ok(([Some(kind), None], length))
}

/// With its length, which typographic forms make longer.
pub fn long_sign(text: &str) -> Option<(Kind, usize)> {
    let first = narrowed(text.chars().next()?);
    LONG_SIGNS.iter().filter(|sign| sign.0.starts_with(first)).find_map(|(sign, kind)| {
        let start = text.chars().take(sign.len());
        start
            .clone()
            .map(narrowed)
            .eq(sign.chars())
            .then(|| (kind.clone(), start.map(char::len_utf8).sum()))
    })
}

/// What stands between `open`, which starts `text`, and `close`; and what follows that.
pub fn enclosed(text: &str, open: char, close: char) -> Option<(&str, &str)> {
    let inside = text.strip_prefix(open)?;
    let (end, _) = inside.char_indices().take(LONGEST_PART).find(|&(_, c)| c == close)?;
    Some((&inside[..end], &inside[end + close.len_utf8()..]))
}

pub fn is_before_colon(rest: &str) -> bool {
    rest.trim_start_matches(|c: char| c.is_whitespace() || is_invisible(c)).starts_with([':', '：'])
}

/// Only before a colon: elsewhere `[3]` is a clause or an index.
pub fn weight(text: &str) -> Option<(Kind, usize)> {
    let (inside, rest) = enclosed(text, '[', ']').filter(|(_, rest)| is_before_colon(rest))?;
    let weight = if inside.trim().eq_ignore_ascii_case("hard") {
        WrittenWeight::Hard
    } else {
        WrittenWeight::Number(whole_number(inside.trim())?)
    };
    Some((Kind::Weight(weight), text.len() - rest.len()))
}

/// `[i]`, `[2*n]` or `[cost[i]]` before a colon. Right after a label it would be that label's index.
pub fn computed_weight(text: &str) -> Option<Lexed<'_>> {
    let mut reader = Reader::new(text.strip_prefix('[')?);
    reader.sum().ok()?;
    reader.take("]")?;
    let length = text.len() - reader.rest.len();
    let inside = text[..length].trim_matches(['[', ']']);
    let is_own =
        is_before_colon(reader.rest) && weight(text).is_none() && rational(inside).is_none();
    is_own.then(|| one(Kind::Weight(WrittenWeight::Computed), length))
}

pub fn is_word(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || c == '_')
}
