//! The bullets and numbers in front of the lines of a pasted list.

use crate::input::text::{Line, is_minus, lines};

const BULLETS: [char; 9] = ['•', '◦', '‣', '▪', '●', '○', '·', '\u{f0b7}', '*'];

#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    /// A sign that no formula starts with.
    Bullet,
    /// `1.`, `1)` or `(1)`.
    Number,
    /// A dash, which is also “not”.
    Dash,
    /// `a.`, `a)`, `(a)` or `(iv)`.
    Letter,
}

/// The line's mark, with its text and the rest of the line.
pub fn mark_of(line: &str) -> Option<(Mark, &str, &str)> {
    let line = line.trim_start();
    if let Some(rest) = line.strip_prefix(BULLETS) {
        return Some((Mark::Bullet, &line[..line.len() - rest.len()], rest));
    }
    let (word, rest) = line.split_once(char::is_whitespace)?;
    let label = word.strip_prefix('(').unwrap_or(word).strip_suffix(['.', ')']);
    let mark = match label {
        None if word.chars().count() == 1 && word.starts_with(is_minus) => Mark::Dash,
        Some(label) if label.parse::<u16>().is_ok() => Mark::Number,
        Some(label) if label.len() == 1 || label.chars().all(|c| "ivx".contains(c)) => {
            label.starts_with(|c: char| c.is_ascii_lowercase()).then_some(Mark::Letter)?
        }
        _ => return None,
    };
    let starts_rule = |c: char| c.is_alphanumeric() || is_minus(c) || "([{¬!~∼\\$\"“".contains(c);
    rest.trim_start().starts_with(starts_rule).then_some((mark, word, rest))
}

/// The kind of list that the text is, with its first mark and that one's line.
pub fn list_in(text: &str) -> Option<(Mark, &str, Line<'_>)> {
    let is_rule = |line: &Line| {
        let text = line.text.trim();
        !text.is_empty()
            && !text.starts_with(['#', '%'])
            && !text.starts_with("//")
            && !text.ends_with(':')
            && !text.starts_with("vars:")
    };
    let mut rules = lines(text).filter(is_rule);
    let first = rules.next()?;
    let (mark, written, _) = mark_of(first.text)?;
    // A bracket around a name that the text has elsewhere is a clause.
    let label = written.trim_matches(['(', ')']);
    let is_name = || {
        text.split(|c: char| !c.is_alphanumeric()).filter(|&word| word == label).nth(1).is_some()
    };
    let is_list = match mark {
        Mark::Dash => rules.all(|line| mark_of(line.text).is_some_and(|own| own.0 == Mark::Dash)),
        _ => !(written.starts_with('(') && rules.next().is_none() && is_name()),
    };
    is_list.then_some((mark, written, first))
}
