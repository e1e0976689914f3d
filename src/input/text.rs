//! Lines, words and whole numbers, as editors, word processors and PDFs spell them.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

/// A stretch of one line, counted in characters from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Place {
    pub line: usize,
    pub column: usize,
    pub length: usize,
}

impl Place {
    pub const START: Self = Self { line: 1, column: 1, length: 0 };
}

pub fn with_unix_line_ends(text: &str) -> Cow<'_, str> {
    const OTHER_ENDS: [char; 4] = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
    let found = if text.is_ascii() { text.contains('\r') } else { text.contains(OTHER_ENDS) };
    if found { text.replace("\r\n", "\n").replace(OTHER_ENDS, "\n").into() } else { text.into() }
}

/// Byte-order marks, zero-width spaces, direction marks and soft hyphens.
pub fn is_invisible(c: char) -> bool {
    matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{ad}')
}

pub fn is_minus(c: char) -> bool {
    matches!(c, '-' | '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{fe63}' | '\u{ff0d}')
}

/// The ASCII character that a typographic minus or a full-width form stands for.
pub fn narrowed(c: char) -> char {
    match c {
        _ if is_minus(c) => '-',
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(c) - 0xfee0) as u8),
        _ => c,
    }
}

pub fn in_ascii_forms(word: &str) -> Cow<'_, str> {
    if word.is_ascii() {
        return word.into();
    }
    word.chars().filter(|&c| !is_invisible(c)).map(narrowed).collect()
}

/// A signed whole number. One too long to hold becomes the largest that fits, which no limit allows.
#[inline]
pub fn integer(word: &str) -> Option<i128> {
    ascii_integer(word.as_bytes()).or_else(|| ascii_integer(in_ascii_forms(word).as_bytes()))
}

#[inline]
fn ascii_integer(word: &[u8]) -> Option<i128> {
    let (sign, digits) = match word {
        [b'-', rest @ ..] => (-1, rest),
        [b'+', rest @ ..] => (1, rest),
        _ => (1, word),
    };
    if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
        return None;
    }
    let magnitude = if digits.len() <= 18 {
        digits.iter().fold(0u64, |sum, digit| sum * 10 + u64::from(digit - b'0')).into()
    } else {
        let append =
            |sum: i128, digit: &u8| sum.saturating_mul(10).saturating_add((digit - b'0').into());
        digits.iter().fold(0, append)
    };
    Some(sign * magnitude)
}

#[derive(Clone, Copy, Debug)]
pub struct Line<'text> {
    pub number: usize,
    pub text: &'text str,
}

pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    (1..).zip(text.split('\n')).map(|(number, text)| Line { number, text })
}

impl<'text> Line<'text> {
    pub fn words(self) -> Words<'text> {
        Words { rest: self.text }
    }

    /// The place of `part`, which is a slice of this line.
    pub fn place(self, part: &str) -> Place {
        // A list of numbers may take in the lines below.
        let own = place_in(self.text, part);
        Place { line: self.number + own.line - 1, ..own }
    }

    pub fn whole(self) -> Place {
        self.place(self.text.trim())
    }

    pub fn end(self) -> Place {
        self.place(&self.text[self.text.len()..])
    }
}

#[derive(Clone)]
pub struct Words<'text> {
    rest: &'text str,
}

impl<'text> Words<'text> {
    /// What has not been read yet.
    pub fn rest(&self) -> &'text str {
        self.rest.trim()
    }
}

impl<'text> Iterator for Words<'text> {
    type Item = &'text str;

    #[inline]
    fn next(&mut self) -> Option<&'text str> {
        // Nearly all words are ASCII between plain spaces, which needs no decoding.
        let text = self.rest.trim_ascii_start();
        let end = text.bytes().position(|byte| !byte.is_ascii_graphic()).unwrap_or(text.len());
        let (word, rest) = text.split_at(end);
        if rest.bytes().next().is_none_or(|byte| byte.is_ascii_whitespace()) {
            self.rest = rest;
            return (!word.is_empty()).then_some(word);
        }
        let text = text.trim_start_matches(|c: char| c.is_whitespace() || is_invisible(c));
        let (word, rest) = text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
        self.rest = rest;
        (!word.is_empty()).then(|| word.trim_end_matches(is_invisible))
    }
}

/// Where `part`, a slice of `text`, starts in it.
#[inline]
pub fn offset_in(text: &str, part: &str) -> u32 {
    (part.as_ptr().addr() - text.as_ptr().addr()) as u32
}

/// The place of `part`, a slice of `text`, as far as it lies on its first line.
pub fn place_in(text: &str, part: &str) -> Place {
    let before = &text[..offset_in(text, part) as usize];
    let own = before.rsplit('\n').next().unwrap_or_default();
    Place {
        line: 1 + before.matches('\n').count(),
        column: 1 + own.chars().count(),
        length: part.chars().take_while(|&c| c != '\n').count(),
    }
}

/// The line, from 1, of each of these bytes of a text with Unix line ends.
pub(crate) fn lines_at(text: &str, starts: &[u32]) -> Vec<u32> {
    let line_ends: Vec<usize> = text.match_indices('\n').map(|found| found.0).collect();
    let line = |&start: &u32| 1 + line_ends.partition_point(|&end| end < start as usize) as u32;
    starts.iter().map(line).collect()
}

/// What `str::parse` takes for a float, though perhaps not to its last bit. A table's reader needs no more,
/// and the exact parser would be a hundredth of the page's download.
pub(super) fn decimal(word: &str) -> Option<f64> {
    let sign = if word.starts_with('-') { -1.0 } else { 1.0 };
    let word = word.strip_prefix(['+', '-']).unwrap_or(word).to_ascii_lowercase();
    let (mantissa, exponent) = match &*word {
        "nan" => return Some(f64::NAN),
        "inf" | "infinity" => return Some(sign * f64::INFINITY),
        word => word.split_once('e').unwrap_or((word, "0")),
    };
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    if !is_digits(whole) || !is_digits(fraction) || whole.len() + fraction.len() == 0 {
        return None;
    }
    let fraction = fraction.trim_end_matches('0');
    let digits = whole.bytes().chain(fraction.bytes());
    let value = digits.fold(0.0, |value, digit| 10.0 * value + f64::from(digit - b'0'));
    let power = exponent.parse::<i32>().ok()?.saturating_sub(fraction.len() as i32);
    Some(if value == 0.0 { 0.0 } else { sign * value * 10f64.powi(power) })
}

#[cfg(test)]
mod decimals {
    use crate::testing::for_seeds;

    #[test]
    fn they_are_what_the_standard_parser_takes() {
        for_seeds(20_000, |rng| {
            let pieces = ["0", "00", "1", "7", ".", "e", "E", "-", "+", "inf", "x"];
            let word = String::from_iter((0..rng.usize(..6)).filter_map(|_| rng.choice(pieces)));
            let own = super::decimal(&word);
            let exact = word.parse::<f64>().ok();
            assert_eq!(own.is_some(), exact.is_some(), "{word}");
            for (own, exact) in own.zip(exact).into_iter().filter(|(own, exact)| own != exact) {
                assert!(
                    exact != 0.0 && exact != 1.0 && (own / exact - 1.0).abs() < 1e-12,
                    "{word}"
                );
            }
        });
    }
}
