//! Whether `for` and `let` are keywords in a text, which has to be known before it is cut into tokens.
//!
//! They are names in a text where they start nothing that only a loop or a number can be.

use std::ops::Range;

use super::arithmetic::{
    Domain, Number, Part, Reader, closing_bracket, leading_word, starts_let, starts_loop,
};
use super::tokens::{function, keyword, unquoted};
use crate::input::deciding::Doubts;
use crate::input::doubt::Doubt;
use crate::input::text::{Line, lines, offset_in};

/// An index is looked for within so many bytes.
const LONGEST_INDEX: usize = 256;
/// Each `for` is followed to the end of its line, so only so many of a line are.
const MOST_HEADS: usize = 100;

/// How surely a word starts a loop or a number, from the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sign {
    /// `for i in 1..3` without its colon, or `let a = b + c`, which are formulas too.
    Doubtful,
    /// `let n = 3 + 3`, which is a formula only for one who has chosen so.
    Likely,
    Sure,
}

/// The line without its comment, and with no text between its double quotes.
pub fn code_of(line: &str) -> impl Iterator<Item = &str> {
    let line = if line.trim_start().starts_with('%') { &line[..0] } else { line };
    let mut rest = Some(line);
    std::iter::from_fn(move || {
        let text = rest.take()?;
        let (part, quoted) = text.split_at(text.find(['"', '“', '”']).unwrap_or(text.len()));
        if let Some(comment) = part.find('#').into_iter().chain(comment_slashes(part)).min() {
            return Some(&part[..comment]);
        }
        rest = unquoted(quoted).map(|(_, length)| &quoted[length..]);
        Some(part)
    })
}

/// Where `//` starts a comment, as it does unless it stands in arithmetic and a number follows.
fn comment_slashes(part: &str) -> Option<usize> {
    let is_arithmetic = |before: &str| {
        starts_let(before)
            || starts_loop(before.trim_start())
            || before.rfind(['[', '(']) > before.rfind([']', ')'])
    };
    let divides = |at: usize| {
        part[at + 2..].trim_start().starts_with(char::is_numeric) && is_arithmetic(&part[..at])
    };
    part.match_indices("//").map(|found| found.0).find(|&at| !divides(at))
}

pub fn has_loops(text: &str, doubts: &mut Doubts) -> bool {
    if !["for", "let", ".."].iter().any(|word| text.contains(word)) {
        return false;
    }
    let mut strongest: Option<(Sign, Line, &str)> = None;
    let mut depth = 0;
    for line in lines(text) {
        let mut heads = 0;
        for part in code_of(line.text) {
            let mut before = ' ';
            for (at, character) in part.char_indices() {
                let rest = &line.text[offset_in(line.text, part) as usize + at..];
                let is_in_word = before.is_alphanumeric() || before == '_';
                let sign = match character {
                    'l' if !is_in_word && starts_let(rest) => Some(sign_of_let(rest)),
                    'f' if !is_in_word && heads < MOST_HEADS && starts_loop(rest) => {
                        heads += 1;
                        sign_of_loop(line, rest, depth > 0)
                    }
                    '[' | '(' if is_in_word => has_range(&part[..at], rest).then_some(Sign::Sure),
                    _ => None,
                };
                match sign {
                    Some(Sign::Sure) => return true,
                    Some(sign) if strongest.is_none_or(|known| known.0 < sign) => {
                        strongest = Some((sign, line, leading_word(rest)));
                    }
                    _ => {}
                }
                depth +=
                    i32::from("([{".contains(character)) - i32::from(")]}".contains(character));
                // The mark of a list, as in `1)`, closes nothing.
                depth = depth.max(0);
                before = character;
            }
        }
    }
    strongest.is_some_and(|(sign, line, word)| {
        sign == Sign::Likely && doubts.choice(Doubt::Loops).is_none()
            || doubts.decide(Doubt::Loops, false, word, || line.place(word))
    })
}

/// Only a plus sign lets `let n` pass for a product of two names.
fn sign_of_let(text: &str) -> Sign {
    let value =
        text.split_once('=').and_then(|(_, value)| code_of(value).next()).unwrap_or_default();
    let is_function = |word: &&str| ["", "abs", "min", "max", "mod"].contains(word);
    let mut words = value.split(|c: char| !c.is_alphabetic());
    match value.contains(['+', '＋']) && !value.contains('[') {
        false => Sign::Sure,
        true if words.all(|word| is_function(&word)) => Sign::Likely,
        true => Sign::Doubtful,
    }
}

fn sign_of_loop(line: Line, text: &str, is_in_brackets: bool) -> Option<Sign> {
    let statement = text.split([';', '#']).next().unwrap_or_default();
    let has_domain = Reader::new(text).head().is_ok_and(|head| {
        !matches!(head.parts[..], [Part::Each(_, Domain::List(_, Number::Name(_)))])
    });
    let is_listing = leading_word(line.text.trim_start()).eq_ignore_ascii_case("vars");
    if statement.contains([':', '：']) || has_domain && (is_in_brackets || is_listing) {
        return Some(Sign::Sure);
    }
    let starts_line = line.text.trim_start().len() == text.len();
    let has_range = statement.contains("..") || statement.contains(" range(");
    (starts_line && has_range).then_some(Sign::Doubtful)
}

/// Whether the bracket that starts `rest` has an index such as `1..4`, for the name that ends `before`.
fn has_range(before: &str, rest: &str) -> bool {
    let rest = &rest[..rest.floor_char_boundary(LONGEST_INDEX)];
    let Some(close) = closing_bracket(rest) else { return false };
    let is_range = |index: &str| {
        let first = index.split_once("..").map_or("", |ends| ends.0.trim());
        !first.is_empty() && first.bytes().all(|byte| byte.is_ascii_digit())
    };
    rest[1..close].split(',').any(is_range) && {
        let mut words = before.rsplit(|c: char| !c.is_alphanumeric() && c != '_');
        let word = words.next().unwrap_or_default().to_ascii_lowercase();
        function(&word).is_none() && keyword(&word).is_none() && word != "v"
    }
}

/// The text's lines. With loops, a `let` whose list goes on below takes those lines in.
pub fn logical_lines(text: &str, has_loops: bool) -> impl Iterator<Item = Line<'_>> {
    let mut physical = lines(text);
    let opens = |line: Line| {
        let count =
            |bracket| code_of(line.text).map(|part| part.matches(bracket).count()).sum::<usize>();
        count('[') as isize - count(']') as isize
    };
    std::iter::from_fn(move || {
        let mut line = physical.next()?;
        let start = offset_in(text, line.text) as usize;
        let mut depth = if has_loops && starts_let(line.text) { opens(line) } else { 0 };
        while depth > 0
            && let Some(next) = physical.next()
        {
            depth += opens(next);
            line.text = &text[start..offset_in(text, next.text) as usize + next.text.len()];
        }
        Some(line)
    })
}

/// A `let` whose value is a plain number.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Parameter {
    pub name: String,
    pub value: usize,
    /// The bytes of its digits.
    pub digits: Range<usize>,
}

/// Those that start a line.
pub(crate) fn parameters(text: &str) -> impl Iterator<Item = Parameter> {
    lines(text).filter(|line| starts_let(line.text)).filter_map(|line| {
        let definition = Reader::new(line.text).definition().ok()?;
        let Number::Digits(digits) = definition.value else { return None };
        let start = offset_in(text, digits) as usize;
        Some(Parameter {
            name: definition.name.into(),
            value: digits.parse::<u32>().ok()? as usize,
            digits: start..start + digits.len(),
        })
    })
}
