//! A first look at each line's kind, which decides how the text is read.

use crate::input::text::{Line, Words, integer, lines};
use crate::input::weights::rational;
use crate::input::{Dialect, Hint};

pub enum LineKind<'text> {
    Blank,
    /// With the words after the `c`.
    Comment(Words<'text>),
    Header,
    /// With the words after the `w`.
    LiteralWeight(Words<'text>),
    /// With the words after the `vp` or `cr`.
    Shown(Words<'text>),
    /// `%` ends the input in the SATLIB files.
    End,
    Data,
}

impl<'text> LineKind<'text> {
    pub fn of(line: Line<'text>) -> Self {
        let mut words = line.words();
        let Some(first) = words.next() else { return Self::Blank };
        let second_is = |test: fn(&str) -> bool| words.clone().next().is_some_and(test);
        match first {
            "%" if words.rest().is_empty() => Self::End,
            "c" | "C" | "#" | "%" | "//" => Self::Comment(words),
            "p" | "P" if second_is(|word| dialect_named(word).is_some()) => Self::Header,
            "w" | "W" if second_is(|word| integer(word).is_some()) => Self::LiteralWeight(words),
            "vp" | "cr" if second_is(|word| integer(word).is_some()) => Self::Shown(words),
            _ if first.starts_with(['c', 'C', '#', '%']) => Self::Comment(line.words()),
            _ => Self::Data,
        }
    }
}

pub fn dialect_named(word: &str) -> Option<Dialect> {
    let names =
        ["cnf", "pcnf", "wpcnf", "pwcnf", "knf", "cnf+", "xcnf"].map(|name| (name, Dialect::Cnf));
    let names =
        names.into_iter().chain(["wcnf", "wcnf+", "wknf"].map(|name| (name, Dialect::Wcnf)));
    names.into_iter().find(|(name, _)| word.eq_ignore_ascii_case(name)).map(|(_, dialect)| dialect)
}

pub fn is_hard_mark(word: &str) -> bool {
    matches!(word, "h" | "H")
}

/// Whether the line starts like a clause and ends with its 0, whatever lies between.
pub fn is_closed_clause(line: Line) -> bool {
    let starts = line.words().next().is_some_and(|word| {
        is_hard_mark(word)
            || integer(word).is_some()
            || word.contains(['.', 'e', 'E']) && rational(word).is_some()
    });
    starts && line.words().last().and_then(integer) == Some(0)
}

pub fn is_all_numbers(line: Line) -> bool {
    line.words().all(|word| integer(word).is_some())
}

#[derive(Default)]
pub struct Outline<'text> {
    pub header: Option<Line<'text>>,
    pub has_weight_lines: bool,
    pub has_hard_lines: bool,
    pub has_negative_start: bool,
    pub has_closed_clause: bool,
    pub first_data: Option<Line<'text>>,
    has_words: bool,
}

impl<'text> Outline<'text> {
    pub fn of(text: &'text str) -> Self {
        let mut outline = Self::default();
        for line in lines(text) {
            match LineKind::of(line) {
                LineKind::Header => _ = outline.header.get_or_insert(line),
                LineKind::LiteralWeight(_) => outline.has_weight_lines = true,
                LineKind::Data if outline.header.is_none() => outline.see_headerless(line),
                LineKind::End if outline.header.is_some() || outline.has_closed_clause => break,
                _ => {}
            }
        }
        outline
    }

    fn see_headerless(&mut self, line: Line<'text>) {
        let first = line.words().next().unwrap_or_default();
        self.first_data.get_or_insert(line);
        self.has_hard_lines |= is_hard_mark(first);
        self.has_negative_start |= integer(first).is_some_and(|number| number < 0);
        self.has_closed_clause = self.has_closed_clause || is_closed_clause(line);
        self.has_words = self.has_words || !is_all_numbers(line);
    }

    /// Lines that start with `c` say nothing here: in the plain notation they are clauses.
    pub fn is_dimacs(&self, hint: Hint) -> bool {
        let only_numbers = match self.first_data {
            Some(_) => !self.has_words,
            None => hint == Hint::Known(Dialect::Wcnf),
        };
        self.header.is_some() || self.has_closed_clause || only_numbers
    }
}
