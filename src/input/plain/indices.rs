//! Names with indices: their values in a loop, the ranges between two, and their order along a line.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::arithmetic::{Scope, evaluate, leading_word, value_in};
use super::loops::count_of;
use super::token::Token;
use crate::input::var_order::natural_key;
use crate::input::{Diagnostic, Problem};
use crate::sorting::sort_by_key;

/// Cuts at the commas that stand in no bracket.
fn split_indices(text: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    text.split(move |c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == ',' && depth == 0
    })
}

/// Where the bracket that starts the text is closed.
pub fn closing_bracket(text: &str) -> Option<usize> {
    let mut depth = 0;
    text.find(|c| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        depth == 0
    })
}

/// A name whose indices have been given their values.
#[derive(Default)]
pub struct Filled<'name> {
    /// The name; or, for a range, the names at its two ends.
    pub ends: [String; 2],
    pub is_range: bool,
    /// An index that is one letter without a value.
    pub stray_letter: Option<&'name str>,
}

impl<'name> Filled<'name> {
    /// The indices are those of `x[i+1]`, `p(i,j)`, `x_{i+1}` and `x_i`. A range is `x[i]..x[j]` or `x[i..j]`.
    pub fn of(token: &Token, name: &'name str, scope: &Scope) -> Result<Self, Diagnostic> {
        let (mut filled, mut rest, mut sides) = (Self::default(), name, 0..2);
        let fail = |problem: Problem| problem.at(token.place());
        while let Some(first) = rest.chars().next() {
            let mut length = first.len_utf8();
            let word = leading_word(&rest[length..]).split('_').next().unwrap_or_default();
            if rest.starts_with("..") && !filled.is_range {
                (filled.is_range, sides, length) = (true, 1..2, 2);
                filled.ends[1].clear();
            } else if let Some(value) = value_in(scope, word).filter(|_| first == '_') {
                filled.ends[sides.clone()].iter_mut().for_each(|end| *end += &format!("_{value}"));
                length += word.len();
            } else if let Some(close) = closing_bracket(rest).filter(|&close| close > 0) {
                // Braces only group, as in LaTeX.
                let brackets = if first == '{' && !name[..name.len() - rest.len()].ends_with('^') {
                    ["", ""]
                } else {
                    [&rest[..1], &rest[close..=close]]
                };
                for side in sides.clone() {
                    let mut values = Vec::new();
                    for index in split_indices(&rest[1..close]) {
                        let ends = index.split_once("..");
                        filled.is_range |= ends.is_some();
                        let index = ends.map_or(index, |ends| [ends.0, ends.1][side]);
                        values.push(filled.value_of(index.trim(), scope).map_err(fail)?);
                    }
                    filled.ends[side].extend([brackets[0], &values.join(","), brackets[1]]);
                }
                length = close + 1;
            } else {
                filled.ends[sides.clone()].iter_mut().for_each(|end| end.push(first));
            }
            rest = &rest[length..];
        }
        Ok(filled)
    }

    /// A word that names no number is an index as it stands, as in `on[monday]`.
    fn value_of(
        &mut self,
        index: &'name str,
        scope: &Scope,
    ) -> Result<Cow<'name, str>, Problem<'name>> {
        let is_word = !index.is_empty() && index.chars().all(|c| c.is_alphanumeric() || c == '_');
        if is_word && value_in(scope, index).is_none() {
            // `2i` looks like a product, and `j` like a number that was never given.
            let letters = index.trim_start_matches(|c: char| c.is_ascii_digit());
            let is_miscased = scope.iter().any(|entry| entry.0.eq_ignore_ascii_case(index));
            if is_miscased
                || letters.chars().count() == 1 && letters.starts_with(char::is_lowercase)
            {
                self.stray_letter = Some(index);
            }
            return Ok(index.into());
        }
        Ok(evaluate(index, scope).map_err(|fault| fault.0)?.to_string().into())
    }
}

/// The name as text and numbers in turn, starting and ending with text.
fn pieces(name: &str) -> Vec<&str> {
    let (mut pieces, mut rest) = (Vec::new(), name);
    while let Some(digit) = rest.find(|c: char| c.is_ascii_digit()) {
        let start = digit - usize::from(rest[..digit].ends_with('-'));
        let end = digit + rest[digit..].bytes().take_while(u8::is_ascii_digit).count();
        pieces.extend([&rest[..start], &rest[start..end]]);
        rest = &rest[end..];
    }
    pieces.push(rest);
    pieces
}

/// The names from one to another, which differ in one number.
pub struct NameRange {
    before: String,
    after: String,
    first: i64,
    last: i64,
    /// Of a number with zeros in front.
    width: usize,
}

impl NameRange {
    /// The second name may be its number alone, as in `x1..9`.
    pub fn between(first: &str, last: &str) -> Option<Self> {
        let own = pieces(first);
        let other = match (&own[..], last.parse::<u64>()) {
            ([start @ .., _, ""], Ok(_)) => [start, &[last, ""]].concat(),
            _ => pieces(last),
        };
        let mut differing = (0..own.len()).filter(|&place| other.get(place) != Some(&own[place]));
        let place = differing.next().unwrap_or(1);
        let is_sound = own.len() == other.len() && place % 2 == 1 && differing.next().is_none();
        let digits = own.get(place).filter(|_| is_sound)?;
        Some(Self {
            before: own[..place].concat(),
            after: own[place + 1..].concat(),
            first: digits.parse().ok()?,
            last: other[place].parse().ok()?,
            width: if digits.starts_with('0') { digits.len() } else { 0 },
        })
    }

    pub fn written_in(name: &str) -> Option<Self> {
        let (first, last) = name.split_once("..")?;
        Self::between(first, last).filter(|range| range.count() > 0)
    }

    pub fn count(&self) -> usize {
        count_of(self.first, self.last)
    }

    pub fn names(&self) -> impl Iterator<Item = String> {
        let Self { before, after, width, .. } = self;
        (self.first..=self.last).map(move |number| format!("{before}{number:0width$}{after}"))
    }
}

/// Sorts names by their place on the line, so that `x[3]` and `y[3]` lie together. In each family of
/// names, the place is the number that spans the most. A name without one may occur anywhere, and costs
/// least at the end.
pub fn along_the_line(names: Vec<&str>) -> Vec<&str> {
    let parted = |name| {
        let pieces = pieces(name);
        let numbers = pieces.iter().skip(1).step_by(2).map(|it| it.parse().unwrap_or(i64::MAX));
        (Vec::from_iter(pieces.iter().copied().step_by(2)), numbers.collect::<Vec<i64>>(), name)
    };
    let parted: Vec<_> = names.into_iter().map(parted).collect();
    let mut spans = BTreeMap::<&[&str], Vec<(i64, i64)>>::new();
    for (family, numbers, _) in &parted {
        let spans =
            spans.entry(family).or_insert_with(|| numbers.iter().map(|&it| (it, it)).collect());
        for (span, &number) in spans.iter_mut().zip(numbers) {
            *span = (span.0.min(number), span.1.max(number));
        }
    }
    let key = |(family, numbers, name): &(Vec<&str>, Vec<i64>, &str)| {
        let spans = spans[&family[..]].iter().map(|span| span.1.abs_diff(span.0));
        let place = spans.zip(numbers).rev().max_by_key(|pair| pair.0).map(|pair| *pair.1);
        (place.is_none(), place, natural_key(name))
    };
    let mut order: Vec<_> = parted.iter().collect();
    sort_by_key(&mut order, |parts| key(parts));
    order.into_iter().map(|parts| parts.2).collect()
}
