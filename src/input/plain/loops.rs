//! `let` and the heads of loops, and the limits on what they may come to.
//!
//! Invariant: work is charged before it is done, so a text that is too large is refused at once.

use std::ops::Range;

use super::arithmetic::{Calculator, Fault, Scope, evaluate, leading_word};
use crate::input::text::{Line, lines, offset_in};
use crate::input::{Problem, limits};

pub fn starts_loop(text: &str) -> bool {
    let mut words = Calculator::new(text, &[]);
    words.take("for").and_then(|_| words.name()).and_then(|_| words.take("in")).is_some()
}

pub fn starts_let(text: &str) -> bool {
    let mut words = Calculator::new(text, &[]);
    words.take("let").and_then(|_| words.name()).and_then(|_| words.take("=")).is_some()
}

pub fn may_have_loops(text: &str) -> bool {
    text.match_indices("for").any(|(at, _)| starts_loop(&text[at..]))
        || text.match_indices("let").any(|(at, _)| starts_let(&text[at..]))
}

/// The first `let` or `for` that starts a line as a keyword would.
pub fn first_keyword(text: &str) -> Option<(Line<'_>, &str)> {
    let is_keyword = |text: &str| starts_let(text) || starts_loop(text) && text.contains("..");
    let line = lines(text).find(|line| is_keyword(line.text))?;
    Some((line, leading_word(line.text.trim_start())))
}

/// Reads what `part` reads, and returns the text of that.
fn text_of<'text, Value>(
    words: &mut Calculator<'text, '_>,
    part: impl FnOnce(&mut Calculator<'text, '_>) -> Result<Value, Fault<'text>>,
) -> Result<&'text str, Fault<'text>> {
    let start = words.rest.trim_start();
    part(words)?;
    Ok(&start[..start.len() - words.rest.len()])
}

/// The name and the sum of the `let` that starts the text, and what follows it.
pub fn read_let(text: &str) -> Result<(&str, &str, &str), Fault<'_>> {
    let mut words = Calculator::new(text, &[]);
    let name = words.take("let").and_then(|_| words.name()).unwrap_or_default();
    words.take("=");
    Ok((name, text_of(&mut words, |words| words.sum())?, words.rest))
}

enum Part<'text> {
    Range { name: &'text str, first: &'text str, last: &'text str },
    Filter(&'text str),
}

/// `for i in 1..n, j in i+1..n if i + j < n`.
pub struct Head<'text> {
    pub text: &'text str,
    parts: Vec<Part<'text>>,
}

impl<'text> Head<'text> {
    /// Reads the one that starts the text.
    pub fn read(text: &'text str) -> Result<Self, Fault<'text>> {
        let (mut words, mut parts) = (Calculator::new(text, &[]), Vec::new());
        while parts.len() <= limits::NAMED_NUMBERS {
            let before = words.rest;
            if words.take("if").is_some() {
                parts.push(Part::Filter(text_of(&mut words, |words| words.condition())?));
                continue;
            }
            let joint = [words.take(","), words.take("for")];
            let name = words.name().filter(|_| joint != [None; 2] && words.take("in").is_some());
            let Some(name) = name else {
                return Ok(Self { text: &text[..text.len() - before.len()], parts });
            };
            let first = text_of(&mut words, |words| words.sum())?;
            words.take("..").ok_or_else(|| words.unexpected("a range such as 1..n"))?;
            parts.push(Part::Range {
                name,
                first,
                last: text_of(&mut words, |words| words.sum())?,
            });
        }
        Err((too_many_names(), &text[..0]))
    }

    pub fn names(&self) -> Vec<&'text str> {
        let name = |part: &Part<'text>| {
            if let Part::Range { name, .. } = part { Some(*name) } else { None }
        };
        self.parts.iter().filter_map(name).collect()
    }

    /// The values of its names, one pass after the other.
    pub fn passes(
        &self,
        scope: &Scope<'text>,
        allowance: &mut Allowance,
    ) -> Result<Vec<i64>, Fault<'text>> {
        let mut passes = Passes {
            head: self,
            scope: scope.to_vec(),
            outer: scope.len(),
            values: Vec::new(),
            allowance: Some(allowance),
        };
        passes.from(0)?;
        passes.allowance = None;
        passes.from(0)?;
        Ok(passes.values)
    }
}

pub fn too_many_names() -> Problem<'static> {
    Problem::OverLimit { limit: limits::NAMED_NUMBERS, what: "named numbers" }
}

struct Passes<'head, 'text> {
    head: &'head Head<'text>,
    scope: Vec<(&'text str, i64)>,
    /// So many of the scope's names are not the head's.
    outer: usize,
    values: Vec<i64>,
    /// A first run charges for all, and leaves out the innermost range, which is most of the work.
    allowance: Option<&'head mut Allowance>,
}

impl<'text> Passes<'_, 'text> {
    fn from(&mut self, place: usize) -> Result<(), Fault<'text>> {
        match self.head.parts.get(place) {
            None => self.values.extend(self.scope[self.outer..].iter().map(|entry| entry.1)),
            Some(Part::Filter(filter)) if evaluate(filter, &self.scope)? == 0 => {}
            Some(Part::Filter(_)) => self.from(place + 1)?,
            Some(&Part::Range { name, first, last }) => {
                let (first, last) = (evaluate(first, &self.scope)?, evaluate(last, &self.scope)?);
                let (head, count) = (self.head.text, count_of(first, last));
                // Each value has the rest of the head evaluated for it, and may be stored with the others.
                let each = head.len() - offset_in(head, name) as usize + self.head.parts.len();
                if let Some(allowance) = &mut self.allowance {
                    allowance.charge_tries(count.saturating_mul(each)).map_err(|it| (it, head))?;
                    if self.head.parts[place + 1..].iter().all(|it| matches!(it, Part::Filter(_))) {
                        return Ok(());
                    }
                }
                for value in first..=last {
                    self.scope.push((name, value));
                    self.from(place + 1)?;
                    self.scope.pop();
                }
            }
        }
        Ok(())
    }
}

/// Of the numbers from `first` to `last`.
pub fn count_of(first: i64, last: i64) -> usize {
    usize::try_from((i128::from(last) - i128::from(first) + 1).max(0)).unwrap_or(usize::MAX)
}

/// What ranges and loops have come to so far, in bytes.
pub struct Allowance {
    is_quick: bool,
    written: usize,
    tried: usize,
}

impl Allowance {
    pub fn new(is_quick: bool) -> Self {
        Self { is_quick, written: 0, tried: 0 }
    }

    pub fn charge(&mut self, bytes: usize) -> Result<(), Problem<'static>> {
        let limit = limits::WRITTEN_OUT_BYTES[usize::from(self.is_quick)];
        spend(&mut self.written, bytes, limit, "bytes when its ranges and loops are written out")
    }

    fn charge_tries(&mut self, bytes: usize) -> Result<(), Problem<'static>> {
        let limit = limits::TRIED_BYTES[usize::from(self.is_quick)];
        spend(
            &mut self.tried,
            bytes,
            limit,
            "bytes when the heads of its loops are written once for each value; make the ranges shorter",
        )
    }
}

fn spend(
    spent: &mut usize,
    more: usize,
    limit: usize,
    what: &'static str,
) -> Result<(), Problem<'static>> {
    *spent = spent.saturating_add(more);
    if *spent > limit { Err(Problem::OverLimit { limit, what }) } else { Ok(()) }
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
        let (name, sum, _) = read_let(line.text).ok()?;
        let start = offset_in(text, sum) as usize;
        Some(Parameter {
            name: name.into(),
            value: sum.parse::<u32>().ok()? as usize,
            digits: start..start + sum.len(),
        })
    })
}
