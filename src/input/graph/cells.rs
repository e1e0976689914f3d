//! Text as rows of cells: lines of words, CSV, a spreadsheet's tabs, or a program's nested lists.

use crate::input::limits;

const OPENING: [char; 3] = ['(', '[', '{'];
const CLOSING: [char; 3] = [')', ']', '}'];
/// `EdgeView([(0, 1)])` has so many brackets around its numbers.
const DEEPEST: usize = 3;

/// The parts between the separators that stand outside quotes and brackets, trimmed.
fn split(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    let (mut depth, mut quote, mut before) = (0usize, None, ' ');
    for (at, character) in text.char_indices() {
        match (character, quote) {
            (_, Some(open)) => quote = (character != open && character != '\n').then_some(open),
            // After a letter, an apostrophe is a prime.
            ('"', _) => quote = Some(character),
            ('\'', _) if before.is_whitespace() || "([{,;:".contains(before) => quote = Some('\''),
            _ if OPENING.contains(&character) => depth += 1,
            _ if CLOSING.contains(&character) => depth = depth.saturating_sub(1),
            _ if depth == 0 && is_separator(character) => {
                parts.push(text[start..at].trim());
                start = at + character.len_utf8();
            }
            _ => {}
        }
        before = character;
    }
    parts.push(text[start..].trim());
    parts
}

pub fn words(text: &str) -> Vec<&str> {
    let words = split(text, char::is_whitespace).into_iter().filter(|word| !word.is_empty());
    words.take_while(|word| !word.starts_with('#')).collect()
}

fn inside_brackets(text: &str) -> Option<&str> {
    text.strip_prefix(OPENING)?.strip_suffix(CLOSING)
}

/// Without the `edges =` or the `array` in front of a list.
fn without_name(text: &str) -> &str {
    let rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || "_.= ".contains(c));
    let is_named = text[..text.len() - rest.len()].contains('=') || rest.starts_with("([");
    if is_named && rest.starts_with(OPENING) { rest } else { text }
}

/// The rows of `[(a, b), (b, c)]`, of `(a, b), (b, c)` or of `(a, b)`, without their brackets.
fn bracketed_rows(text: &str) -> Option<Vec<&str>> {
    let mut text = without_name(text.trim());
    for depth in 0..=DEEPEST {
        if !text.starts_with(OPENING) {
            // MATLAB ends each row of a matrix with a semicolon.
            return (depth > 0).then(|| split(text, |c| c == ';'));
        }
        let mut parts = split(text, |c| c.is_whitespace() || c == ',');
        parts.retain(|part| !part.is_empty() && !part.starts_with("dtype="));
        match parts[..] {
            [only] => text = inside_brackets(only)?.trim(),
            _ if parts.iter().any(|part| part.get(..1) != text.get(..1)) => return None,
            _ => return parts.into_iter().map(inside_brackets).collect(),
        }
    }
    None
}

fn comment(line: &str) -> Option<&str> {
    Some(line.trim_start().strip_prefix(['#', '%'])?.trim())
}

pub fn comments(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter_map(comment).take(limits::KEPT_COMMENTS)
}

fn from_first_row(text: &str) -> &str {
    let is_skipped = |line: &&str| line.trim().is_empty() || comment(line).is_some();
    &text[text.split_inclusive('\n').take_while(is_skipped).map(str::len).sum()..]
}

/// Whether the text starts as a program's list does, which only its end closes.
pub fn is_list(text: &str) -> bool {
    let start = without_name(from_first_row(text).trim_start());
    start.strip_prefix(OPENING).is_some_and(|rest| rest.trim_start().starts_with(OPENING))
}

/// No row is without a cell, though between delimiters a cell may be blank. All are slices of `text`.
pub fn rows(text: &str) -> Vec<Vec<&str>> {
    let mut rows = bracketed_rows(from_first_row(text)).unwrap_or_else(|| {
        let lines = text.lines().filter(|line| comment(line).is_none());
        lines.flat_map(|line| bracketed_rows(line).unwrap_or_else(|| vec![line])).collect()
    });
    // Graphviz ends each edge with a semicolon.
    if rows
        .iter()
        .all(|row| !row.trim_end().trim_end_matches(';').contains(';') && !row.contains(";;"))
    {
        rows.iter_mut().for_each(|row| *row = row.strip_suffix(';').unwrap_or(row));
    }
    let separates = |&delimiter: &char| {
        let is_inner = |row: &&str| split(row.trim(), |c| c == delimiter).len() > 1;
        rows.iter().filter(|row| row.contains(delimiter)).any(is_inner)
    };
    // Where semicolons separate, a comma is a decimal point.
    let delimiter = ['\t', ';', ','].into_iter().find(separates);
    let cells = |row| match delimiter {
        Some(delimiter) if str::contains(row, delimiter) => split(row, |c| c == delimiter),
        _ => words(row),
    };
    rows.iter().copied().map(cells).filter(|cells| !cells.is_empty()).collect()
}

/// A cell's text, without its quotes.
pub fn name(cell: &str) -> String {
    let within = |quote| cell.strip_prefix(quote)?.strip_suffix(quote);
    let name = within('"').map(|name| name.replace("\"\"", "\""));
    name.as_deref().or(within('\'')).unwrap_or(cell).replace(char::is_control, " ")
}
