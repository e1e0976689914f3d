//! Arithmetic as it is written. Every piece of text in it is a slice, and so has a place.

use crate::input::{Problem, limits};

/// A problem, with the part of the text that it is at.
pub type Fault<'text> = (Problem<'text>, &'text str);

pub type Comparison = fn(&i64, &i64) -> bool;

/// An expression whose value is a whole number or a list. A condition is 1 or 0.
#[derive(Clone, Debug)]
pub enum Number<'text> {
    Digits(&'text str),
    Name(&'text str),
    /// `[1, 2]`, with its text.
    List(&'text str, Vec<Self>),
    /// `need[d]`, `uses[c, o]` or `uses[c][o]`.
    Element(&'text str, Vec<Self>),
    /// `abs`, `min`, `max` or `len`.
    Call(&'text str, Vec<Self>),
    /// With its minus sign.
    Negative(&'text str, Box<Self>),
    /// A sum or a product, from left to right, with the sign before each later operand.
    Chain(Box<Self>, Vec<(&'text str, Self)>),
    /// `i < j < k` holds if each of its comparisons does.
    Compared(Box<Self>, Vec<(Comparison, Self)>),
    /// Whether the operand's truth is this one.
    Is(bool, Box<Self>),
    All(Vec<Self>),
    Any(Vec<Self>),
}

/// `let n = 8`.
#[derive(Debug)]
pub struct Definition<'text> {
    pub name: &'text str,
    pub value: Number<'text>,
}

/// What a loop's name runs through.
#[derive(Debug)]
pub enum Domain<'text> {
    /// `a..b`, with both ends.
    Span(Number<'text>, Number<'text>),
    /// Python's `range`, with that word and one to three arguments.
    Range(&'text str, Vec<Number<'text>>),
    /// With its text.
    List(&'text str, Number<'text>),
}

#[derive(Debug)]
pub enum Part<'text> {
    Each(&'text str, Domain<'text>),
    Filter(Number<'text>),
}

/// `for i in 1..n, j in i+1..n if i + j < n`.
#[derive(Debug)]
pub struct Head<'text> {
    pub text: &'text str,
    pub parts: Vec<Part<'text>>,
}

impl<'text> Head<'text> {
    pub fn names(&self) -> impl Iterator<Item = &'text str> {
        self.parts.iter().filter_map(|part| match part {
            Part::Each(name, _) => Some(*name),
            Part::Filter(_) => None,
        })
    }
}

pub fn too_many_names() -> Problem<'static> {
    Problem::OverLimit { limit: limits::NAMED_NUMBERS, what: "named numbers" }
}

/// The name that a word is probably a slip for: one in another case, or one that is a letter or two away.
pub fn nearest_name<'text>(
    word: &str,
    names: impl Iterator<Item = &'text str>,
) -> Option<&'text str> {
    const LONGEST: usize = 40;
    let allowed = match word.chars().count() {
        ..3 | LONGEST.. => 0,
        3..7 => 1,
        _ => 2,
    };
    let distance = |name: &&str| match allowed {
        _ if name.eq_ignore_ascii_case(word) => 0,
        _ if allowed == 0 || name.len() > LONGEST => usize::MAX,
        _ => strsim::osa_distance(name, word),
    };
    names.filter(|name| distance(name) <= allowed).min_by_key(distance)
}
